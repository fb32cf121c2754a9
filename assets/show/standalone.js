// The script of an exported page, whose scenes are in the page itself.

import { find } from "../player/dom.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { Stage } from "../shell/stage.js";
import { Chapters } from "./chapters.js";

/** @type {import("../shell/types.js").Tour} */
const tour = JSON.parse(find("#show").textContent ?? "");
const stage = new Stage(tour.chapters[0].scene);
const chapters = new Chapters(stage, tour);
connectCommands({ ...stage.commands, ...chapters.commands });
chapters.open(tour);
pageIsReady();
stage.presenter.followAddress();
