// The script of an exported tour. Its scenes, and the states of its tasks, are in the page itself.

import { oncePer } from "../player/dom.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { find } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { Chapters } from "./chapters.js";
import { connectNotes } from "./notes.js";
import { isNotesWindow, startNotesWindow } from "./notes-window.js";

/** @import { StateFinder, Task, TaskState, Tour } from "./types.js" */

/** @type {(task: Task) => Promise<TaskState[]>} */
const unpack = oncePer(({ packed = "" }) => {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"))).json();
});

/** @type {StateFinder} */
async function findPacked(task, moves) {
  const result = (await unpack(task)).find((state) => JSON.stringify(state.moves) === JSON.stringify(moves));
  return result ? { result } : { error: { message: "This file does not hold that move. Start again." } };
}

function start() {
  /** @type {Tour} */
  const tour = JSON.parse(find("#show").textContent ?? "");
  const stage = new PageStage(tour.chapters[0].runs[0].scene);
  const chapters = new Chapters(stage, tour, findPacked);
  const commands = { ...stage.commands, ...chapters.commands };
  connectCommands({ ...commands, ...connectNotes(stage, chapters, commands) });
  chapters.open(tour);
  pageIsReady();
  stage.presenter.followAddress();
}

if (isNotesWindow()) startNotesWindow();
else start();
