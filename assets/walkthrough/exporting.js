// The export dialog.

import { dialog, field } from "../shell/fields.js";
import { sentenceOf } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { download, fileStem } from "../shell/transfer.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands } from "../shell/types.js" */

/**
 * @param {Workspace} workspace
 * @returns {Commands}
 */
export function connectExport(workspace) {
  /** @type {(status: string, problem?: string) => void} */
  const say = (status, problem = "") => {
    part("export-status").textContent = status;
    part("export-problem").textContent = problem;
  };

  function open() {
    say("");
    dialog("export").showModal();
  }

  /** @param {string | undefined} format */
  async function exportAs(format) {
    const name = `${fileStem(workspace.shown.title)}.${format}`;
    say(`Making ${name}…`);
    const { result, error } = await ask("export", {
      document: workspace.document,
      format,
      theme: field("export-theme").value,
    });
    if (error) return error.superseded || say("", sentenceOf(error));
    download(name, result);
    say(`Downloaded ${name}.`);
  }

  return {
    export: open,
    "export-as": (button) => exportAs(button.dataset.format),
    "share-page"() {
      dialog("share").close();
      open();
      return exportAs("html");
    },
  };
}
