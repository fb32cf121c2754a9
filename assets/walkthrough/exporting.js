// Exporting the walkthrough's run, in the view that the page has.

import { ExportDialog } from "../export/dialog.js";
import { clamp } from "../player/dom.js";
import { dialog, field } from "../shell/fields.js";
import { connectLookSwitches } from "../shell/look-switches.js";
import { lookOfView } from "../shell/view-look.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Look } from "../player/types.js" */
/** @import { Stage } from "../shell/stage.js" */
/** @import { Commands } from "../shell/types.js" */

/**
 * @param {Workspace} workspace
 * @param {Stage} stage
 * @returns {Commands}
 */
export function connectExport(workspace, stage) {
  const [title, first, last] = ["export-title", "export-first", "export-last"].map(field);
  /** @type {Look} The lanes and figures that were chosen last. */
  let look = {};
  const exporter = new ExportDialog(subject, () => title.value || workspace.shown.title);
  const showLook = connectLookSwitches("export-look", (changed) => {
    look = { ...look, ...changed };
    void exporter.preview();
  });

  /**
   * @param {string} extent
   * @returns {object}
   */
  function subject(extent) {
    const { count } = stage.player.scene;
    const from = clamp(Math.round(Number(first.value)), 0, count);
    const to = last.value ? clamp(Math.round(Number(last.value)), from, count) : count;
    const steps = { steps: { steps: [from, to] }, step: { step: Math.min(from + exporter.page, to) } }[extent];
    // Left as it is, the title also names the order of arrival.
    const own = title.value === workspace.shown.title ? undefined : title.value;
    return { document: workspace.document, title: own, look: { ...lookOfView(stage), ...look }, ...steps };
  }

  function open() {
    const { scene, step } = stage.player;
    [title.value, first.value, last.value] = [workspace.shown.title, "0", String(scene.count)];
    first.max = last.max = String(scene.count);
    showLook(look, scene);
    return exporter.open(step);
  }

  return {
    ...exporter.commands,
    export: open,
    "share-page"() {
      dialog("share").close();
      void open();
      return exporter.exportAs("html", "run");
    },
  };
}
