// Where slides come from: the walkthrough, the gallery, the built-in tour, or a file.

import { LAST_STEP } from "../editing/workspace.js";
import { dialog, field } from "../shell/fields.js";
import { tooManySlides } from "../shell/kept-talk.js";
import { dismiss, notify, report } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { walkthroughDocument } from "../shell/stored-document.js";
import { acceptFiles, textsOf } from "../shell/transfer.js";

/** @import { Commands, Doc } from "../shell/types.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Slide, TalkBoot } from "./types.js" */

/**
 * @param {Draft} draft
 * @param {TalkBoot} boot
 * @returns {Commands}
 */
export function connectAdding(draft, { words, gallery, mostSlides }) {
  const menu = field("add-slide");
  const picks = [...part("chapter-picks").querySelectorAll("button")];

  /** @param {Slide[]} slides */
  function add(slides) {
    if (draft.talk.slides.length + slides.length <= mostSlides) draft.insert(slides);
    else notify("error", tooManySlides(mostSlides));
  }

  /**
   * @param {Doc | undefined} document
   * @param {number} [until] the last step, as far as the run goes
   */
  async function slideOf(document, until) {
    if (!document) return notify("info", "The walkthrough has no run yet. Open it, and set one up.");
    const { result, error } = await ask("slide-of", { document, until });
    report(error, "No slide could be made.");
    return result;
  }

  menu.addEventListener("change", async () => {
    const [kind, name] = menu.value.split(":");
    menu.value = "";
    if (kind === "words") return add([words]);
    if (kind === "tour") return dialog("chapters").showModal();
    // An example is there to be played.
    const slide = await (name ? slideOf({ ...gallery[name], step: 1 }, LAST_STEP) : slideOf(walkthroughDocument()));
    if (slide) add([slide]);
  });

  return {
    "title-slide": () => add([{ ...words, title: draft.talk.title }]),
    "duplicate-slide": () => draft.slide && add([draft.slide]),
    "from-tour": () => dialog("chapters").showModal(),
    "pick-chapter"(button) {
      button.ariaPressed = String(button.ariaPressed !== "true");
    },
    "pick-all"() {
      for (const button of picks) button.ariaPressed = "true";
    },
    async "add-chapters"() {
      const chapters = picks.flatMap((button, index) => (button.ariaPressed === "true" ? [index + 1] : []));
      dialog("chapters").close();
      const { result, error } = await ask("open-talk", { chapters });
      if (error) return report(error, "The slides could not be made.");
      for (const button of picks) button.ariaPressed = "false";
      if (result.slides.length) add(result.slides);
    },
    async "replace-run"() {
      const { index, slide: old } = draft;
      const document = walkthroughDocument();
      // A range of steps is the slide's own, and a single step is the walkthrough's.
      const { step = 0, until = 0 } = old ?? {};
      const fresh = await (document && step < until ? slideOf({ ...document, step }, until) : slideOf(document));
      if (!fresh || !old || draft.talk.slides[index] !== old) return;
      const { title, text, markup, notes, lanes, figures } = old;
      const slide = {
        ...fresh,
        title,
        text,
        markup,
        notes,
        lanes,
        figures,
        captions: { ...fresh.captions, ...old.captions },
      };
      draft.change({ ...draft.talk, slides: draft.talk.slides.with(index, slide) }, index);
    },
    "open-talk": acceptFiles(async (chosen) => {
      const { result, error } = await ask("open-talk", { files: await textsOf(chosen) });
      if (error) return report(error, "The talk could not be opened.");
      dismiss("error");
      const { title, slides } = draft.talk;
      draft.change(result, 0);
      const undo = { label: "Undo", run: () => draft.undo() };
      if (slides.length) notify("info", `This has taken the place of “${title}”.`, undo);
    }, true),
  };
}
