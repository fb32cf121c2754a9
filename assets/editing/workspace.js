// The user's document and its undo history. A change counts at once, so that quick edits build on each other,
// and is taken back if Python refuses it.

import { ask } from "../shell/server.js";

/** @import { Arrival, Doc, Failure, History, Presentation, Reply } from "../shell/types.js" */

/** Any step past the end of a run is shown as its last. */
export const LAST_STEP = 2 ** 31 - 1;

const MOST_UNDOS = 200;
const RETRY_MS = 2000;

/** Events: "history" (the document changed), "shown" (so did the presentation) and "connection". */
export class Workspace extends EventTarget {
  /** @type {Arrival} */
  arrival = { kind: "restore" };
  offline = false;
  /** @type {History[]} What to go back to, for each change that has not been confirmed. */
  #fallbacks = [];
  /** @type {History | null} */
  #doubtful = null;
  #present;

  /**
   * @param {Doc} document
   * @param {Presentation} shown
   * @param {(document: Doc) => Promise<Reply<Presentation>>} [present]
   */
  constructor(document, shown, present = (document) => ask("run", { document })) {
    super();
    this.#present = present;
    /** @type {History} */
    this.history = { document, past: [], future: [] };
    this.shown = shown;
  }

  get document() {
    return this.history.document;
  }

  /** Whether the presentation is that of the document. */
  get settled() {
    return this.#fallbacks.length === 0;
  }

  /**
   * Moving through a run is part of the document, but nothing to undo.
   * @param {number} step
   */
  noteStep(step) {
    const history = this.#fallbacks[0] ?? this.history;
    history.document = { ...history.document, step };
  }

  /**
   * @param {Doc} document
   * @param {Arrival} arrival
   */
  change(document, arrival) {
    // A document that might yet have been refused is not kept, since undo could never get past it.
    const keep = this.settled || this.history !== this.#doubtful ? [this.document] : [];
    const history = { document, past: [...this.history.past, ...keep].slice(-MOST_UNDOS), future: [] };
    this.#doubtful = arrival.kind !== "edit" || arrival.typed ? history : null;
    return this.moveTo(history, arrival);
  }

  async undo() {
    const { document, past, future } = this.history;
    const previous = past.at(-1);
    return previous
      ? this.#revisit({ document: previous, past: past.slice(0, -1), future: [document, ...future] })
      : null;
  }

  async redo() {
    const { document, past, future } = this.history;
    return future.length
      ? this.#revisit({ document: future[0], past: [...past, document], future: future.slice(1) })
      : null;
  }

  /**
   * @param {History} history
   * @param {Arrival} arrival
   * @returns {Promise<Failure | null>} why the change was taken back, if it was
   */
  moveTo(history, arrival) {
    this.#fallbacks.push(this.history);
    this.history = history;
    const outcome = this.#run(arrival);
    this.dispatchEvent(new Event("history"));
    return outcome;
  }

  /** @param {History} history */
  #revisit(history) {
    const [from, to] = [this.document, history.document];
    const sameSubject = from.source.kind === "instance" && to.source.kind === "instance" && from.title === to.title;
    return this.moveTo(history, { kind: sameSubject ? "edit" : "vary" });
  }

  /**
   * @param {Arrival} arrival
   * @returns {Promise<Failure | null>}
   */
  async #run(arrival) {
    const { result, error } = await this.#present(this.document);
    if (error?.superseded) return error;
    this.#setOffline(Boolean(error?.unreachable));
    if (error?.unreachable) {
      const asked = this.history;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      return this.history === asked ? this.#run(arrival) : { message: "", superseded: true };
    }
    if (error) {
      this.history = this.#fallbacks.pop() ?? this.history;
      // An earlier change is still unconfirmed: its request gave way to the refused one.
      if (!this.settled) void this.#run({ kind: arrival.kind === "edit" ? "edit" : "vary" });
      this.dispatchEvent(new Event("history"));
      return error;
    }
    this.#fallbacks = [];
    this.shown = result;
    this.arrival = arrival;
    this.dispatchEvent(new Event("shown"));
    return null;
  }

  /** @param {boolean} offline */
  #setOffline(offline) {
    if (offline === this.offline) return;
    this.offline = offline;
    this.dispatchEvent(new Event("connection"));
  }
}
