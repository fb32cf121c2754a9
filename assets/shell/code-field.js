// A text area for Python, with line numbers, colouring and a marked line. The coloured copy lies under it.

import { html } from "../player/dom.js";

const INDENT = "    ";
const TOKEN =
  /(?<comment>#.*)|(?<string>"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\b(?<keyword>and|as|break|continue|def|elif|else|except|False|for|from|if|import|in|is|lambda|None|not|or|pass|raise|return|True|try|while)\b|\b(?<call>offer|held|say|take_probability|decide)(?=\()/g;

export class CodeField {
  input = html("textarea", { spellcheck: "false", autocapitalize: "off", wrap: "off" });
  #copy = html("pre", { "aria-hidden": "true" });
  #markedLine = 0;
  #tabLeaves = false;

  /**
   * @param {HTMLElement} container
   * @param {string} label
   */
  constructor(container, label) {
    this.input.ariaLabel = label;
    container.append(html("div", { class: "sheet" }, this.#copy, this.input));
    this.input.addEventListener("input", () => this.markLine(0));
    this.input.addEventListener("keydown", (event) => this.#indent(event));
    // Someone who is only tabbing through must not be trapped, nor edit the script by it.
    this.input.addEventListener("focus", () => {
      this.#tabLeaves = true;
    });
    this.input.addEventListener("click", () => {
      this.#tabLeaves = false;
    });
  }

  get text() {
    return this.input.value;
  }

  set text(text) {
    if (text !== this.input.value) this.input.value = text;
    this.markLine(0);
  }

  /** @param {number} line from 1, or 0 for none */
  markLine(line) {
    this.#markedLine = line;
    this.#colour();
    this.#copy.querySelector(".marked")?.scrollIntoView({ block: "nearest", inline: "start" });
  }

  #colour() {
    const lines = [html("div")];
    /** @type {(text: string, kind?: string) => void} */
    const write = (text, kind) => {
      text.split("\n").forEach((piece, index) => {
        if (index) lines.push(html("div"));
        if (piece) lines.at(-1)?.append(kind ? html("span", { class: kind }, piece) : piece);
      });
    };
    let done = 0;
    const { text } = this;
    for (const match of text.matchAll(TOKEN)) {
      write(text.slice(done, match.index));
      write(match[0], Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0]);
      done = match.index + match[0].length;
    }
    write(text.slice(done));
    lines[this.#markedLine - 1]?.classList.add("marked");
    this.#copy.replaceChildren(...lines);
  }

  /**
   * Enter keeps the indentation and Tab adds to it; after Escape, Tab leaves the field.
   * @param {KeyboardEvent} event
   */
  #indent(event) {
    const tabLeaves = this.#tabLeaves;
    this.#tabLeaves = event.key === "Escape";
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || event.isComposing) return;
    const line = this.text.slice(0, this.input.selectionStart).split("\n").at(-1) ?? "";
    let insertion = "";
    if (event.key === "Tab" && !tabLeaves && this.input.selectionStart === this.input.selectionEnd) insertion = INDENT;
    if (event.key === "Enter") insertion = `\n${/^ */.exec(line)?.[0]}${line.trimEnd().endsWith(":") ? INDENT : ""}`;
    // The only way to insert text that the field's own undo can take back.
    if (insertion && document.execCommand("insertText", false, insertion)) event.preventDefault();
  }
}
