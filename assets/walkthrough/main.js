// Puts the walkthrough together, once Dash has rendered its layout.

import { connectEditor } from "../editing/editor.js";
import { Workspace } from "../editing/workspace.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { dialog } from "../shell/fields.js";
import { report } from "../shell/notices.js";
import { PageStage } from "../shell/page-stage.js";
import { connectChart } from "./chart.js";
import { rulePanel, scriptPanel } from "./code-panels.js";
import { Continuity } from "./continuity.js";
import { connectExport } from "./exporting.js";
import { connectFiles } from "./files.js";
import { connectSearch } from "./search.js";
import { connectSetup } from "./setup.js";
import { connectSharing } from "./sharing.js";

/** @import { Boot, Doc } from "../shell/types.js" */

/** @param {Boot} boot */
export async function start(boot) {
  const workspace = new Workspace(boot.first.document, boot.first.shown);
  const stage = new PageStage(workspace.shown.scene);
  const { player, preferences } = stage;
  const editing = connectEditor(workspace, stage);

  /** @type {Map<string, string>} */
  const drafts = new Map();
  const panels = { script: scriptPanel(workspace, drafts, player), rule: rulePanel(workspace, drafts) };
  connectSetup(workspace, stage, panels.rule);

  /**
   * An example is about its own algorithm, and Theorem 3 about a randomized one. The rest meet the chosen one.
   * @param {Doc} document
   */
  async function load(document) {
    const { algorithm, rule, compare } = workspace.document;
    const isExample = document.source.kind === "instance" && document !== boot.blank;
    const needsCoins = document === boot.gallery.theorem3 && algorithm !== "custom" && !workspace.shown.scene.chance;
    const chosen = isExample || needsCoins ? { rule } : { algorithm, rule, compare };
    report(await workspace.change({ ...document, ...chosen }, { kind: "load" }));
  }

  connectCommands({
    ...stage.commands,
    ...editing,
    ...panels.script.commands,
    ...panels.rule.commands,
    ...connectChart(workspace, player),
    ...connectSharing(workspace),
    ...connectExport(workspace),
    ...connectSearch(workspace, panels.rule),
    ...connectFiles(workspace, boot, (kind, text, failure) => {
      preferences.set({ panel: kind });
      panels[kind].edit(text, failure);
      if (!failure) void panels[kind].run();
    }),
    new: () => load(boot.blank),
    gallery: () => dialog("gallery").showModal(),
    exhibit(button) {
      dialog("gallery").close();
      return load(boot.gallery[String(button.dataset.name)]);
    },
  });

  const continuity = new Continuity(workspace, player, preferences, drafts);
  for (const panel of Object.values(panels)) panel.addEventListener("draft", () => continuity.saveSoon());
  await continuity.start();
  pageIsReady();
  stage.presenter.followAddress();
}
