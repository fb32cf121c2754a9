// Going through a tour's chapters and their beats. It needs no server, so an exported file uses it too.

import { html } from "../player/dom.js";
import { field, setOptions } from "../shell/fields.js";
import { commandButton, part } from "../shell/page.js";
import { Easel } from "./easel.js";
import { lastStepOf, outlookAt } from "./outlook.js";
import { Prose } from "./prose.js";
import { plainText } from "./rich-text.js";
import { TaskCard } from "./task-card.js";

/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { StateFinder, Tour } from "./types.js" */

/** Dispatches "beat" when one is shown, and "tour" when the rest of the tour has changed around it. */
export class Chapters extends EventTarget {
  /** @type {number | null} While a speaker's change is on show, the step at which the beat was left. */
  leftAt = null;
  #chapterIndex = 0;
  #beatIndex = 0;
  #stage;
  #easel;
  #prose;

  /**
   * @param {PageStage} stage
   * @param {Tour} tour
   * @param {StateFinder} findState
   */
  constructor(stage, tour, findState) {
    super();
    this.#stage = stage;
    this.tour = tour;
    this.#easel = new Easel(stage);
    this.#prose = new Prose(stage, (beat) => this.#go(this.#chapterIndex, beat));
    this.task = new TaskCard(stage, this.#easel, findState);
    /** Where there is no run to step through, the arrow keys go through the beats. */
    const stepOr = (/** @type {string} */ step, /** @type {string} */ turn) => (/** @type {HTMLElement} */ button) =>
      stage.commands[!this.chapter.stepwise && (this.beat.task || this.beat.look.playback === false) ? turn : step](
        button,
      );
    /** @type {Commands} */
    this.commands = {
      ...this.task.commands,
      "next-chapter": () => this.#go(this.#chapterIndex + 1, 0),
      "previous-chapter": () => this.#go(this.#chapterIndex - 1, 0),
      return: () => this.#easel.returnToStep(),
      forward: stepOr("forward", "next"),
      back: stepOr("back", "previous"),
    };
    stage.presenter.turnPage = (by, unattended) => this.#turn(by, unattended);
    field("chapters").addEventListener("change", () => this.#go(Number(field("chapters").value), 0));
    addEventListener("popstate", () => this.#showAddressed());
  }

  get chapter() {
    return this.tour.chapters[this.#chapterIndex];
  }

  get beat() {
    return this.chapter.beats[this.#beatIndex];
  }

  get index() {
    return this.#chapterIndex;
  }

  get run() {
    return this.chapter.runs[this.beat.run];
  }

  get outlook() {
    const step = this.leftAt ?? this.#stage.player.step;
    const outlook = outlookAt(this.tour, this.#chapterIndex, this.#beatIndex, step, this.task.isOpen);
    return this.leftAt === null ? outlook : { ...outlook, place: `${outlook.place} · changed live; R returns` };
  }

  /** @param {Tour} tour */
  open(tour) {
    this.#list(tour);
    this.#showAddressed();
  }

  /**
   * @param {Tour} tour
   * @param {number} index of the chapter to show
   * @param {boolean} keepsStep
   */
  openAt(tour, index, keepsStep) {
    const { step } = this.#stage.player;
    this.#list(tour);
    this.#go(index, 0, true);
    if (keepsStep && !this.beat.task) this.#stage.player.seek(step);
  }

  /** @param {Tour} tour in which the current chapter's picture is as it was */
  replace(tour) {
    this.#list(tour);
    this.#showPlace();
    this.dispatchEvent(new Event("tour"));
  }

  /** @param {number} step */
  showAgain(step) {
    this.#show(this.#chapterIndex, this.#beatIndex);
    if (!this.beat.task) this.#stage.player.seek(step);
  }

  /** @param {Tour} tour */
  #list(tour) {
    this.tour = tour;
    setOptions(
      part("chapters"),
      tour.chapters.map(({ title }, index) => [index, `${index + 1}. ${title}`]),
    );
  }

  /** An address such as `#transfers` names a chapter, and `#transfers/2` its second beat. */
  #showAddressed() {
    const [name, number] = location.hash.slice(1).split("/");
    const { chapters } = this.tour;
    const index = chapters.findIndex(({ id }) => encodeURIComponent(id) === name);
    const beat = Number(number) - 1;
    this.#show(Math.max(0, index), chapters[index]?.beats[beat] ? beat : 0);
  }

  /**
   * @param {number} by
   * @param {boolean} unattended
   */
  #turn(by, unattended) {
    // An audience sees a task's answer before the tour goes on.
    if (by > 0 && (unattended || this.#stage.presenter.presenting) && this.task.isOpen) {
      this.task.showAnswer();
      return true;
    }
    const { chapters } = this.tour;
    const index = unattended ? (this.#chapterIndex + by) % chapters.length : this.#chapterIndex + by;
    if (this.chapter.beats[this.#beatIndex + by]) this.#go(this.#chapterIndex, this.#beatIndex + by);
    else if (chapters[index]) this.#go(index, by > 0 ? 0 : chapters[index].beats.length - 1, unattended);
    else return false;
    if (by < 0 && !this.beat.task) this.#stage.player.seek(lastStepOf(this.chapter, this.beat));
    return true;
  }

  /**
   * @param {number} chapter
   * @param {number} beat
   * @param {boolean} [unattended] which must not fill the browser's history
   */
  #go(chapter, beat, unattended = false) {
    const id = this.tour.chapters[chapter]?.id;
    if (id === undefined) return false;
    try {
      const change = unattended || chapter === this.#chapterIndex ? "replaceState" : "pushState";
      history[change](null, "", `#${encodeURIComponent(id)}${beat ? `/${beat + 1}` : ""}`);
    } catch {
      // A sandboxed frame has no address to change.
    }
    this.#show(chapter, beat);
    return true;
  }

  /**
   * @param {number} chapterIndex
   * @param {number} beatIndex
   */
  #show(chapterIndex, beatIndex) {
    [this.#chapterIndex, this.#beatIndex] = [chapterIndex, beatIndex];
    const { chapter, beat } = this;
    const app = part("app");
    Object.assign(app.dataset, { chapter: chapter.id, beat: beatIndex + 1 });
    app.toggleAttribute("data-beats", !chapter.stepwise);
    app.toggleAttribute("data-ranged", beat.until !== undefined);
    app.removeAttribute("data-live");
    this.leftAt = null;
    const [captioned, last] = [Object.keys(this.run.scene.captions).map(Number), lastStepOf(chapter, beat)];
    // Under its title, a slide needs no line that only repeats it.
    const isCaptioned = beat.look.caption !== chapter.title || captioned.some((at) => beat.step <= at && at <= last);
    app.toggleAttribute("data-uncaptioned", !isCaptioned && !chapter.stepwise);
    this.#stage.opening = chapter.stepwise ? beat.text.map(plainText) : [];
    app.toggleAttribute("data-caption-is-title", beat.look.caption === chapter.title);
    this.#prose.show(chapter, beatIndex);
    this.#showPlace();
    this.task.begin(beat);
    if (!beat.task) this.#easel.show({ ...beat, scene: chapter.runs[beat.run].scene });
    /** @type {[number, number] | null} */
    const steps = chapter.stepwise ? [0, Infinity] : beat.until === undefined ? null : [beat.step, beat.until];
    this.#stage.presenter.setPage(steps, !chapter.stepwise);
    this.dispatchEvent(new Event("beat"));
    this.#prose.scrollToCurrent();
  }

  #showPlace() {
    const { chapters, title } = this.tour;
    const { beats } = this.chapter;
    const stepwise = this.chapter.stepwise || lastStepOf(this.chapter, this.beat) > this.beat.step;
    const [isFirst, isLast] = [this.#chapterIndex === 0, this.#chapterIndex === chapters.length - 1];
    document.title = `${this.chapter.title} · ${title}`;
    field("chapters").value = String(this.#chapterIndex);
    this.#stage.presenter.setHeading(this.chapter.title, `${this.#chapterIndex + 1} / ${chapters.length}`);
    part("chapter-title").textContent = `Chapter ${this.#chapterIndex + 1} of ${chapters.length}`;
    part("dots").ariaLabel = `Part ${this.#beatIndex + 1} of ${beats.length}`;
    part("dots").replaceChildren(
      ...beats.map((_, index) => html("i", index > this.#beatIndex ? {} : { class: "read" })),
    );
    const idle = {
      "previous-chapter": isFirst,
      "next-chapter": isLast,
      previous: isFirst && !stepwise && !this.#beatIndex,
      next: isLast && !stepwise && this.#beatIndex === beats.length - 1,
    };
    for (const [command, off] of Object.entries(idle)) commandButton(command).ariaDisabled = String(off);
  }
}
