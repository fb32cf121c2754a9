// The words on a bar: its name, and as much else as there is room for.

import { clamp, setAttributes, svg } from "../dom.js";
import { briefly, equation, lengthName, lengthNumbers } from "../lengths.js";
import { nameOf, unitOf } from "../words.js";

/** @import { Bar, Scene } from "../types.js" */

const SMALLEST = 9;
/** The width of a character, as a share of the type's size. */
const CHARACTER = 0.56;

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/**
 * The id that names an interval's place in every lane: for a copy, that of the first.
 * @param {Scene} scene
 * @param {number} id
 */
const placeOf = (scene, id) => scene.intervals.stack[id - 1] || id;

/**
 * @param {SVGGElement} element
 * @param {Scene} scene
 * @param {Bar} bar
 */
export function paintLabel(element, scene, bar) {
  const { id, left, right, top, height, count } = bar;
  const width = right - left;
  const own = scene.intervals.name?.[id - 1];
  const name = own ?? String(placeOf(scene, id));
  const weight = scene.weighted ? `w=${scene.intervals.weight[id - 1]}` : "";
  const nameWidth = 0.45 + 0.5 * name.length + (count ? 0.5 + CHARACTER * count.length : 0);
  const largest = Math.min(clamp(height * 0.76, 10, height > 30 ? 17 : 14), (width - 4) / nameWidth);
  // A weight, or the mark of a length that the width does not show, is worth smaller type.
  const vital = [bar.measure === "class" ? lengthName(lengthNumbers(scene)[id - 1]) : "", weight].filter(Boolean);
  const fitting = (width - 8) / (nameWidth + CHARACTER * (vital.join(" · ").length + 1.01));
  // Whole sizes, since the browser sets up a font for each.
  const size = Math.floor(vital.length && fitting >= SMALLEST ? Math.min(largest, fitting) : largest);
  const existing = element.querySelector("text");
  if (height < SMALLEST || (size < SMALLEST && !count)) return existing?.remove();
  // The same element is used again, so that an animation of it goes on.
  const label = existing ?? element.appendChild(svg("text"));
  const shownSize = Math.max(SMALLEST, size);
  setAttributes(label, { x: (left + right) / 2, y: top + height / 2, dy: shownSize * 0.27, "font-size": shownSize });
  if (size < SMALLEST) {
    const short = count.split(" ")[0];
    return isNew(label, short) ? label.replaceChildren(short) : undefined;
  }
  const room = Math.floor(((width - 8) / size - nameWidth) / CHARACTER) - 1;
  const arrows = room > 8 ? bar.beyond : "";
  const rest = [count, details(scene, bar, weight, room - (arrows ? 4 : 0))].filter(Boolean).join(" · ");
  const after = `${rest}${arrows.includes("→") ? " →" : ""}`.trim();
  if (!isNew(label, `${size} ${arrows} ${name} ${after}`)) return;
  const drop = own ? 0 : size * 0.14;
  label.replaceChildren(
    ...(arrows.includes("←") ? [svg("tspan", { class: "more" }, "← ")] : []),
    ...(own ? [own] : [svg("tspan", { class: "letter" }, "I"), svg("tspan", { class: "index", dy: drop }, name)]),
    ...(after ? [svg("tspan", { class: "more", dx: 6, dy: -drop }, after)] : []),
  );
}

/**
 * While the view glides, most labels only move, and setting their words again would cost the most.
 * @param {Element} label
 * @param {string} words
 */
function isNew(label, words) {
  const differs = written.get(label) !== words;
  written.set(label, words);
  return differs;
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 * @param {string} weight
 * @param {number} room in characters
 */
function details(scene, { id, measure, count }, weight, room) {
  let left = room + 3;
  /** @param {string[]} wordings the first that fits is taken */
  const fit = (...wordings) => {
    const text = wordings.find((wording) => [...wording].length + 3 <= left) ?? "";
    left -= text ? [...text].length + 3 : 0;
    return text;
  };
  const length = scene.intervals.length[id - 1];
  const mark = measure === "class" ? lengthName(lengthNumbers(scene)[id - 1]) : "";
  const [shownWeight, shownMark] = [fit(weight), fit(mark)];
  const copy = placeOf(scene, id) !== id && !count ? fit(`= ${nameOf(id)}`) : "";
  const letters = [...scene.intervals.label[id - 1]];
  const label = fit(letters.join(""), left > 6 ? `${letters.slice(0, left - 4).join("")}…` : "");
  if (shownMark) left += shownMark.length + 3;
  const measured = shownMark
    ? fit(equation(mark, length), mark)
    : measure === "length" && fit(`length ${briefly(length)}${unitOf(scene)}`);
  return [copy, label, shownWeight, measured].filter(Boolean).join(" · ");
}
