// The script of an exported run, whose scene is in the page itself.

import { connectCommands, pageIsReady } from "../shell/commands.js";
import { find } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { moveViewTo } from "../shell/view-look.js";

/** @type {import("./types.js").Replay} */
const replay = JSON.parse(find("#show").textContent ?? "");
const stage = new PageStage(replay.scene);
connectCommands(stage.commands);
stage.description = replay.description;
stage.player.addEventListener("frame", () => {
  stage.presenter.setHeading(replay.title, `step ${stage.player.step} / ${replay.scene.count}`);
});
stage.setLook(replay.look);
stage.show(replay.scene, replay.step);
const { axis = "scale", future = false, chain = false, hindsight = true } = replay.look;
stage.preferences.set({ axis, future, chain, optimum: hindsight ? "hindsight" : "prefix" });
moveViewTo(stage, replay.look);
pageIsReady();
stage.presenter.followAddress();
