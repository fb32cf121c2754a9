// A chapter's text: the beats that have been read, and under them the current one.

import { html } from "../player/dom.js";
import { Frame } from "../player/frame.js";
import { part } from "../shell/page.js";
import { colourIntervals, connectPointing, paragraphsOf } from "./rich-text.js";
import { agree } from "./runs.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Beat, Chapter } from "./types.js" */

export class Prose {
  #root = part("chapter-text");
  #stage;
  /** @type {Chapter | null} */
  #chapter = null;
  /** @type {HTMLElement[]} */
  #beats = [];

  /**
   * @param {Stage} stage
   * @param {(beat: number) => void} goBackTo
   */
  constructor(stage, goBackTo) {
    const { player } = stage;
    this.#stage = stage;
    connectPointing(this.#root, stage);
    player.addEventListener("frame", () => this.#colourCurrent());
    this.#root.addEventListener("click", ({ target }) => {
      const index = this.#beats.findIndex((beat) => target instanceof Node && beat.contains(target));
      if (index >= 0 && index < this.#beats.length - 1 && getSelection()?.isCollapsed) goBackTo(index);
    });
  }

  /**
   * Only new beats are added, so that a screen reader says just those.
   * @param {Chapter} chapter
   * @param {number} current
   */
  show(chapter, current) {
    if (chapter !== this.#chapter) {
      this.#root.replaceChildren(html("h3", {}, chapter.title));
      [this.#chapter, this.#beats] = [chapter, []];
    }
    for (const later of this.#beats.splice(current + 1)) later.remove();
    for (const beat of chapter.beats.slice(this.#beats.length, current + 1)) {
      this.#beats.push(this.#root.appendChild(elementOf(beat)));
    }
    for (const [index, element] of this.#beats.entries()) {
      const { run, step, look } = chapter.beats[index];
      const { scene } = chapter.runs[run];
      const isOwn = (/** @type {number} */ other) => agree(scene, chapter.runs[chapter.beats[other].run].scene);
      element.classList.toggle("past", index < current);
      element.classList.toggle("elsewhere", !isOwn(current));
      element.classList.toggle("fresh", index > 0 && !isOwn(index - 1));
      element.title = index < current ? "Go back to this picture" : "";
      for (const name of element.querySelectorAll("[tabindex]"))
        name.setAttribute("tabindex", index < current ? "-1" : "0");
      colourIntervals(element, new Frame(scene, step), look);
    }
    // What was pointed at may have gone, and sends no event.
    this.#stage.inspector.inspect(0);
    this.#stage.light("");
  }

  scrollToCurrent() {
    const root = this.#root;
    const top = this.#beats.length > 1 ? (this.#beats.at(-1)?.offsetTop ?? 0) : 0;
    root.scrollTop = Math.min(top, root.scrollHeight);
  }

  #colourCurrent() {
    const { frame, options } = this.#stage.player;
    const current = this.#beats.at(-1);
    if (current) colourIntervals(current, frame, options.look);
  }
}

/** @param {Beat} beat */
function elementOf(beat) {
  const [text, suggestion] = [paragraphsOf(beat.text), paragraphsOf(beat.try ?? [])];
  const [invitation] = beat.task ? text.slice(-1) : suggestion;
  invitation?.classList.add("try");
  invitation?.prepend(html("strong", {}, "Try it. "));
  return html("div", { class: "beat" }, ...text, ...suggestion);
}
