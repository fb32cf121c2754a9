// A student's answers and attempts, kept in the browser for each question.

import { Kept } from "../shell/kept.js";

/** @import { Question, Sheet, Subject } from "../shell/types.js" */

/** @typedef {{answers: Record<string, string>, attempts: number}} Page */
/** @typedef {{pages: Record<string, Page>, subject?: Subject}} Saved */

export class Notebook {
  /** @type {Kept<Saved>} */
  #kept = new Kept("homework");
  /** @type {Saved} */
  #saved = { pages: {} };
  /** @type {WeakMap<Question, string>} */
  #keys = new WeakMap();

  /**
   * A question of a version 2 sheet is known by all that it says, and apart from any twin on the sheet. Its points and
   * its number are left out, so that the answer is still found in a corrected sheet.
   * @param {Sheet} sheet
   */
  open({ version, title, student, questions }) {
    if (version === 1) return;
    const contents = questions.map(({ points, ...asked }) => JSON.stringify(Object.entries(asked).sort()));
    for (const [index, question] of questions.entries()) {
      const twins = contents.slice(0, index).filter((content) => content === contents[index]).length;
      // Words such as "Explain why" mean something else in each assignment.
      this.#keys.set(question, hashOf([student, question.kind === "text" ? title : "", contents[index], twins]));
    }
  }

  /** What the student was last working on, outside an assignment. */
  get subject() {
    return this.#read().subject;
  }

  set subject(subject) {
    this.#kept.write(Object.assign(this.#read(), { subject }));
  }

  /** @param {Question} question */
  answers(question) {
    return this.#read().pages[this.#keyOf(question)]?.answers ?? {};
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
    const page = change(saved.pages[this.#keyOf(question)] ?? { answers: {}, attempts: 0 });
    saved.pages[this.#keyOf(question)] = page;
    this.#kept.write(saved);
    return page;
  }

  /** @param {Question} question */
  #keyOf(question) {
    return this.#keys.get(question) ?? keyOf(question);
  }

  /** Afresh each time, since another tab may have written. */
  #read() {
    this.#saved = this.#kept.read(({ pages }) => Object.values(pages).every((page) => page.answers)) ?? this.#saved;
    return this.#saved;
  }
}

/**
 * The key of a free or version 1 question. Keys must stay the same for stored answers to be found.
 * @param {Question} question
 */
function keyOf({ kind, algorithm, intervals = [], closed = false, k = 0, ratio = "", order }) {
  return hashOf([kind, algorithm, intervals, closed, k, ratio, ...(order ? [order] : [])]);
}

/**
 * 64-bit FNV-1a.
 * @param {unknown[]} values
 */
function hashOf(values) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(values))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}
