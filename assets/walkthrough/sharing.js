// Making a link to the run as it stands.

import { report } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";

/** @import { Commands } from "../shell/types.js" */
/** @import { Workspace } from "../editing/workspace.js" */

const LONG_LINK = 8000;

/**
 * @param {Workspace} workspace
 * @returns {Commands}
 */
export function connectSharing(workspace) {
  const field = /** @type {HTMLTextAreaElement} */ (part("share-link"));

  async function copy() {
    field.focus();
    field.select();
    field.scrollTop = 0;
    // There is no clipboard on plain HTTP, other than on this computer, and a browser may refuse it.
    const copied = await navigator.clipboard?.writeText(field.value).then(
      () => true,
      () => false,
    );
    const warning = field.value.length > LONG_LINK ? " Some apps cut links this long; a saved file is safer." : "";
    part("share-status").textContent = (copied ? "Copied to the clipboard." : "Copy the selected link.") + warning;
  }

  return {
    async share() {
      const { result, error } = await ask("share", { document: workspace.document });
      if (error) return report(error, "No link could be made.");
      field.value = `${location.origin}${location.pathname}#${result.fragment}`;
      /** @type {HTMLDialogElement} */ (part("share-dialog")).showModal();
      await copy();
    },
    "copy-link": copy,
  };
}
