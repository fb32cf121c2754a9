// Opening, dropping, pasting and saving.

import { html, part } from "../player/dom.js";
import { notify, report, sentenceOf } from "./notices.js";
import { ask } from "./server.js";

/** @import { Commands, Doc, Failure } from "./types.js" */
/** @import { Workspace } from "./workspace.js" */

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} title */
export function fileStem(title) {
  const words = title
    .replace(/(\.aois)?\.\w{1,4}$/, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").slice(0, 60) ?? "aois";
}

/**
 * @param {Workspace} workspace
 * @param {number} largestFile in bytes
 * @param {(text: string, failure: Failure) => void} mendScript puts a script that failed into the editor
 * @returns {Commands}
 */
export function connectFiles(workspace, largestFile, mendScript) {
  const picker = html("input", { type: "file", hidden: "", "aria-label": "Open file" });
  const dialog = /** @type {HTMLDialogElement} */ (part("paste-dialog"));
  const pasted = /** @type {HTMLTextAreaElement} */ (part("paste-text"));
  document.body.append(picker);

  /**
   * @param {Blob} content
   * @param {string} name
   * @returns {Promise<{failure: Failure | null, document?: Doc}>}
   */
  async function load(content, name) {
    if (content.size > largestFile) {
      return {
        failure: { message: `the page opens at most ${largestFile / 1e6} MB; the command "aois run" takes more` },
      };
    }
    const encoded = await toBase64(content);
    if (encoded === null) return { failure: { message: "the browser could not read it" } };
    const { result, error } = await ask("file", `${encoded} ${name}`);
    if (error) return { failure: error };
    const algorithm = result.saved ? result.document.algorithm : workspace.document.algorithm;
    const failure = await workspace.change({ ...result.document, algorithm }, { kind: "load" });
    if (!failure && result.notes.length) notify("info", result.notes.join(" "));
    return { failure, document: result.document };
  }

  /** @param {File | undefined} file */
  async function open(file) {
    if (!file) return;
    const { failure, document } = await load(file, file.name);
    const source = document?.source;
    const action =
      failure && source?.kind === "script"
        ? { label: "Edit it", run: () => mendScript(source.text, failure) }
        : undefined;
    report(failure, `${file.name} could not be opened.`, action);
  }

  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
    await open(file);
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open(event.dataTransfer.files[0]);
  });

  /** @param {string} [text] */
  function showPasteDialog(text) {
    part("paste-problem").textContent = "";
    if (text) pasted.value = text;
    dialog.showModal();
    pasted.focus();
  }

  addEventListener("paste", (event) => {
    const typing = event.target instanceof Element && event.target.closest("input, textarea, dialog");
    if (typing) return;
    event.preventDefault();
    showPasteDialog(event.clipboardData?.getData("text"));
  });

  return {
    open: () => picker.click(),
    paste: () => showPasteDialog(),
    async "load-pasted"() {
      const { failure } = await load(new Blob([pasted.value]), "Pasted text");
      if (!failure) {
        pasted.value = "";
        dialog.close();
      } else if (!failure.superseded) {
        part("paste-problem").textContent = sentenceOf(failure);
        selectLine(pasted, failure.line ?? 0);
      }
    },
    save: () =>
      download(`${fileStem(workspace.shown.title)}.aois.json`, `${JSON.stringify(workspace.document, null, 2)}\n`),
  };
}

/**
 * @param {HTMLTextAreaElement} field
 * @param {number} line from 1, or 0 for none
 */
function selectLine(field, line) {
  const lines = field.value.split("\n");
  if (!line || line > lines.length) return;
  const end = lines.slice(0, line).join("\n").length;
  field.focus();
  field.setSelectionRange(end - lines[line - 1].length, end);
}

/**
 * @param {Blob} content
 * @returns {Promise<string | null>}
 */
function toBase64(content) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => resolve(null);
    reader.readAsDataURL(content.slice(0, content.size, "application/octet-stream"));
  });
}
