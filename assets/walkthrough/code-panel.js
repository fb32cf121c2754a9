// Reading, forking and running an adversary script. Text that has not run yet is kept as a draft.

import { commandButton, part } from "../player/dom.js";
import { CodeField } from "./code-field.js";
import { download, fileStem } from "./files.js";
import { sentenceOf } from "./notices.js";
import { LAST_STEP } from "./workspace.js";

/** @import { Commands, Failure } from "./types.js" */
/** @import { Workspace } from "./workspace.js" */

const MOST_DRAFTS = 12;
const STARTER = `"""My adversary"""

rounds = 3  # times to go deeper, 1..10

size = 4**rounds
start = 0
for _ in range(rounds):
    if offer(start, start + size):
        say("This one barely overlaps.")
        edge = start + size - 1
        offer(edge, edge + size)
    size //= 4
    start += size
`;

/** Dispatches "draft" when a draft changes. */
export class ScriptEditor extends EventTarget {
  /** @type {Map<string, string>} By the text of the script that each started from. */
  drafts = new Map();
  #workspace;
  #field = new CodeField(part("editor"));
  #base = "";

  /** @param {Workspace} workspace */
  constructor(workspace) {
    super();
    this.#workspace = workspace;
    /** @type {Commands} */
    this.commands = {
      "run-script": () => this.#run(),
      "revert-script": () => this.edit(this.#running),
      "download-script": () =>
        download(`${fileStem(workspace.shown.script ? workspace.shown.title : "adversary")}.py`, this.#field.text),
    };
    this.#field.input.addEventListener("input", () => this.#keepDraft());
    this.#field.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.#run();
    });
    workspace.addEventListener("shown", () => this.#show());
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

  get #running() {
    return this.#workspace.shown.script?.text.replaceAll("\r\n", "\n") ?? STARTER;
  }

  #show() {
    const { document, shown } = this.#workspace;
    this.#base = document.source.kind === "script" ? document.source.text : "";
    // A draft that has run is the script now.
    for (const [base, draft] of this.drafts) if (draft === this.#base) this.drafts.delete(base);
    const text = this.drafts.get(this.#base) ?? this.#running;
    if (text !== this.#field.text) {
      this.#field.text = text;
      this.#showFailure(null);
    }
    part("script-output").textContent = shown.script?.output ?? "";
    this.#showStatus();
  }

  #keepDraft() {
    this.drafts.delete(this.#base);
    if (this.#field.text !== this.#running) this.drafts.set(this.#base, this.#field.text);
    for (const oldest of [...this.drafts.keys()].slice(0, -MOST_DRAFTS)) this.drafts.delete(oldest);
    this.#showStatus();
    this.dispatchEvent(new Event("draft"));
  }

  #showStatus() {
    const changed = this.drafts.has(this.#base);
    commandButton("revert-script").disabled = !changed;
    part("script-status").textContent = changed
      ? "Not run yet"
      : this.#workspace.shown.script
        ? ""
        : "A script to start from";
  }

  async #run() {
    const { document } = this.#workspace;
    const { text } = this.#field;
    this.#showFailure(null);
    part("script-status").textContent = "Running…";
    // The text has the controls' values written in, so none need overriding.
    const source = { kind: /** @type {const} */ ("script"), closed: document.source.closed, text, parameters: {} };
    const failure = await this.#workspace.change(
      { ...document, title: "Your script", description: "", source, step: LAST_STEP },
      { kind: "vary" },
    );
    this.#showStatus();
    if (!failure?.superseded) this.#showFailure(failure);
  }

  /** @param {Failure | null} failure */
  #showFailure(failure) {
    part("script-problem").textContent = failure ? sentenceOf(failure) : "";
    this.#field.markLine(failure?.line ?? 0);
  }
}
