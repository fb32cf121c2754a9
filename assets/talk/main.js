// The talk page. It is a tour whose chapters are the slides being edited, so it presents just as a tour does.

import { ExportDialog } from "../export/dialog.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { field } from "../shell/fields.js";
import { emptyTalk } from "../shell/kept-talk.js";
import { report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { ask } from "../shell/server.js";
import { download, fileStem } from "../shell/transfer.js";
import { Chapters } from "../show/chapters.js";
import { connectDrawing } from "../show/drawing.js";
import { connectNotes } from "../show/notes.js";
import { isNotesWindow, startNotesWindow } from "../show/notes-window.js";
import { connectAdding } from "./adding.js";
import { Draft } from "./draft.js";
import { connectForm } from "./form.js";
import { connectStrip } from "./strip.js";
import { Workshop } from "./workshop.js";

/** @import { Chapter } from "../show/types.js" */
/** @import { TalkBoot } from "./types.js" */

const NEED_A_SLIDE = ["present", "notes", "export", "save", "duplicate-slide", "delete-slide", "new-talk"];

/** @param {TalkBoot} boot */
export async function start(boot) {
  if (isNotesWindow()) return startNotesWindow();
  const draft = new Draft();
  const workshop = new Workshop(draft);
  const stage = new PageStage(boot.waiting.runs[0].scene);
  const first = { title: "", chapters: [{ ...boot.waiting, id: "1" }] };
  const chapters = new Chapters(stage, first, ({ recipe }, moves) => ask("tour-task", { recipe, moves }));
  const [showStrip, form, title] = [connectStrip(draft), connectForm(draft, stage), field("talk-title")];
  const exporter = new ExportDialog(
    () => ({ talk: draft.talk }),
    () => draft.talk.title,
  );
  /** @type {{index: number, chapter?: Chapter}} What the stage has. */
  let staged = { index: -1 };

  function show() {
    const { talk, index } = draft;
    const results = talk.slides.map((slide) => workshop.resultOf(slide));
    part("app").toggleAttribute("data-empty", !talk.slides.length);
    if (title.value !== talk.title) title.value = talk.title;
    for (const command of NEED_A_SLIDE) commandButton(command).disabled = !talk.slides.length;
    commandButton("slide-up").disabled = !index;
    commandButton("slide-down").disabled = index >= talk.slides.length - 1;
    commandButton("undo").disabled = !draft.past.length;
    commandButton("redo").disabled = !draft.future.length;
    showStrip(results);
    // A slide that is being changed keeps its picture until the new one is ready.
    const current = results[index]?.chapter ?? (index === staged.index ? staged.chapter : undefined);
    const listed = talk.slides.map(({ notes = "" }, place) => {
      const chapter = (place === index ? current : results[place]?.chapter) ?? boot.waiting;
      return { ...chapter, id: String(place + 1), beats: [{ ...chapter.beats[0], notes }] };
    });
    const [before, tour] = [staged, { title: talk.title, chapters: listed.length ? listed : first.chapters }];
    staged = { index, chapter: current };
    if (index === before.index && current === before.chapter) chapters.replace(tour);
    else chapters.openAt(tour, index, index === before.index && isSameRange(before.chapter, current));
    form.show(results[index]);
  }

  for (const change of ["change", "choose"]) {
    draft.addEventListener(change, () => {
      show();
      void workshop.work();
    });
  }
  workshop.addEventListener("ready", show);
  // The clicker, or the browser's Back button, has gone to another slide.
  chapters.addEventListener("beat", () => {
    const { index } = chapters;
    const slide = draft.talk.slides[index];
    if (index === draft.index || !slide) return;
    staged = { index, chapter: workshop.resultOf(slide)?.chapter };
    draft.choose(index);
  });
  title.addEventListener("input", () => draft.change({ ...draft.talk, title: title.value }, draft.index, "talk"));

  const commands = {
    ...stage.commands,
    ...chapters.commands,
    ...connectDrawing(stage, chapters),
    ...connectAdding(draft, boot),
    ...form.commands,
    ...exporter.commands,
    export: () => exporter.open(0),
    undo: () => stage.presenter.presenting || draft.undo(),
    redo: () => stage.presenter.presenting || draft.redo(),
    "slide-up": () => draft.move(draft.index, draft.index - 1),
    "slide-down": () => draft.move(draft.index, draft.index + 1),
    "delete-slide": () => draft.remove(),
    "new-talk"() {
      const warning = "This browser keeps one talk. Undo brings this one back only until the tab is closed.";
      if (confirm(`Start a new talk? ${warning} To keep it, cancel and press Save.`)) draft.change(emptyTalk(), 0);
    },
    async save() {
      const { result, error } = await ask("save-talk", { talk: draft.talk });
      if (error) report(error, "The talk could not be saved.");
      else download(`${fileStem(draft.talk.title)}.toml`, result);
    },
  };
  connectCommands({ ...commands, ...connectNotes(stage, chapters, commands) });

  draft.choose((Number.parseInt(location.hash.slice(1), 10) || draft.index + 1) - 1);
  show();
  void workshop.work();
  pageIsReady();
  stage.presenter.followAddress();
}

/** @type {(one?: Chapter, other?: Chapter) => boolean} If so, the picture stays at its step. */
const isSameRange = (one, other) =>
  one?.beats[0].step === other?.beats[0].step && one?.beats[0].until === other?.beats[0].until;
