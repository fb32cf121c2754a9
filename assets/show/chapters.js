// A tour's chapters on a stage. It needs no server, so an exported file uses it too.

import { html } from "../player/dom.js";
import { field, setOptions } from "../shell/fields.js";
import { commandButton, optionalPart, part } from "../shell/page.js";

/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Tour } from "./types.js" */

/** Dispatches "chapter" when one is shown. */
export class Chapters extends EventTarget {
  index = 0;
  #stage;

  /**
   * @param {PageStage} stage
   * @param {Tour} tour
   */
  constructor(stage, tour) {
    super();
    this.#stage = stage;
    this.tour = tour;
    /** @type {Commands} */
    this.commands = { "next-chapter": () => this.#turn(1), "previous-chapter": () => this.#turn(-1) };
    if (!optionalPart("chapters")) return;
    stage.presenter.turnPage = (by, wrap) => this.#turn(by, wrap, by < 0);
    field("chapters").addEventListener("change", () => this.#go(Number(field("chapters").value)));
    addEventListener("popstate", () => this.#show(this.#addressed()));
  }

  get current() {
    return this.tour.chapters[this.index];
  }

  /** @param {Tour} tour */
  open(tour) {
    this.tour = tour;
    const menu = optionalPart("chapters");
    if (menu)
      setOptions(
        menu,
        tour.chapters.map(({ title }, index) => [index, `${index + 1}. ${title}`]),
      );
    this.#show(this.#addressed());
  }

  #addressed() {
    return Math.max(
      0,
      this.tour.chapters.findIndex(({ id }) => `#${encodeURIComponent(id)}` === location.hash),
    );
  }

  /**
   * @param {number} by
   * @param {boolean} [wrap]
   * @param {boolean} [atEnd]
   */
  #turn(by, wrap = false, atEnd = false) {
    const { length } = this.tour.chapters;
    const index = wrap ? (this.index + by) % length : this.index + by;
    if (index < 0 || index >= length) return false;
    this.#go(index, wrap);
    if (atEnd) this.#stage.player.seek(this.current.scene.count);
    return true;
  }

  /**
   * @param {number} index
   * @param {boolean} [unattended] which must not fill the browser's history
   */
  #go(index, unattended = false) {
    try {
      history[unattended ? "replaceState" : "pushState"](
        null,
        "",
        `#${encodeURIComponent(this.tour.chapters[index].id)}`,
      );
    } catch {
      // A sandboxed frame has no address to change.
    }
    this.#show(index);
  }

  /** @param {number} index */
  #show(index) {
    this.index = index;
    const { title, text, scene, step, description, try: task } = this.current;
    Object.assign(this.#stage, { description, opening: text });
    this.#stage.show(scene, step);
    if (!optionalPart("chapters")) return;
    const { length } = this.tour.chapters;
    document.title = `${title} · ${this.tour.title}`;
    part("app").dataset.chapter = this.current.id;
    field("chapters").value = String(index);
    part("chapter-title").textContent = `Chapter ${index + 1} of ${length}`;
    const suggestion = task ? [html("p", { class: "try" }, html("strong", {}, "Try it. "), task)] : [];
    part("chapter-text").replaceChildren(
      html("h3", {}, title),
      ...text.map((words) => html("p", {}, words)),
      ...suggestion,
    );
    commandButton("previous-chapter").ariaDisabled = String(index === 0);
    commandButton("next-chapter").ariaDisabled = String(index === length - 1);
    this.dispatchEvent(new Event("chapter"));
  }
}
