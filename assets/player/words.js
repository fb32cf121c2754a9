// How intervals are named and described on the page.

import { html } from "./dom.js";
import { shows } from "./look.js";
import { parse } from "./rational.js";
import { showTime } from "./times.js";

/** @import { Frame } from "./frame.js" */
/** @import { Look, Scene } from "./types.js" */

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";
const NAME = /I([₀-₉]+)/g;
const LONGEST_LABEL = 24;
// A user's text stands between Unicode's isolates, so that neither its direction nor its characters affect a sentence.
const USERS_TEXT = /\u2068([^\u2069]*)\u2069/;
const ISOLATES = /[\u2066-\u2069]/g;

/** @param {string} subscripts */
const digitsOf = (subscripts) => [...subscripts].map((digit) => SUBSCRIPTS.indexOf(digit)).join("");

/** @param {number} id */
export const nameOf = (id) => `I${[...String(id)].map((digit) => SUBSCRIPTS[Number(digit)]).join("")}`;

/**
 * An interval's name, where the scene may have the user's own.
 * @param {Pick<Scene, "intervals">} scene
 * @param {number} id
 */
export const nameIn = ({ intervals }, id) => intervals.name?.[id - 1] ?? nameOf(id);

/**
 * Mark text so that `typeset` leaves it as it is.
 * @param {string} text
 */
export const verbatim = (text) => text && `\u2068${text.replace(ISOLATES, "")}\u2069`;

/**
 * A sentence with each labelled interval called "Standup (I₃)". The name stays, since labels need not differ.
 * The lanes call a copy by the first one's name, so that is given too: "I₇ (= I₃)".
 * @param {Scene} scene
 * @param {string} sentence
 * @param {Set<string>} [introduced] the names that have been explained, and now stand alone; it is added to
 */
export function withLabels({ intervals }, sentence, introduced = new Set()) {
  return sentence.replace(NAME, (_, subscripts) => {
    const id = Number(digitsOf(subscripts));
    const name = nameIn({ intervals }, id);
    if (introduced.has(name)) return name;
    introduced.add(name);
    const first = intervals.stack[id - 1] || id;
    const same = first === id ? "" : `= ${nameOf(first)}`;
    const letters = [...(intervals.label[id - 1] ?? "").trim()];
    if (letters.length > LONGEST_LABEL) letters.splice(LONGEST_LABEL - 1, letters.length, "…");
    if (!letters.length) return same ? `${name} (${same})` : name;
    return `${verbatim(letters.join("").replace(/\s+…$/, "…"))} (${`${name} ${same}`.trim()})`;
  });
}

/**
 * Text with each name such as I₁₂ set as mathematics, since the subscript characters are too small to read.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function typeset(text) {
  return text.split(USERS_TEXT).flatMap((piece, index) => (index % 2 ? html("bdi", {}, piece) : typesetNames(piece)));
}

/** @param {string} text */
function typesetNames(text) {
  return text.split(NAME).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return html("span", { class: "math" }, html("var", {}, "I"), html("sub", {}, digitsOf(piece)));
  });
}

/**
 * What follows a length, where the numbers are times.
 * @param {Scene} scene
 */
export const unitOf = ({ axis }) => (axis.times ? (axis.times === "date" ? " d" : " min") : "");

/**
 * @param {string} start
 * @param {string} end
 * @param {boolean} closed
 */
export const notation = (start, end, closed) => `[${start}, ${end}${closed ? "]" : ")"}`;

/**
 * @param {Scene} scene
 * @param {number} id
 * @returns {[start: string, end: string]}
 */
export function endsOf({ axis, intervals }, id) {
  return [axis.endpoints[intervals.start[id - 1]], axis.endpoints[intervals.end[id - 1]]];
}

/**
 * @param {Scene} scene
 * @param {number} id
 */
export function endsText(scene, id) {
  const [start, end] = endsOf(scene, id).map((value) => showTime(parse(value), scene.axis.times));
  return notation(start, end, scene.closed);
}

/**
 * @param {Scene} scene
 * @param {number} id
 */
export const headingOf = (scene, id) => `${nameIn(scene, id)} = ${endsText(scene, id)}`;

/**
 * An interval's ends, its measures, and its fate so far.
 * @param {Frame} frame
 * @param {number} id
 * @param {Look} look
 */
export function describe(frame, id, look) {
  const { scene } = frame;
  const { length, weight, label, revokedAt } = scene.intervals;
  const fate = {
    upcoming: `Arrives at step ${id}.`,
    rejected: `Rejected at step ${id}.`,
    held: `Held since step ${id}.`,
    revoked: `Taken at step ${id}, then revoked at step ${revokedAt[id - 1]}.`,
    open: "Waiting for a decision.",
  }[frame.fate(id)];
  const charge = shows(look, "charges") && frame.charges.find(({ opt }) => opt === id);
  const roles = [
    shows(look, "optimum") && scene.optimum.includes(id) ? "In OPT." : "",
    charge ? `A ${charge.kind} charge on ${charge.to === id ? "itself" : withLabels(scene, nameOf(charge.to))}.` : "",
  ];
  const measures = [
    label[id - 1],
    `length ${length[id - 1]}${unitOf(scene)}`,
    scene.weighted ? `weight ${weight[id - 1]}` : "",
  ];
  return [headingOf(scene, id), measures.filter(Boolean).join(" · "), [fate, ...roles].filter(Boolean).join(" ")];
}
