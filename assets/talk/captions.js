// A caption for each of a slide's steps. The picture goes to the step whose caption is being written.

import { html } from "../player/dom.js";
import { part } from "../shell/page.js";

/** @import { Player } from "../player/player.js" */
/** @import { Draft } from "./draft.js" */

// A longer range lists only the steps that have a caption, and the one in the picture.
const MOST_LISTED = 40;

/**
 * @param {Draft} draft
 * @param {Player} player
 * @returns {(first: number, last: number) => void} shows the fields for these steps
 */
export function connectCaptions(draft, player) {
  const list = part("captions");
  let [from, to, listed] = [0, 0, ""];

  /** @param {number} step */
  function row(step) {
    const input = html("input", { type: "text", "aria-label": `Caption for step ${step}`, "data-caption": step });
    input.addEventListener("focus", () => player.seek(step));
    input.addEventListener("input", () => {
      const { [step]: _, ...others } = draft.slide?.captions ?? {};
      draft.revise({ captions: input.value ? { ...others, [step]: input.value } : others }, `caption ${step}`);
    });
    return html("label", {}, html("span", { class: "note" }, String(step)), input);
  }

  function show() {
    const captions = draft.slide?.captions ?? {};
    const all = Array.from({ length: to - from + 1 }, (_, index) => from + index);
    const steps = all.length <= MOST_LISTED ? all : all.filter((step) => step in captions || step === player.step);
    if (String(steps) !== listed && !list.contains(document.activeElement)) {
      listed = String(steps);
      list.replaceChildren(...steps.map(row));
    }
    for (const input of list.querySelectorAll("input")) {
      const text = captions[String(input.dataset.caption)] ?? "";
      if (input.value !== text) input.value = text;
    }
  }

  player.addEventListener("frame", show);
  return (first, last) => {
    [from, to] = [first, last];
    show();
  };
}
