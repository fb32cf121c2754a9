// Puts the walkthrough together, once Dash has rendered its layout.

import { connectEditor } from "../editing/editor.js";
import { Workspace } from "../editing/workspace.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { dialog, field } from "../shell/fields.js";
import { report } from "../shell/notices.js";
import { commandButton } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { connectChart } from "./chart.js";
import { rulePanel, scriptPanel } from "./code-panels.js";
import { Continuity } from "./continuity.js";
import { connectExport } from "./exporting.js";
import { connectFiles } from "./files.js";
import { connectProving } from "./proving.js";
import { connectSearch } from "./search.js";
import { connectSetup } from "./setup.js";
import { connectSharing } from "./sharing.js";
import { connectTalking } from "./talking.js";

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
    const { rule, compare, fee } = workspace.document;
    // Fixed answers, or what an algorithm was told, fit only the run that they were given for.
    const [family] = workspace.document.algorithm.split(":");
    const own = workspace.shown.scene.algorithm.told ? family : workspace.document.algorithm;
    const algorithm = family === "answers" ? document.algorithm : own;
    const isExample = document.source.kind === "instance" && document !== boot.blank;
    const needsCoins = document === boot.gallery.theorem3 && algorithm !== "custom" && !workspace.shown.scene.chance;
    const chosen = isExample || needsCoins ? { rule } : { algorithm, rule, compare, fee };
    report(await workspace.change({ ...document, ...chosen }, { kind: "load" }));
  }

  connectCommands({
    ...stage.commands,
    ...editing,
    ...panels.script.commands,
    ...panels.rule.commands,
    ...connectChart(workspace, player),
    ...connectSharing(workspace),
    ...connectExport(workspace, stage),
    ...connectTalking(workspace, stage, boot),
    ...connectSearch(workspace, panels.rule),
    ...connectProving(workspace, panels.script),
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
  followInvitation();
}

/** A link from the tour may ask for a dialog, as in ?open=prove. */
function followInvitation() {
  const asked = new URLSearchParams(location.search);
  const name = asked.get("open");
  if (name !== "prove" && name !== "break") return;
  history.replaceState(history.state, "", location.pathname);
  field("break-lengths").value = asked.get("lengths") ?? "";
  commandButton(name).click();
}
