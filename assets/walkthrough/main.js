// Puts the page together, once Dash has rendered the layout.

import { part } from "../player/dom.js";
import { Inspector } from "../player/inspector.js";
import { connectNavigation } from "../player/navigation.js";
import { Player } from "../player/player.js";
import { connectChart } from "./chart.js";
import { connectCommands } from "./commands.js";
import { Continuity } from "./continuity.js";
import { Drawing } from "./drawing.js";
import { Edits } from "./edits.js";
import { connectFiles } from "./files.js";
import { ListEditor } from "./list-editor.js";
import { report } from "./notices.js";
import { ScriptEditor } from "./script-editor.js";
import { Selection } from "./selection.js";
import { Preferences } from "./settings.js";
import { connectSetup } from "./setup.js";
import { connectSharing } from "./sharing.js";
import { connectView } from "./view.js";
import { Workspace } from "./workspace.js";

/** @import { Boot, Doc } from "./types.js" */

/** @param {string} bootText */
export async function start(bootText) {
  /** @type {Boot} */
  const boot = JSON.parse(bootText);
  const preferences = new Preferences();
  preferences.set({ axis: boot.first.shown.scene.axis.preferred });
  const workspace = new Workspace(boot.first.document, boot.first.shown);
  const player = new Player(workspace.shown.scene);
  const view = connectView(workspace, player, preferences);

  const edits = new Edits(workspace);
  const list = new ListEditor(workspace, edits, new Inspector(player));
  const script = new ScriptEditor(workspace);
  const selection = new Selection(player, edits, (id) => {
    preferences.set({ panel: "list" });
    list.focus(id);
  });
  const drawing = new Drawing(player, edits, preferences, selection);
  connectNavigation(player, (event) => drawing.claims(event));
  connectSetup(workspace);
  connectChart(workspace, player);
  // Ids are positions, so once intervals come or go, the selected id may mean another interval.
  workspace.addEventListener("shown", () => workspace.arrival.keepsIds || selection.select(0));

  /**
   * An adversary or a blank page meets the chosen algorithm; an example is about its own.
   * @param {Doc} document
   */
  async function load(document) {
    const isExample = document.source.kind === "instance" && document !== boot.blank;
    const { algorithm } = isExample ? document : workspace.document;
    report(await workspace.change({ ...document, algorithm }, { kind: "load" }));
  }
  /** @param {string} name */
  const dialog = (name) => /** @type {HTMLDialogElement} */ (part(`${name}-dialog`));

  connectCommands({
    ...view,
    ...preferences.commands,
    ...list.commands,
    ...script.commands,
    ...selection.commands,
    ...connectSharing(workspace),
    ...connectFiles(workspace, boot.largestFile, (text, failure) => {
      preferences.set({ panel: "script" });
      script.edit(text, failure);
    }),
    undo: async () => report(await workspace.undo()),
    redo: async () => report(await workspace.redo()),
    new: () => load(boot.blank),
    gallery: () => dialog("gallery").showModal(),
    help: () => dialog("help").showModal(),
    close: (button) => button.closest("dialog")?.close(),
    exhibit(button) {
      dialog("gallery").close();
      return load(boot.gallery[String(button.dataset.name)]);
    },
  });

  const continuity = new Continuity(workspace, player, preferences, script.drafts);
  script.addEventListener("draft", () => continuity.saveSoon());
  await continuity.start();
  part("app").dataset.ready = "";
}
