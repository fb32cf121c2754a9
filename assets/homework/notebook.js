// A student's answers and attempts, kept in the browser for each question.

import { Kept } from "../shell/kept.js";

/** @import { Question, Subject } from "../shell/types.js" */

/** @typedef {{answers: Record<string, string>, attempts: number}} Page */
/** @typedef {{pages: Record<string, Page>, subject?: Subject}} Saved */

export class Notebook {
  /** @type {Kept<Saved>} */
  #kept = new Kept("homework");
  /** @type {Saved} */
  #saved = { pages: {} };

  /** What the student was last working on, outside an assignment. */
  get subject() {
    return this.#read().subject;
  }

  set subject(subject) {
    this.#kept.write(Object.assign(this.#read(), { subject }));
  }

  /** @param {Question} question */
  answers(question) {
    return this.#read().pages[keyOf(question)]?.answers ?? {};
  }

  /**
   * @param {Question} question
   * @param {Record<string, string>} answers
   */
  keep(question, answers) {
    this.#change(question, (page) => Object.assign(page, { answers }));
  }

  /**
   * @param {Question} question
   * @param {boolean} counts
   * @returns {number} the attempts so far
   */
  countAttempt(question, counts) {
    return this.#change(question, (page) => Object.assign(page, { attempts: page.attempts + Number(counts) })).attempts;
  }

  /**
   * @param {Question} question
   * @param {(page: Page) => Page} change
   */
  #change(question, change) {
    const saved = this.#read();
    const page = change(saved.pages[keyOf(question)] ?? { answers: {}, attempts: 0 });
    saved.pages[keyOf(question)] = page;
    this.#kept.write(saved);
    return page;
  }

  /** Afresh each time, since another tab may have written. */
  #read() {
    this.#saved = this.#kept.read(({ pages }) => Object.values(pages).every((page) => page.answers)) ?? this.#saved;
    return this.#saved;
  }
}

/**
 * A 64-bit FNV-1a hash of what makes a question, which must stay the same for stored answers to be found.
 * @param {Question} question
 */
function keyOf({ kind, algorithm, intervals = [], closed = false, k = 0, ratio = "" }) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify([kind, algorithm, intervals, closed, k, ratio]))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}
