// Reading, forking and running a piece of Python. Text that has not run yet is kept as a draft.

import { CodeField } from "../shell/code-field.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { download } from "../shell/transfer.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands, Failure } from "../shell/types.js" */

/**
 * @typedef {object} Subject what a panel edits
 * @property {"script" | "rule"} name
 * @property {string} label
 * @property {string} starter
 * @property {() => {base: string, text?: string, output?: string, offerLines?: number[], file: string}} current
 *   `base` names the document's text for the drafts, and `text` is it as it ran
 * @property {(text: string) => Promise<Failure | null>} apply
 */

const MOST_DRAFTS = 12;

/** Dispatches "draft" when a draft changes. */
export class CodePanel extends EventTarget {
  #subject;
  #drafts;
  #field;
  #base = "";
  #step = 0;
  /** @type {number[]} */
  #offerLines = [];

  /**
   * @param {Workspace} workspace
   * @param {Map<string, string>} drafts by the `base` that each started from
   * @param {Subject} subject
   */
  constructor(workspace, drafts, subject) {
    super();
    this.#subject = subject;
    this.#drafts = drafts;
    this.#field = new CodeField(part(`${subject.name}-editor`), subject.label);
    /** @type {Commands} */
    this.commands = {
      [`run-${subject.name}`]: () => this.run(),
      [`revert-${subject.name}`]: () => this.edit(this.#running),
      [`download-${subject.name}`]: () => download(`${subject.current().file}.py`, this.text),
    };
    this.#field.input.addEventListener("input", () => this.#keepDraft());
    this.#field.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.run();
    });
    workspace.addEventListener("shown", () => this.#show());
  }

  get text() {
    return this.#field.text;
  }

  /**
   * @param {string} text
   * @param {Failure | null} [failure] what is known to be wrong with it
   */
  edit(text, failure = null) {
    this.#field.text = text;
    this.#keepDraft();
    this.#showFailure(failure);
  }

  /** @param {number} step the one whose line to light */
  showStep(step) {
    this.#step = step;
    // The lines are those of the text that ran.
    const lines = this.#drafts.has(this.#base) ? [] : this.#offerLines;
    this.#field.lightLine(lines[step - 1] ?? 0);
  }

  async run() {
    const [{ text }, base] = [this, this.#base];
    this.#showFailure(null);
    this.#part("status").textContent = "Running…";
    const failure = await this.#subject.apply(text);
    // A draft that has run is the document's text now.
    if (!failure && this.#drafts.get(base) === text) this.#drafts.delete(base);
    this.#showStatus();
    if (!failure?.superseded) this.#showFailure(failure);
    return failure;
  }

  get #running() {
    return this.#subject.current().text?.replaceAll("\r\n", "\n") ?? this.#subject.starter;
  }

  /** @param {string} name */
  #part(name) {
    return part(`${this.#subject.name}-${name}`);
  }

  #show() {
    const { base, output = "", offerLines = [] } = this.#subject.current();
    this.#offerLines = offerLines;
    this.#base = base;
    const text = this.#drafts.get(base) ?? this.#running;
    if (text !== this.text) {
      this.#field.text = text;
      this.#showFailure(null);
    }
    this.#part("output").textContent = output;
    this.#showStatus();
  }

  #keepDraft() {
    this.#drafts.delete(this.#base);
    if (this.text !== this.#running) this.#drafts.set(this.#base, this.text);
    for (const oldest of [...this.#drafts.keys()].slice(0, -MOST_DRAFTS)) this.#drafts.delete(oldest);
    this.#showStatus();
    this.dispatchEvent(new Event("draft"));
  }

  #showStatus() {
    const changed = this.#drafts.has(this.#base);
    commandButton(`revert-${this.#subject.name}`).disabled = !changed;
    const isStarter = this.#subject.current().text === undefined;
    this.#part("status").textContent = changed ? "Not run yet" : isStarter ? "One to start from" : "";
    this.showStep(this.#step);
  }

  /** @param {Failure | null} failure */
  #showFailure(failure) {
    this.#part("problem").textContent = failure ? sentenceOf(failure) : "";
    const isOwn = Boolean(failure?.in_rule) === (this.#subject.name === "rule");
    this.#field.markLine((isOwn && failure?.line) || 0);
  }
}
