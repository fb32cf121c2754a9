// The fields for a question's answers, each with its verdict.

import { html } from "../player/dom.js";
import { typeset } from "../player/words.js";
import { CodeField } from "../shell/code-field.js";
import { field } from "../shell/fields.js";
import { find, part } from "../shell/page.js";

/** @import { Legibility, Question, Verdict } from "../shell/types.js" */

const TRACE_PARTS = ["decisions", "solution", "optimum", "k", "depth", "ratio", "charges"];
const SKELETON = `def decide(new, conflicts, held):
    # Intervals have .start .end .length .weight.
    # Return True to take new and revoke its conflicts.
    return False
`;
const ADVERSARY_SKELETON = `# offer(start, end) sends an interval,
# and is True if it is taken.
# held() lists what the algorithm holds.
`;
/** @type {Record<string, string[]>} The parts whose verdicts may rest on another part's answer. */
const DEPENDENTS = { decisions: ["solution", "ratio", "charges"], optimum: ["ratio"] };
// A one-line field turns a line break into a space, which would join a list's numbers to its items.
export const LINE_BREAK = "↵";
const WORDS = { correct: "✓ ", wrong: "✗ Wrong. ", invalid: "? Cannot be read. " };
const FOR_A_PERSON = "? Only a person can mark this. ";
const LEGIBILITY_WORDS = { read: "Read as: ", unreadable: WORDS.invalid, blank: "No answer yet." };

/**
 * Answers as the command line and the grader take them.
 * @param {Question} question
 * @param {Record<string, string>} values
 */
export function answerText({ kind, ask = TRACE_PARTS }, values) {
  // Each line is quoted, so that the grader cannot take one for a heading or a comment.
  if (kind === "text") return values.text?.trim() ? `> ${values.text.replaceAll("\n", "\n> ")}` : "";
  if (kind !== "trace") return values[kind] ?? "";
  return ask
    .map((name) => {
      const lines = (values[name] ?? "").split(LINE_BREAK);
      return [`${name}:`, ...lines].join(lines.length > 1 ? "\n" : " ");
    })
    .join("\n");
}

/**
 * The answers without a skeleton that is as the page gave it.
 * @param {Record<string, string>} values
 */
export function ownWork(values) {
  const isSkeleton = (/** @type {string} */ text) => [SKELETON.trim(), ADVERSARY_SKELETON.trim()].includes(text.trim());
  return Object.fromEntries(Object.entries(values).filter(([, text]) => !isSkeleton(text)));
}

/** @param {ClipboardEvent} event */
function pasteWithLineBreaks(event) {
  const lines = event.clipboardData?.getData("text/plain").match(/[^\r\n]+/g) ?? [];
  if (lines.length < 2) return;
  event.preventDefault();
  // Unlike setting the value, this can be undone.
  document.execCommand("insertText", false, lines.join(LINE_BREAK));
}

/** Dispatches "input", "focus" when another part is being answered, and "submit". */
export class AnswerForm extends EventTarget {
  /** The part that clicks on the timeline go to. */
  active = "decisions";
  #code = new CodeField(part("implement"), "Your decide function");
  #script = new CodeField(part("adversary"), "Your adversary script");
  /** @type {Record<string, HTMLInputElement | HTMLTextAreaElement>} */
  #inputs = {
    ...Object.fromEntries([...TRACE_PARTS, "construct", "text"].map((name) => [name, field(name)])),
    implement: this.#code.input,
    adversary: this.#script.input,
  };

  constructor() {
    super();
    this.#inputs.text.spellcheck = true;
    for (const [name, input] of Object.entries(this.#inputs)) {
      input.addEventListener("input", () => this.#changed(name));
      if (input instanceof HTMLInputElement) input.addEventListener("paste", pasteWithLineBreaks);
      input.addEventListener("focus", () => this.activate(name));
      input.addEventListener("keydown", (event) => {
        const { key, ctrlKey, metaKey } = /** @type {KeyboardEvent} */ (event);
        if (key === "Enter" && (ctrlKey || metaKey || input instanceof HTMLInputElement))
          this.dispatchEvent(new Event("submit"));
      });
    }
  }

  /** @returns {Record<string, string>} */
  get values() {
    return Object.fromEntries(Object.entries(this.#inputs).map(([name, { value }]) => [name, value]));
  }

  /** @param {Record<string, string>} values */
  reset(values) {
    for (const [name, input] of Object.entries(this.#inputs)) {
      input.value = values[name] ?? "";
      this.#clearVerdict(name);
    }
    this.#code.text = values.implement ?? SKELETON;
    this.#script.text = values.adversary ?? ADVERSARY_SKELETON;
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  set(name, value) {
    this.#inputs[name].value = value;
    this.#changed(name);
  }

  /** @param {string[]} names the parts that the question asks for */
  offer(names) {
    for (const name in this.#inputs) find(`[data-answer=${name}]`).hidden = !names.includes(name);
    this.activate(names.includes(this.active) ? this.active : names[0]);
  }

  /** @param {string} name */
  activate(name) {
    const changed = name !== this.active;
    this.active = name;
    for (const other in this.#inputs) find(`[data-answer=${other}]`).classList.toggle("active", other === name);
    if (changed) this.dispatchEvent(new Event("focus"));
  }

  /**
   * @param {string} name
   * @param {Verdict} verdict
   * @param {boolean} hasPicture
   */
  showVerdict(name, { status, message, needs_person, read_as }, hasPicture) {
    const box = part(`${name}-verdict`);
    const show = html(
      "button",
      { type: "button", class: "button small", "data-command": "mistake", "data-name": name },
      "Show me",
    );
    box.dataset.status = status;
    box.role = "status";
    box.replaceChildren(
      html("strong", {}, needs_person ? FOR_A_PERSON : WORDS[status]),
      ...typeset(message),
      ...(hasPicture ? [" ", show] : []),
      ...(read_as ? [html("span", { class: "read-as" }, LEGIBILITY_WORDS.read, ...typeset(read_as))] : []),
    );
    this.#inputs[name].ariaInvalid = String(status !== "correct" && !needs_person);
  }

  /**
   * @param {string} name
   * @param {Legibility} legibility
   */
  showLegibility(name, { status, text }) {
    const box = part(`${name}-verdict`);
    box.dataset.status = status;
    box.role = "status";
    const opening = html(status === "unreadable" ? "strong" : "span", {}, LEGIBILITY_WORDS[status]);
    box.replaceChildren(opening, ...typeset(text));
    this.#inputs[name].ariaInvalid = String(status === "unreadable");
  }

  /** @param {string} name */
  #changed(name) {
    // A reading stays until the next replaces it, so that the fields below do not jump at each key.
    for (const stale of [name, ...(DEPENDENTS[name] ?? [])])
      if (!(String(part(`${stale}-verdict`).dataset.status) in LEGIBILITY_WORDS)) this.#clearVerdict(stale);
    this.dispatchEvent(new Event("input"));
  }

  /** @param {string} name */
  #clearVerdict(name) {
    part(`${name}-verdict`).replaceChildren();
    this.#inputs[name].ariaInvalid = null;
  }
}
