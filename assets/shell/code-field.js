// A text area for Python, with line numbers, colouring, an error's line and a current line.
// The coloured copy lies under it.

import { html } from "../player/dom.js";

const INDENT = "    ";
const TOKEN =
  /(?<comment>#.*)|(?<string>"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\b(?<keyword>and|as|break|continue|def|elif|else|except|False|for|from|if|import|in|is|lambda|None|not|or|pass|raise|return|True|try|while)\b|\b(?<call>offer|held|say|take_probability|decide)(?=\()/g;

export class CodeField {
  input = html("textarea", { spellcheck: "false", autocapitalize: "off", wrap: "off" });
  #copy = html("pre", { "aria-hidden": "true" });
  #container;
  #markedLine = 0;
  #currentLine = 0;
  #isShown = false;
  #revealing = 0;
  #tabLeaves = false;

  /**
   * @param {HTMLElement} container
   * @param {string} label
   */
  constructor(container, label) {
    this.#container = container;
    new ResizeObserver(([{ contentRect }]) => {
      this.#isShown = contentRect.height > 0;
      this.#revealSoon();
    }).observe(container);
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

  /** @param {number} line the one that is being carried out, from 1, or 0 for none */
  lightLine(line) {
    if (line !== this.#currentLine) {
      this.#copy.children[this.#currentLine - 1]?.classList.remove("current");
      this.#copy.children[line - 1]?.classList.add("current");
      this.#currentLine = line;
      this.input.ariaDescription = line ? `Line ${line} made the current offer.` : null;
    }
    this.#revealSoon();
  }

  /** Measuring waits for the next frame, so that a step forces no layout. */
  #revealSoon() {
    if (this.#isShown && this.#currentLine) this.#revealing ||= requestAnimationFrame(() => this.#reveal());
  }

  /** Only the editor scrolls, and not while the caret is in it. */
  #reveal() {
    this.#revealing = 0;
    const line = this.#copy.children[this.#currentLine - 1];
    if (!(line instanceof HTMLElement) || document.activeElement === this.input) return;
    const { scrollTop, clientHeight } = this.#container;
    const room = clientHeight - line.offsetHeight;
    const place = line.offsetTop - scrollTop;
    if (place < 0 || place > room) this.#container.scrollTop = line.offsetTop - room / 2;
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
    lines[this.#currentLine - 1]?.classList.add("current");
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
