// The walkthrough's part in a talk: keeping its run as a slide, and being presented as it is.

import { keptTalk, readTalk, tooManySlides } from "../shell/kept-talk.js";
import { connectLiveMenu } from "../shell/live-menu.js";
import { notify, report } from "../shell/notices.js";
import { addressOf, ask } from "../shell/server.js";
import { lookOfView, moveViewTo } from "../shell/view-look.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Boot, Commands } from "../shell/types.js" */

/**
 * @param {Workspace} workspace
 * @param {PageStage} stage
 * @param {Boot} boot
 * @returns {Commands}
 */
export function connectTalking(workspace, stage, { mostSlides }) {
  const { presenter, player } = stage;
  /** The document as it was before the speaker's first change. */
  let prepared = workspace.document;
  let isChanged = false;
  let view = lookOfView(stage);
  const menu = connectLiveMenu(presenter, async (algorithm) => {
    report(await workspace.change({ ...workspace.document, algorithm, outcome: undefined }, { kind: "vary" }));
  });

  presenter.addEventListener("presenting", () => {
    [prepared, isChanged, view] = [workspace.document, false, lookOfView(stage)];
  });
  workspace.addEventListener("history", () => {
    if (!isChanged) prepared = workspace.history.past.at(-1) ?? prepared;
    isChanged = true;
  });
  workspace.addEventListener("shown", () => {
    menu.show(workspace.document.algorithm);
    presenter.fit();
  });
  player.addEventListener("frame", () => {
    presenter.setHeading(workspace.shown.title, `step ${player.step} / ${player.scene.count}`);
  });

  return {
    "switch-algorithm": menu.open,
    async restore() {
      if (!presenter.presenting) return;
      const failure = isChanged ? workspace.change(prepared, { kind: "vary" }) : null;
      isChanged = false;
      report(await failure);
      moveViewTo(stage, view);
    },
    async "add-to-talk"() {
      const look = lookOfView(stage);
      const { result, error } = await ask("slide-of", { document: workspace.document });
      if (error) return report(error, "No slide could be made.");
      const { title, slides } = readTalk();
      if (slides.length >= mostSlides) return notify("error", tooManySlides(mostSlides));
      if (!keptTalk.write({ title, slides: [...slides, { ...result, ...look }] }, false))
        return notify("error", "This browser has no room to keep that slide.");
      const number = slides.length + 1;
      const open = { label: "Open the talk", run: () => location.assign(addressOf(`talk#${number}`)) };
      notify("info", `Added as slide ${number} of “${title}”.`, open);
    },
  };
}
