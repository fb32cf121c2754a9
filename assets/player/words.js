// How intervals are named and described on the page.

import { html } from "./dom.js";
import { shows } from "./look.js";
import { parse } from "./rational.js";
import { showTime } from "./times.js";

/** @import { Frame } from "./frame.js" */
/** @import { Look, Scene } from "./types.js" */

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

/** @param {number} id */
export const nameOf = (id) => `I${[...String(id)].map((digit) => SUBSCRIPTS[Number(digit)]).join("")}`;

/**
 * Text with each name such as I₁₂ set as mathematics, since the subscript characters are too small to read.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function typeset(text) {
  return text.split(/I([₀-₉]+)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const digits = [...piece].map((digit) => SUBSCRIPTS.indexOf(digit)).join("");
    return html("span", { class: "math" }, html("var", {}, "I"), html("sub", {}, digits));
  });
}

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
export const headingOf = (scene, id) => `${nameOf(id)} = ${endsText(scene, id)}`;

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
    charge ? `A ${charge.kind} charge on ${charge.to === id ? "itself" : nameOf(charge.to)}.` : "",
  ];
  const measures = [label[id - 1], `length ${length[id - 1]}`, scene.weighted ? `weight ${weight[id - 1]}` : ""];
  return [headingOf(scene, id), measures.filter(Boolean).join(" · "), [fate, ...roles].filter(Boolean).join(" ")];
}
