// Changes to the list of intervals. Editing an adversary's run first freezes it into such a list.

import { endsOf } from "../player/words.js";

/** @import { Arrival, Doc, InstanceSource, Row } from "../shell/types.js" */
/** @import { Workspace } from "./workspace.js" */

const EDITED = " (edited)";

export class Edits {
  #workspace;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
  }

  /** @returns {InstanceSource} */
  get source() {
    const { source } = this.#workspace.document;
    if (source.kind === "instance") return source;
    const { scene } = this.#workspace.shown;
    const intervals = scene.intervals.weight.map((weight, index) => {
      const [start, end] = endsOf(scene, index + 1);
      return weight === "1" ? { start, end } : { start, end, weight };
    });
    return { kind: "instance", closed: scene.closed, intervals };
  }

  /**
   * @param {Row} row
   * @param {boolean} [drawn] one that is drawn arrives next, and any other last
   */
  add(row, drawn = true) {
    const { intervals: before } = this.source;
    const place = drawn ? Math.min(this.#step, before.length) : before.length;
    return this.#apply({ intervals: before.toSpliced(place, 0, row) }, place + 1, { drawn });
  }

  /**
   * @param {number} id
   * @param {Partial<Row>} fields
   * @param {boolean} [typed]
   */
  update(id, fields, typed = false) {
    const intervals = this.source.intervals.map((row, index) => (index === id - 1 ? { ...row, ...fields } : row));
    return this.#apply({ intervals }, Math.max(id, this.#step), { keepsIds: true, typed });
  }

  /** @param {number} id */
  remove(id) {
    const intervals = this.source.intervals.toSpliced(id - 1, 1);
    return this.#apply({ intervals }, id <= this.#step ? this.#step - 1 : this.#step);
  }

  /**
   * @param {number} id
   * @param {number} position its new place in the arrival order, from 1
   * @param {boolean} [selected] whether the selection moves with it
   */
  reorder(id, position, selected = false) {
    const intervals = [...this.source.intervals];
    intervals.splice(position - 1, 0, ...intervals.splice(id - 1, 1));
    return this.#apply({ intervals }, Math.max(id, position, this.#step), { keepsIds: selected });
  }

  /** @param {boolean} closed */
  setClosed(closed) {
    return this.#apply({ closed }, this.#step, { keepsIds: true, typed: true });
  }

  get #step() {
    return this.#workspace.document.step;
  }

  /**
   * @param {Partial<InstanceSource>} changes
   * @param {number} step
   * @param {Omit<Arrival, "kind">} [how]
   */
  #apply(changes, step, how = {}) {
    const { document, shown } = this.#workspace;
    const isExhibit = document.source.kind === "script" || document.description !== "";
    /** @type {Doc} */
    const edited = {
      ...document,
      title: isExhibit ? shown.title + EDITED : document.title,
      description: "",
      source: { ...this.source, ...changes },
      step,
    };
    return this.#workspace.change(edited, { kind: "edit", ...how });
  }
}
