// The export dialog: a preview of one page, and a download for each format.

import { dialog, field } from "../shell/fields.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { download, fileStem } from "../shell/transfer.js";

/** @import { Commands } from "../shell/types.js" */

const TYPING_PAUSE_MS = 200;

export class ExportDialog {
  /** The index of the page in the preview. */
  page = 0;
  #subject;
  #title;
  #timer = 0;
  #fields = { theme: field("export-theme"), size: field("export-size"), width: field("export-width") };

  /**
   * @param {(extent: string) => object} subject what to export, for a format of that extent
   * @param {() => string} title for the file's name
   */
  constructor(subject, title) {
    this.#subject = subject;
    this.#title = title;
    part("export-choices").addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.preview(), TYPING_PAUSE_MS);
    });
    /** @type {Commands} */
    this.commands = {
      "export-as": ({ dataset }) => this.exportAs(String(dataset.format), String(dataset.extent)),
      "preview-back": () => this.#turn(-1),
      "preview-forward": () => this.#turn(1),
    };
  }

  /** @param {number} page */
  open(page) {
    this.page = page;
    say("");
    part("preview").removeAttribute("src");
    dialog("export").showModal();
    return this.preview();
  }

  async preview() {
    const { result, error } = await ask("preview", { ...this.#request("steps"), page: this.page });
    if (error) return error.superseded || say("", sentenceOf(error));
    part("export-problem").textContent = "";
    this.page = result.page;
    Object.assign(part("preview"), { src: result.image, alt: result.description });
    part("preview-place").textContent = `${result.page + 1} of ${result.pages}`;
    commandButton("preview-back").ariaDisabled = String(!result.page);
    commandButton("preview-forward").ariaDisabled = String(result.page + 1 === result.pages);
  }

  /**
   * @param {string} format
   * @param {string} extent
   */
  async exportAs(format, extent) {
    const name = `${fileStem(this.#title())}.${format}`;
    say(`Making ${name}…`);
    const { result, error } = await ask("export", { ...this.#request(extent), format });
    if (error) return error.superseded || say("", sentenceOf(error));
    download(name, new Blob([Uint8Array.from(atob(result.content), (character) => character.charCodeAt(0))]));
    say(`Downloaded ${name}.`, result.warnings.join(" "));
  }

  /** @param {string} extent */
  #request(extent) {
    const { theme, size, width } = this.#fields;
    const pixels = width.value ? Math.round(Number(width.value)) : undefined;
    return { ...this.#subject(extent), theme: theme.value, size: size.value, width: pixels };
  }

  /** @param {number} by */
  #turn(by) {
    this.page = Math.max(0, this.page + by);
    return this.preview();
  }
}

/** @param {string} status */
function say(status, problem = "") {
  part("export-status").textContent = status;
  part("export-problem").textContent = problem;
}
