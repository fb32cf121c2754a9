// The script of an exported page, whose scenes are in the page itself.

import { connectCommands, pageIsReady } from "../shell/commands.js";
import { find } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { Chapters } from "./chapters.js";

/** @type {import("./types.js").Tour} */
const tour = JSON.parse(find("#show").textContent ?? "");
const stage = new PageStage(tour.chapters[0].scene);
const chapters = new Chapters(stage, tour);
connectCommands({ ...stage.commands, ...chapters.commands });
chapters.open(tour);
pageIsReady();
stage.presenter.followAddress();
