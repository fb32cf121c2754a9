// The tour page: the paper's tour, or a speaker's own.

import { ExportDialog } from "../export/dialog.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { Kept } from "../shell/kept.js";
import { dismiss, report } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { addressOf, ask } from "../shell/server.js";
import { acceptFiles, textsOf } from "../shell/transfer.js";
import { Chapters } from "./chapters.js";
import { connectDrawing } from "./drawing.js";
import { connectNotes } from "./notes.js";
import { isNotesWindow, startNotesWindow } from "./notes-window.js";

/** @import { Commands } from "../shell/types.js" */
/** @import { Tour } from "./types.js" */

/** @param {Tour} paper */
export async function start(paper) {
  if (isNotesWindow()) return startNotesWindow();
  const stage = new PageStage(paper.chapters[0].runs[0].scene);
  const chapters = new Chapters(stage, paper, ({ recipe }, moves) => ask("tour-task", { recipe, moves }));
  /** @type {Kept<Record<string, string>>} The files of the speaker's own tour, by name. */
  const kept = new Kept("tour");
  /** @type {Record<string, string>} */
  let files = {};
  const exporter = new ExportDialog(
    () => ({ files }),
    () => chapters.tour.title,
  );

  /**
   * @param {Tour} tour
   * @param {Record<string, string>} source
   */
  function open(tour, source) {
    files = source;
    part("paper-tour").hidden = tour === paper;
    chapters.open(tour);
  }

  /** @param {Record<string, string>} source */
  async function openOwn(source) {
    const { result, error } = await ask("tour", { files: source });
    if (error) return report(error, "The tour could not be opened.");
    dismiss("error");
    kept.write(source);
    open(result, source);
  }

  chapters.addEventListener("beat", () => {
    const { fragment } = chapters.run;
    const { invitation, task } = chapters.beat;
    const link = part("chapter-link");
    link.setAttribute("href", addressOf(invitation?.address ?? `#${fragment}`));
    link.textContent = invitation?.words ?? "Open in the walkthrough";
    link.hidden = !invitation && (!fragment || Boolean(task));
  });
  /** @type {Commands} */
  const commands = {
    ...stage.commands,
    ...chapters.commands,
    ...connectDrawing(stage, chapters),
    ...exporter.commands,
    export: () => exporter.open(0),
    "open-tour": acceptFiles(async (chosen) => {
      history.replaceState(null, "", location.pathname);
      await openOwn(await textsOf(chosen));
    }, true),
    "paper-tour"() {
      kept.write({});
      open(paper, {});
    },
  };
  connectCommands({ ...commands, ...connectNotes(stage, chapters, commands) });

  open(paper, {});
  const own = kept.read((value) => Object.values(value).every((text) => typeof text === "string"));
  // A link to one of the paper's chapters means that tour, unless the speaker's own has such a chapter.
  const [id] = location.hash.slice(1).split("/");
  const meansPaper = paper.chapters.some((each) => each.id === id) && !JSON.stringify(own).includes(`\\"${id}\\"`);
  if (own && Object.keys(own).length && !meansPaper) await openOwn(own);
  pageIsReady();
  stage.presenter.followAddress();
}
