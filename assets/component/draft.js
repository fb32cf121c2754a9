// The intervals as the user has edited them. Only Python can run them, so the draft is ahead of the scene until a
// callback answers. Quick edits build on each other meanwhile.

import { format, parse } from "../player/rational.js";
import { endsOf } from "../player/words.js";

/** @import { Box, Scene } from "../player/types.js" */
/** @import { Row } from "./types.js" */

/**
 * @typedef {object} Entry
 * @property {symbol} key follows an interval through edits, as its id is only its position
 * @property {Row} row
 * @property {Box} [drawnAt] for one that the user drew
 */

export class Draft {
  /** @type {Entry[]} Those of the scene on show, by id − 1. */
  shown = [];
  /** @type {Entry[][]} The intervals after each edit that no scene has answered yet. */
  #unanswered = [];

  get latest() {
    return this.#unanswered.at(-1) ?? this.shown;
  }

  get unansweredCount() {
    return this.#unanswered.length;
  }

  get isAhead() {
    return this.#unanswered.length > 0;
  }

  /**
   * Take a new scene as the one on show.
   * @param {Scene} scene
   * @returns {"edited" | "same" | "other"} whether its intervals are those of an edit, those shown before, or neither
   */
  follow(scene) {
    const { weight, label } = scene.intervals;
    /** @type {Row[]} */
    const rows = weight.map((_, index) => [...endsOf(scene, index + 1), weight[index], label[index]]);
    const matches = (/** @type {Entry[]} */ entries) =>
      entries.length === rows.length && entries.every(({ row }, index) => isSame(row, rows[index]));
    const answered = this.#unanswered.findLastIndex(matches);
    if (answered >= 0) {
      this.shown = this.#unanswered[answered];
      this.#unanswered = this.#unanswered.slice(answered + 1);
      return "edited";
    }
    this.#unanswered = [];
    if (matches(this.shown)) return "same";
    this.shown = rows.map((row) => ({ key: Symbol(), row }));
    return "other";
  }

  /**
   * @param {number} id in the scene on show
   * @returns {number} its place in the latest order, from 1, or 0 if it has been deleted
   */
  placeOf(id) {
    return positionIn(this.latest, this.shown[id - 1]);
  }

  /**
   * @param {number} place in the latest order
   * @returns {number} its id in the scene on show, or 0 if it is not there
   */
  idAt(place) {
    return positionIn(this.shown, this.latest[place - 1]);
  }

  /**
   * @param {number} place
   * @param {{start: string, end: string}} ends
   * @param {Box} drawnAt
   */
  add(place, { start, end }, drawnAt) {
    this.#unanswered.push(this.latest.toSpliced(place - 1, 0, { key: Symbol(), row: [start, end, "1", ""], drawnAt }));
  }

  /**
   * @param {number} place
   * @param {{start: string, end: string}} ends
   */
  setEnds(place, { start, end }) {
    const entry = this.latest[place - 1];
    const [, , weight, label] = entry.row;
    this.#unanswered.push(this.latest.with(place - 1, { ...entry, row: [start, end, weight, label] }));
  }

  /** @param {number} place */
  remove(place) {
    this.#unanswered.push(this.latest.toSpliced(place - 1, 1));
  }

  /**
   * @param {number} place
   * @param {number} to
   */
  reorder(place, to) {
    this.#unanswered.push(this.latest.toSpliced(place - 1, 1).toSpliced(to - 1, 0, this.latest[place - 1]));
  }
}

/**
 * @param {Entry[]} entries
 * @param {Entry | undefined} entry
 */
function positionIn(entries, entry) {
  return entry ? entries.findIndex(({ key }) => key === entry.key) + 1 : 0;
}

/**
 * Python and JavaScript may spell one very large number differently.
 * @param {Row} one
 * @param {Row} other
 */
function isSame(one, other) {
  return one.every((text, at) => text === other[at] || (at < 2 && format(parse(text)) === format(parse(other[at]))));
}
