// Which row of the document each id on screen stands for. The two differ while an order is in force: the document
// keeps the user's own order, and only Python knows where each row arrives.

/** @import { Row } from "../shell/types.js" */

export class ArrivalOrder {
  /** @type {WeakMap<Row, Row>} An edit makes a new row, which is still the interval that it was made from. */
  #originals = new WeakMap();
  /** @type {Map<Row, number>} Where each interval arrived in the last run that was shown, if that was reordered. */
  #places = new Map();

  /**
   * @param {Row[]} rows in the document's order
   * @param {number[] | null | undefined} givenIds as Python gave them for these rows
   */
  learn(rows, givenIds) {
    this.#places = new Map(givenIds?.map((id, place) => [this.#original(rows[id - 1]), place]));
  }

  /**
   * The rows as they are numbered on screen. One that Python has yet to place comes last.
   * @param {Row[]} rows in the document's order
   */
  arrange(rows) {
    if (!this.#places.size) return rows;
    /** @param {Row} row */
    const place = (row) => this.#places.get(this.#original(row)) ?? this.#places.size;
    return rows.toSorted((a, b) => place(a) - place(b));
  }

  /**
   * @param {Row} row
   * @param {Partial<Row>} fields
   */
  revised(row, fields) {
    const revised = { ...row, ...fields };
    this.#originals.set(revised, this.#original(row));
    return revised;
  }

  /** @param {Row} row */
  #original(row) {
    return this.#originals.get(row) ?? row;
  }
}
