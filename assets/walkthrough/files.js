// Opening, dropping, pasting and saving.

import { dialog } from "../shell/fields.js";
import { report, sentenceOf } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { acceptFiles, download, fileStem } from "../shell/transfer.js";
import { Reading } from "./reading.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Boot, Commands, Failure, How } from "../shell/types.js" */
/** @import { Upload } from "./reading.js" */

/**
 * @param {Workspace} workspace
 * @param {Boot} boot
 * @param {(kind: "script" | "rule", text: string, failure: Failure | null) => void} toEditor
 * @returns {Commands}
 */
export function connectFiles(workspace, { largestFile, roles }, toEditor) {
  const pasted = /** @type {HTMLTextAreaElement} */ (part("paste-text"));
  const reading = new Reading(workspace, roles, async (file, how) => {
    const { failure } = await load(file, how);
    reading.showProblem(failure);
    if (!dialog("reading").open) report(failure);
  });

  /**
   * @param {Upload} file
   * @param {How} how
   * @returns {Promise<{failure: Failure | null, script?: string}>}
   */
  async function load(file, how) {
    const { content, name } = file;
    if (content.size > largestFile) {
      const message = `the page opens at most ${largestFile / 1e6} MB; the command "aois run" takes more`;
      return { failure: { message } };
    }
    const { algorithm, rule, compare } = workspace.document;
    const { result, error } = await ask("file", { ...how, name, algorithm }, content);
    if (error) return { failure: error };
    reading.learn({ file, how, opened: result });
    if (result.rule) toEditor("rule", result.rule, null);
    const { document } = result;
    if (!document) return { failure: result.problem ?? null };
    const chosen = result.saved ? { rule: document.rule ?? rule } : { algorithm, rule, compare };
    const failure = await workspace.change({ ...document, ...chosen }, { kind: "load" });
    return { failure, script: document.source.kind === "script" ? document.source.text : undefined };
  }

  /**
   * A copy, since the file may change on disk before it is read again.
   * @param {Blob} content
   * @param {string} name
   */
  async function loadNew(content, name) {
    const bytes = content.size > largestFile ? content : await content.arrayBuffer().catch(() => null);
    if (!bytes) return { failure: { message: "the browser could not read it" } };
    const file = { content: bytes instanceof Blob ? bytes : new Blob([bytes]), name };
    reading.forget();
    const outcome = await load(file, {});
    reading.showProblem(outcome.failure);
    return outcome;
  }

  /** @param {File[]} files */
  async function open([chosen]) {
    const { failure, script } = await loadNew(chosen, chosen.name);
    const edit =
      script === undefined ? undefined : { label: "Edit it", run: () => toEditor("script", script, failure) };
    if (reading.isAsking) return reading.open();
    const reread = reading.canChange ? { label: "Change how it is read", run: () => reading.open() } : undefined;
    report(failure, `${chosen.name} could not be opened.`, edit ?? reread);
  }

  /** @param {string} [text] */
  function showPasteDialog(text) {
    part("paste-problem").textContent = "";
    part("paste-reading").hidden = true;
    if (text) pasted.value = text;
    dialog("paste").showModal();
    pasted.focus();
  }

  // A link has no rule unless it runs one. The user's own then stays at hand, as it does when a file is opened.
  workspace.addEventListener("history", () => {
    const { document, past } = workspace.history;
    const rule = document.rule ?? past.at(-1)?.rule;
    if (rule !== document.rule) workspace.history.document = { ...document, rule };
  });

  addEventListener("paste", (event) => {
    const typing = event.target instanceof Element && event.target.closest("input, textarea, dialog");
    if (typing) return;
    event.preventDefault();
    showPasteDialog(event.clipboardData?.getData("text"));
  });

  return {
    ...reading.commands,
    open: acceptFiles(open),
    paste: () => showPasteDialog(),
    async "load-pasted"() {
      const { failure } = await loadNew(new Blob([pasted.value]), "Pasted text");
      if (!failure) {
        pasted.value = "";
        dialog("paste").close();
      } else if (!failure.superseded) {
        part("paste-problem").textContent = sentenceOf(failure);
        part("paste-reading").hidden = !reading.canChange;
        selectLine(pasted, failure.line ?? 0);
      }
    },
    save() {
      const { document, shown } = workspace;
      const rule = [document.algorithm, document.compare].includes("custom") ? document.rule : undefined;
      download(`${fileStem(shown.title)}.aois.json`, `${JSON.stringify({ ...document, rule }, null, 2)}\n`);
    },
  };
}

/**
 * @param {HTMLTextAreaElement} area
 * @param {number} line from 1, or 0 for none
 */
function selectLine(area, line) {
  const lines = area.value.split("\n");
  if (!line || line > lines.length) return;
  const end = lines.slice(0, line).join("\n").length;
  area.focus();
  area.setSelectionRange(end - lines[line - 1].length, end);
}
