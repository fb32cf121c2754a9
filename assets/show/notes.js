// The talk's side of the speaker's window. That window is this same page, opened with `?notes`, so it also works in an
// exported file. It is told what to show, and sends back the keys that are pressed in it.

import { notify } from "../shell/notices.js";

/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Chapters } from "./chapters.js" */
/** @import { Prompt } from "./types.js" */

const FORWARDED = ["next", "previous", "blank", "restore"];

/**
 * @param {PageStage} stage
 * @param {Chapters} chapters
 * @param {Commands} commands
 * @returns {Commands}
 */
export function connectNotes({ player, presenter, preferences }, chapters, commands) {
  /** @type {Window | null} */
  let notes = null;
  let timer = 0;

  function tell() {
    if (!notes || notes.closed) return;
    const { theme } = preferences.values;
    /** @type {Prompt} */
    const prompt = { ...chapters.outlook, theme, isBlank: presenter.isBlank, isPresenting: presenter.presenting };
    // A file on disk has no origin to name.
    notes.postMessage(prompt, location.protocol === "file:" ? "*" : location.origin);
  }

  function tellSoon() {
    clearTimeout(timer);
    if (notes) timer = setTimeout(tell);
  }

  player.addEventListener("frame", tellSoon);
  for (const change of ["beat", "tour"]) chapters.addEventListener(change, tellSoon);
  chapters.task.addEventListener("state", tellSoon);
  preferences.addEventListener("theme", tellSoon);
  for (const change of ["blank", "presenting"]) presenter.addEventListener(change, tellSoon);
  // The window calls every second, so that it finds this page again after either has been reloaded.
  addEventListener("message", ({ source, origin, data }) => {
    const sender = /** @type {Window | null} */ (source);
    if (sender?.opener !== window || origin !== window.origin) return;
    if (sender !== notes || data === "start") {
      notes = sender;
      tellSoon();
    }
    if (FORWARDED.includes(data)) commands[data]?.(document.body);
  });

  return {
    notes() {
      presenter.expectWindow();
      if (notes && !notes.closed) return notes.focus();

      if (!open("?notes", "aois-notes", "popup,width=1100,height=720"))
        notify("error", "The browser would not open the speaker’s window. Allow pop-ups for this page.");
    },
  };
}
