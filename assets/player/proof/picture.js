// The upper bound as a picture: the line of replacements behind one held interval, and its charges against 2(d+1).

import { html, setText } from "../dom.js";
import { nameOf, typeset } from "../words.js";
import { arrange } from "./arrange.js";
import { chargesOf, lineBehind } from "./line.js";
import { memberRow } from "./rows.js";

/** @import { Frame } from "../frame.js" */
/** @import { Scene } from "../types.js" */
/** @import { Member } from "./line.js" */

// A longer line is folded, all but its first interval and its last two.
const LONGEST_UNFOLDED = 5;
// A click opens this many at most, since thousands of rows take seconds to lay out.
const OPENED_AT_ONCE = 100;
// Further in than this, the eye sees no difference.
const DEEPEST_INSET = 12;

export class ProofPicture {
  /** @type {(id: number) => void} Told which interval is pointed at, or 0 for none. */
  onPoint = () => {};
  #note = html("p", { class: "note" });
  #line = html("ol", { class: "proof-line", tabindex: 0, "aria-label": "The line of replacements, oldest first" });
  #foldButton = html("button", { class: "button small", type: "button" });
  #foldCount = html("div", { class: "proof-count" });
  #fold = html("li", { class: "proof-fold" }, this.#foldButton, this.#foldCount);
  #sum = html("div", { class: "proof-sum" });
  #root = html("div", { class: "proof-picture" }, this.#note, this.#line, this.#sum);
  /** @type {Map<string, HTMLElement>} By all that a row shows of its scene, so that a step builds only new ones. */
  #rows = new Map();
  /** @type {Frame | null} */
  #frame = null;
  #heldId = 0;
  /** How many of the fold's intervals the user has opened, in the line that starts with `first`. */
  #opened = { first: 0, count: 0 };
  #pointed = 0;

  /** @param {HTMLElement} container */
  constructor(container) {
    container.append(this.#root);
    this.#root.addEventListener("pointerover", ({ target }) =>
      this.#point(Number(target instanceof Element && target.closest("[data-names]")?.getAttribute("data-names"))),
    );
    this.#root.addEventListener("pointerleave", () => this.#point(0));
    this.#foldButton.addEventListener("click", () => {
      if (!this.#frame) return;
      this.#opened.count = this.#foldButton.ariaExpanded === "true" ? 0 : this.#opened.count + OPENED_AT_ONCE;
      this.show(this.#frame, this.#heldId);
    });
  }

  /**
   * @param {Frame} frame
   * @param {number} heldId if it is 0, or not held, the picture says why it is empty
   */
  show(frame, heldId) {
    const { scene } = frame;
    if (scene !== this.#frame?.scene) {
      this.#rows.clear();
      this.#opened.count = 0;
    }
    const before = scene === this.#frame?.scene ? this.#heldId : 0;
    this.#frame = frame;
    this.#heldId = scene.charging && heldId > 0 && frame.fate(heldId) === "held" ? heldId : 0;
    const line = lineBehind(frame, this.#heldId);
    this.#root.dataset.proof = String(this.#heldId);
    this.#line.hidden = this.#sum.hidden = !line.length;
    setText(this.#note, noteOn(frame, this.#heldId));
    arrange(this.#line, this.#rowsOf(scene, line));
    this.#sum.replaceChildren(...(line.length ? sumOf(frame, line) : []));
    // Where the line is too tall for its place, it is the held interval that must be seen.
    if (this.#heldId !== before) requestAnimationFrame(() => this.#line.scrollTo({ top: this.#line.scrollHeight }));
    // A row that is removed from under the pointer sends no event.
    if (this.#pointed && !this.#line.querySelector(`[data-names="${this.#pointed}"]`)) this.#point(0);
  }

  /**
   * @param {Scene} scene
   * @param {Member[]} line
   */
  #rowsOf(scene, line) {
    const middle = line.length > LONGEST_UNFOLDED ? line.slice(1, -2) : [];
    if (middle.length && this.#opened.first !== line[0].id) this.#opened = { first: line[0].id, count: 0 };
    const hidden = middle.slice(0, Math.max(0, middle.length - this.#opened.count));
    const shown = line.toSpliced(1, hidden.length);
    const [left, right] = [scene.intervals.start, scene.intervals.end].map((ends) => insetsOf(shown, ends));
    const previous = this.#rows;
    this.#rows = new Map();
    for (const [index, member] of shown.entries()) {
      const place = { held: member.id === this.#heldId, first: !index, insets: [left[index], right[index]] };
      const key = String([member.id, member.left, member.right, place.held, place.insets]);
      this.#rows.set(key, previous.get(key) ?? memberRow(scene, member, place));
    }
    const rows = [...this.#rows.values()];
    if (!middle.length) return rows;
    this.#showFold(hidden, middle.length);
    return rows.toSpliced(1, 0, this.#fold);
  }

  /**
   * @param {Member[]} hidden
   * @param {number} foldable how many it hides when it is shut
   */
  #showFold(hidden, foldable) {
    const charges = chargesOf(hidden);
    const more =
      hidden.length > OPENED_AT_ONCE
        ? `${OPENED_AT_ONCE} of ${hidden.length} more`
        : `${hidden.length} more in the line`;
    this.#foldButton.ariaExpanded = String(!hidden.length);
    setText(this.#foldButton, hidden.length ? `Show ${more}` : `Hide these ${foldable}`);
    this.#foldCount.hidden = !hidden.length;
    this.#foldCount.classList.toggle("none", !charges);
    this.#foldCount.dataset.count = String(charges);
    this.#foldCount.replaceChildren(html("strong", {}, String(charges)), " passed on");
  }

  /** @param {number} id */
  #point(id) {
    if (id === this.#pointed) return;
    this.#pointed = id;
    this.onPoint(id);
  }
}

/**
 * How far in each interval's end is drawn, from 0 towards 1. Ends that coincide are drawn one above the other.
 * @param {Member[]} members
 * @param {number[]} ends by id − 1
 */
function insetsOf(members, ends) {
  let moves = 0;
  return members.map(({ id }, index) => {
    if (index && moves < DEEPEST_INSET && ends[id - 1] !== ends[members[index - 1].id - 1]) moves++;
    return moves / (moves + 2);
  });
}

/**
 * @param {Frame} frame
 * @param {number} heldId
 */
function noteOn({ scene, held }, heldId) {
  if (!scene.charging) return scene.chargingNote || "This run shows no charges.";
  const weights = scene.weighted ? " Charging ignores the weights, so OPT here is a set with the most intervals." : "";
  if (heldId) return `An end takes one charge at most. Not to scale.${weights}`;
  return held.length
    ? "Choose a held interval to see the line of replacements behind it."
    : "Nothing is held yet. Once an interval is, this shows the line of replacements behind it.";
}

/**
 * The charges, against two for each interval of the line, against two for each of the longest line possible.
 * @param {Frame} frame
 * @param {Member[]} line
 */
function sumOf({ scene, step }, line) {
  const [charges, depth] = [chargesOf(line), scene.steps.depth[step]];
  const heldName = nameOf(line[line.length - 1].id);
  /** @type {(name: string, value: string, meaning: string[]) => HTMLElement} */
  const term = (name, value, meaning) =>
    html(
      "p",
      {},
      html("strong", { "data-sum": name }, value),
      ...meaning.map((text) => html("span", {}, ...typeset(text))),
    );
  return [
    term("charges", String(charges), [charges === 1 ? "charge" : "charges", `on ${heldName}`]),
    html("strong", {}, "≤"),
    term("ends", `2 × ${line.length}`, ["2 ends each,", `${line.length} in the line`]),
    html("strong", {}, "≤"),
    term("limit", `2(d+1) = ${2 * (depth + 1)}`, ["a line has at most", `d + 1 = ${depth + 1}`]),
  ];
}
