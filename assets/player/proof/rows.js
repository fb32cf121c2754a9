// One interval of the proof's picture: its bar, its two ends with their charges, and the same in words.

import { html } from "../dom.js";
import { parse } from "../rational.js";
import { nameOf, typeset, unitOf } from "../words.js";
import { chargesOf } from "./line.js";

/** @import { Scene } from "../types.js" */
/** @import { Member } from "./line.js" */

const LONGEST_NUMBER = 9;

/**
 * @param {Scene} scene
 * @param {Member} member
 * @param {{held: boolean, first: boolean, insets: number[]}} place `insets` are from the left and the right, 0 to 1
 */
export function memberRow(scene, member, { held, first, insets }) {
  const { id, itself } = member;
  const [length, label] = [scene.intervals.length[id - 1], scene.intervals.label[id - 1]];
  const [count, unit] = [chargesOf([member]), unitOf(scene)];
  const bar = html(
    "div",
    { class: "proof-bar", "data-names": id, title: [label, `length ${length}${unit}`].filter(Boolean).join(" · ") },
    ...(label ? [html("span", { class: "proof-label" }, label)] : []),
    html("span", {}, ...typeset(nameOf(id)), " · length ", html("span", { class: "math" }, ...briefly(length)), unit),
  );
  const drawing = html(
    "div",
    { class: "proof-drawing", "aria-hidden": "true" },
    ...(first ? [] : [html("div", { class: "proof-link" }, "replaced by a shorter one")]),
    html(
      "div",
      { class: "proof-interval" },
      bar,
      socket(scene, "left", member.left),
      socket(scene, "right", member.right),
      ...(itself ? [socket(scene, "itself", id)] : []),
    ),
    html(
      "div",
      { class: count ? "proof-count" : "proof-count none", "data-count": count },
      html("strong", {}, String(count)),
      held ? " direct" : " passed on",
    ),
    ...(itself ? [html("p", { class: "note" }, "It is in OPT, so no other member meets its ends.")] : []),
  );
  drawing.style.setProperty("--left", String(insets[0]));
  drawing.style.setProperty("--right", String(insets[1]));
  const words = html("p", { class: "visually-hidden" }, inWords(scene, member, held));
  return html("li", { class: held ? "proof-row now" : "proof-row", "data-member": id }, words, drawing);
}

/**
 * @param {Scene} scene
 * @param {"left" | "right" | "itself"} place
 * @param {number} opt 0 if it is empty
 */
function socket(scene, place, opt) {
  const element = html("span", { class: "proof-socket", "data-socket": place });
  if (!opt) return element;
  const name = typeset(place === "itself" ? `${nameOf(opt)} itself` : nameOf(opt));
  const title = `${fullName(scene, opt)} is in OPT, and ${place === "itself" ? "was taken" : "covered this end"}.`;
  element.append(html("span", { class: "proof-opt", "data-names": opt, title }, ...name));
  return element;
}

/**
 * @param {Scene} scene
 * @param {number} id
 */
function fullName({ intervals: { label } }, id) {
  return label[id - 1] ? `${nameOf(id)} (${label[id - 1]})` : nameOf(id);
}

/**
 * @param {Scene} scene
 * @param {Member} member
 * @param {boolean} held
 */
function inWords(scene, member, held) {
  const { id, itself } = member;
  const ends = /** @type {const} */ (["left", "right"]).map((end) =>
    member[end]
      ? `${fullName(scene, member[end])} of OPT was charged to its ${end} end.`
      : `Its ${end} end took no charge.`,
  );
  const successor = nameOf(scene.intervals.revokedAt[id - 1]);
  return [
    `${fullName(scene, id)} has length ${scene.intervals.length[id - 1]}${unitOf(scene)}.`,
    ...(itself ? ["It is in OPT, so it was charged to itself, and no other member meets it."] : ends),
    held ? "It is held." : `It was replaced by the shorter ${successor}, and passed on any charges.`,
  ].join(" ");
}

/**
 * An exact number as it is, or rounded to three digits if it is long. It may be far beyond the range of a float.
 * @param {string} text not negative
 * @returns {(Node | string)[]}
 */
function briefly(text) {
  if (text.length <= LONGEST_NUMBER) return [text];
  const { n, d } = parse(text);
  const shift = String(d).length + 4;
  const digits = String((n * 10n ** BigInt(shift)) / d);
  const [mantissa, carry] = (Number(digits.slice(0, 5)) / 1e4).toExponential(2).split("e");
  const exponent = digits.length - 1 - shift + Number(carry);
  if (Math.abs(exponent) < 3) return [`≈ ${Number(`${mantissa}e${exponent}`)}`];
  return [`≈ ${mantissa}×10`, html("sup", {}, String(exponent).replace("-", "−"))];
}
