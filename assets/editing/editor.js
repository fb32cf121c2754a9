// A workspace on a stage: drawing, selecting and listing its intervals, with undo.

import { commandButton } from "../player/dom.js";
import { dismiss, notify, report } from "../shell/notices.js";
import { Drawing } from "./drawing.js";
import { Edits } from "./edits.js";
import { ListEditor } from "./list-editor.js";
import { Selection } from "./selection.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Workspace } from "./workspace.js" */

/**
 * @param {Workspace} workspace
 * @param {Stage} stage
 * @returns {Commands}
 */
export function connectEditor(workspace, stage) {
  const { player, preferences } = stage;

  function showHistory() {
    commandButton("undo").disabled = !workspace.history.past.length;
    commandButton("redo").disabled = !workspace.history.future.length;
  }

  workspace.addEventListener("shown", () => {
    const { shown, document, arrival } = workspace;
    stage.description = shown.description;
    stage.show(shown.scene, document.step, arrival);
    dismiss("error");
    showHistory();
  });
  workspace.addEventListener("history", showHistory);
  workspace.addEventListener("connection", () => {
    if (workspace.offline)
      notify("connection", "The server cannot be reached. Your changes are kept, and will appear when it is back.");
    else dismiss("connection");
  });
  player.addEventListener("frame", () => workspace.noteStep(player.step));

  const edits = new Edits(workspace);
  const list = new ListEditor(workspace, edits, stage.inspector);
  const selection = new Selection(player, edits, (id) => {
    preferences.set({ panel: "list" });
    list.focus(id);
  });
  const drawing = new Drawing(player, edits, preferences, selection);
  stage.isForEditing = (event) => drawing.claims(event);
  player.timeline.arrivals.drawable = true;
  // Ids are positions, so once intervals come or go, the selected id may mean another interval.
  workspace.addEventListener("shown", () => workspace.arrival.keepsIds || selection.select(0));

  return {
    ...list.commands,
    ...selection.commands,
    undo: async () => report(await workspace.undo()),
    redo: async () => report(await workspace.redo()),
  };
}
