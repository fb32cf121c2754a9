// The different lengths of a run, numbered as they first arrive, and the key that lights each up.

import { html, oncePer } from "./dom.js";
import { parse, toFloat } from "./rational.js";
import { unitOf } from "./words.js";

/** @import { Player } from "./player.js" */
/** @import { Scene } from "./types.js" */

/** `LaneOptions.litLength` is one of these, or the number of a length. */
export const NO_LENGTH = -1;
export const EVERY_LENGTH = 0;
/** The stylesheet has this many colours for lengths, which then come round again. */
const TONES = 6;
const MOST_IN_KEY = 100;
const LONGEST_NUMBER = 9;
const LINGER_MS = 250;

/** @type {(scene: Scene) => number[]} By id − 1, the number of its length, from 1. */
export const lengthNumbers = oncePer((scene) => {
  /** @type {Map<string, number>} */
  const known = new Map();
  return scene.intervals.length.map((text) => known.get(text) ?? known.set(text, known.size + 1).size);
});

/** @param {number} number */
export const toneOf = (number) => (number - 1) % TONES;

/** @type {(number: number, digits: string) => string} */
const inDigits = (number, digits) => String(number).replace(/\d/g, (digit) => digits[Number(digit)]);

/** @param {number} number */
export const lengthName = (number) => `ℓ${inDigits(number, "₀₁₂₃₄₅₆₇₈₉")}`;

/**
 * A number as it is if it is short, and otherwise rounded, saying so.
 * @param {string} text
 */
export function briefly(text) {
  if (text.length <= LONGEST_NUMBER) return text;
  const [digits, power] = toFloat(parse(text)).toPrecision(3).split("e");
  if (!Number.isFinite(Number(digits)) || !Number(digits)) return `${text.slice(0, LONGEST_NUMBER - 1)}…`;
  return power ? `≈ ${digits}×10${inDigits(Number(power), "⁰¹²³⁴⁵⁶⁷⁸⁹").replace("-", "⁻")}` : `≈ ${digits}`;
}

/** @type {(name: string, text: string) => string} Such as "ℓ₂ = 21". */
export const equation = (name, text) => `${name} ${briefly(text).startsWith("≈") ? "" : "= "}${briefly(text)}`;

/**
 * Pointing at k colours the arrivals by length and opens a key. Pointing at a length there picks it out.
 * @param {Player} player
 */
export function connectLengthKey(player) {
  const { find, part } = player.parts;
  const [figure, key] = [find(".stat.k"), part("lengths-key")];
  let timer = 0;

  /** @param {number} length */
  function light(length) {
    clearTimeout(timer);
    if (length === player.options.litLength) return;
    if (key.hidden) fill();
    key.hidden = length === NO_LENGTH;
    player.options.litLength = length;
    player.redraw();
  }

  function fill() {
    /** @type {Map<number, {text: string, count: number}>} */
    const lengths = new Map();
    for (const [index, number] of lengthNumbers(player.scene).slice(0, player.step).entries()) {
      const count = (lengths.get(number)?.count ?? 0) + 1;
      lengths.set(number, { text: player.scene.intervals.length[index], count });
    }
    const inView = new Set(player.timeline.arrivals.bars.visible.map(({ id }) => lengthNumbers(player.scene)[id - 1]));
    // Colours come round again, so with many lengths only those in view have one, and they come first.
    const isColoured = (/** @type {number} */ number) => lengths.size <= TONES || inView.has(number);
    const entries = [...lengths]
      .sort(([a], [b]) => Number(isColoured(b)) - Number(isColoured(a)))
      .slice(0, MOST_IN_KEY)
      .map(([number, { text, count }]) =>
        html(
          "span",
          {
            class: "length",
            "data-length": number,
            "data-tone": isColoured(number) ? toneOf(number) : "",
            title: text,
          },
          equation(lengthName(number), text) + unitOf(player.scene),
          html("span", { class: "note" }, `${count} interval${count === 1 ? "" : "s"}`),
        ),
      );
    const coloured = [...lengths.keys()].filter(isColoured);
    const repeats = new Set(coloured.map(toneOf)).size < coloured.length;
    const rest = lengths.size - entries.length;
    key.replaceChildren(
      repeats ? "Colours repeat; point at one length:" : "",
      ...entries,
      rest ? `and ${rest} more` : entries.length ? "" : "Nothing has arrived yet.",
    );
  }

  for (const type of ["pointerenter", "focus"]) figure.addEventListener(type, () => light(EVERY_LENGTH));
  figure.addEventListener("blur", () => light(NO_LENGTH));
  key.addEventListener("pointerover", ({ target }) => {
    const entry = target instanceof Element ? target.closest("[data-length]") : null;
    light(Number(entry?.getAttribute("data-length") ?? EVERY_LENGTH));
  });
  for (const element of [figure, key]) {
    // A finger leaves as it lifts, so after a tap the key stays until the focus moves.
    element.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType !== "touch") timer = setTimeout(() => light(NO_LENGTH), LINGER_MS);
    });
  }
  player.addEventListener("frame", () => key.hidden || fill());
}
