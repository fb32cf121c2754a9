// A workspace on a stage: drawing, selecting and listing its intervals, with undo.

import { dismiss, notify, report } from "../shell/notices.js";
import { commandButton } from "../shell/page.js";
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
  const edits = new Edits(workspace);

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

  const list = new ListEditor(workspace, edits, stage.inspector);
  /** @param {number} id */
  function openInList(id) {
    preferences.set({ panel: "list" });
    list.focus(id);
  }
  const selection = new Selection(player, openInList);
  const drawing = new Drawing(
    player,
    { add: (ends) => edits.add(ends).then(report), update: (id, ends) => edits.update(id, ends).then(report) },
    preferences,
    selection,
  );
  stage.isForEditing = (event) => drawing.claims(event);
  player.timeline.arrivals.drawable = true;
  // Ids are positions, so once intervals come or go, the selected id may mean another interval.
  workspace.addEventListener("shown", () => {
    selection.select(workspace.arrival.keepsIds ? edits.follow(selection.id) : 0);
    drawing.renumber((id) => edits.follow(id));
  });

  /** @param {number} by */
  async function shiftSelected(by) {
    const { id } = selection;
    if (!id || id + by < 1 || id + by > player.scene.count) return;
    selection.id += by;
    report(await edits.reorder(id, id + by, true));
  }

  async function deleteSelected() {
    const { id } = selection;
    selection.select(0);
    if (id) report(await edits.remove(id));
  }

  return {
    ...list.commands,
    earlier: () => shiftSelected(-1),
    later: () => shiftSelected(1),
    edit: () => selection.id && openInList(selection.id),
    delete: deleteSelected,
    deselect: () => selection.select(0),
    undo: async () => report(await workspace.undo()),
    redo: async () => report(await workspace.redo()),
  };
}
