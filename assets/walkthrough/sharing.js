// Making a link to the run as it stands, and saying what opening one has replaced.

import { dismiss, notify, report } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { reachOf } from "../shell/reach.js";
import { ask } from "../shell/server.js";
import { readWorkspace } from "../shell/stored-document.js";

/** @import { Commands } from "../shell/types.js" */
/** @import { Workspace } from "../editing/workspace.js" */

const LONG_LINK = 8000;
const REACH = {
  computer: "This link opens only on this computer, and only while aois is running.",
  network: "This link opens only on your own network, and only while its server is running.",
  unknown: "",
};

/**
 * @param {Workspace} workspace
 * @returns {Commands}
 */
export function connectSharing(workspace) {
  const field = /** @type {HTMLTextAreaElement} */ (part("share-link"));
  const reach = REACH[reachOf(location.hostname)];
  part("share-reach").textContent = reach;
  part("share-local").hidden = !reach;
  // The focus goes to the link, so that is where a screen reader must say it.
  field.ariaDescription = reach;

  if (location.hash && readWorkspace()) offerUndoOfLink(workspace);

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

/**
 * A link that the page opens with, such as the lab's Replay, takes the place of the stored work.
 * @param {Workspace} workspace
 */
function offerUndoOfLink(workspace) {
  let replaced = "";
  workspace.addEventListener("shown", () => {
    if ("ready" in part("app").dataset) return;
    if (workspace.arrival.kind === "restore") replaced = workspace.shown.title;
    else if (replaced) {
      const undo = { label: "Bring it back", run: async () => report(await workspace.undo()) };
      notify("info", `This run has taken the place of “${replaced}”. Undo brings that back.`, undo);
      workspace.addEventListener("history", () => dismiss("info"), { once: true });
    }
  });
}
