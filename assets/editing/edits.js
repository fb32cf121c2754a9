// Changes to the list of intervals, by their ids on screen. Editing an adversary's run first freezes it into such a list.

import { oncePer } from "../player/dom.js";
import { endsOf } from "../player/words.js";
import { dismiss, notify, report } from "../shell/notices.js";
import { ArrivalOrder } from "./arrival-order.js";

/** @import { Arrival, Doc, InstanceSource, Presentation, Row } from "../shell/types.js" */
/** @import { Workspace } from "./workspace.js" */

const EDITED = " (edited)";

/** @type {(shown: Presentation) => InstanceSource} A script's intervals, in the order in which it offered them. */
const frozen = oncePer(({ scene, givenIds }) => {
  /** @type {Row[]} */
  const intervals = Array(scene.count);
  scene.intervals.weight.forEach((weight, index) => {
    const [start, end] = endsOf(scene, index + 1);
    intervals[givenIds ? givenIds[index] - 1 : index] = weight === "1" ? { start, end } : { start, end, weight };
  });
  return { kind: "instance", closed: scene.closed, intervals };
});

/** Make this before anything else listens to the workspace, since it settles the ids and the step of each new run. */
export class Edits {
  #workspace;
  #order = new ArrivalOrder();
  /** @type {Row[]} The rows as they were numbered just before the last run was shown. */
  #before = [];
  /** @type {Row | undefined} The row that was last added or changed, until its run is shown. */
  #touched;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
    workspace.addEventListener("shown", () => this.#renumber());
  }

  /** @returns {InstanceSource} in the user's own order */
  get source() {
    const { source } = this.#workspace.document;
    return source.kind === "instance" ? source : frozen(this.#workspace.shown);
  }

  /** The rows by id − 1. */
  get arrivals() {
    return this.#order.arrange(this.source.intervals);
  }

  /**
   * While an order is in force, an edit can change every id.
   * @param {number} id from just before the last run was shown
   * @returns {number} that interval's id now, or 0 if there is none
   */
  follow(id) {
    return this.arrivals.indexOf(this.#before[id - 1]) + 1;
  }

  /**
   * @param {Row} row
   * @param {boolean} [drawn] one that is drawn arrives next, and any other last, unless an order is in force
   */
  add(row, drawn = true) {
    const { intervals: before } = this.source;
    const next = Math.min(this.#step, before.length);
    const place = drawn && !this.#workspace.document.order ? next : before.length;
    this.#touched = row;
    return this.#apply({ intervals: before.toSpliced(place, 0, row) }, (drawn ? next : place) + 1, { drawn });
  }

  /**
   * @param {number} id
   * @param {Partial<Row>} fields
   * @param {boolean} [typed]
   */
  async update(id, fields, typed = false) {
    const old = this.arrivals[id - 1];
    const revised = this.#order.revised(old, fields);
    const intervals = this.source.intervals.map((row) => (row === old ? revised : row));
    this.#touched = revised;
    const failure = await this.#apply({ intervals }, Math.max(id, this.#step), { keepsIds: true, typed });
    // Python names a bad row by its place in the document.
    const named = new RegExp(`^Interval ${intervals.indexOf(revised) + 1}:`);
    return failure && { ...failure, message: failure.message.replace(named, `Interval ${id}:`) };
  }

  /** @param {number} id */
  remove(id) {
    const old = this.arrivals[id - 1];
    const intervals = this.source.intervals.filter((row) => row !== old);
    return this.#apply({ intervals }, id <= this.#step ? this.#step - 1 : this.#step);
  }

  /**
   * An order that is in force would undo the move, so the sequence on screen becomes the user's own instead.
   * @param {number} id
   * @param {number} position its new place in the arrival order, from 1
   * @param {boolean} [selected] whether the selection moves with it
   */
  async reorder(id, position, selected = false) {
    const workspace = this.#workspace;
    const { order } = workspace.document;
    // Copies have no place in the last run, so they are numbered as they stand.
    const intervals = this.arrivals.map((row) => ({ ...row }));
    intervals.splice(position - 1, 0, ...intervals.splice(id - 1, 1));
    const step = Math.max(id, position, this.#step);
    const failure = await this.#apply({ intervals }, step, { keepsIds: selected }, { order: undefined });
    if (order && !workspace.document.order) {
      const undo = { label: "Undo", run: async () => report(await workspace.undo()) };
      notify("info", "You have moved an interval by hand, so this is now the given order.", undo);
      workspace.addEventListener("history", () => dismiss("info"), { once: true });
    }
    return failure;
  }

  /** @param {boolean} closed */
  setClosed(closed) {
    return this.#apply({ closed }, this.#step, { keepsIds: true, typed: true });
  }

  get #step() {
    return this.#workspace.document.step;
  }

  #renumber() {
    const workspace = this.#workspace;
    this.#before = this.arrivals;
    this.#order.learn(this.source.intervals, workspace.shown.givenIds);
    const id = this.#touched && workspace.shown.givenIds ? this.arrivals.indexOf(this.#touched) + 1 : 0;
    this.#touched = undefined;
    if (!id) return;
    // The order may have put the interval after the current step, where it would not be seen.
    workspace.noteStep(Math.max(id, this.#step));
    if (id !== this.#step) workspace.arrival = { ...workspace.arrival, drawn: false };
  }

  /**
   * @param {Partial<InstanceSource>} changes
   * @param {number} step
   * @param {Omit<Arrival, "kind">} [how]
   * @param {Partial<Doc>} [setup]
   */
  #apply(changes, step, how = {}, setup = {}) {
    const { document, shown } = this.#workspace;
    const isExhibit = document.source.kind === "script" || document.description !== "";
    /** @type {Doc} */
    const edited = {
      ...document,
      ...setup,
      title: isExhibit ? shown.title + EDITED : document.title,
      description: "",
      source: { ...this.source, ...changes },
      step,
    };
    return this.#workspace.change(edited, { kind: "edit", ...how });
  }
}
