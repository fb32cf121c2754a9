// Presenting: the stage alone, magnified to fill the screen; a clicker's keys; and an unattended loop.

/** @import { Player } from "../player/player.js" */
/** @import { Commands } from "./types.js" */

// The stage is laid out at no less than this size, and then scaled up.
const LEAST = { width: 720, height: 540 };
// A tour's paragraph needs more room than a step's sentence.
const LEAST_WITH_PARAGRAPH = { width: 860, height: 640 };
const REST_MS = 4000;
const READING_MS = 12000;

export class Presenter {
  /** @type {(by: number, unattended: boolean) => boolean} Goes to a neighbouring beat or chapter, if there is one. */
  turnPage = () => false;
  #stepwise = true;
  #player;
  #looping = false;
  #timer = 0;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    /** @type {Commands} */
    this.commands = {
      present: () => this.#present(!this.presenting),
      loop: () => this.#loop(!this.#looping),
      next: () => this.#click(1),
      previous: () => this.#click(-1),
    };
    addEventListener("resize", () => this.#magnify());
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.#present(false));
    addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || document.querySelector("dialog[open]")) return;
      this.#present(false);
      this.#loop(false);
    });
    player.addEventListener("playing", () => this.#goOnLater());
  }

  /** @param {boolean} on whether a clicker goes through the run's steps before it turns the page */
  set stepwise(on) {
    this.#stepwise = on;
    this.#allowDrawing();
    this.#magnify();
  }

  /** An address with `?present` or `?loop` starts so. */
  followAddress() {
    const query = new URLSearchParams(location.search);
    if (query.has("present") || query.has("loop")) this.#present(true);
    if (query.has("loop")) this.#loop(true);
  }

  get presenting() {
    return "presenting" in document.documentElement.dataset;
  }

  /** @param {boolean} on */
  #present(on) {
    if (on === this.presenting) return;
    const root = document.documentElement;
    root.toggleAttribute("data-presenting", on);
    this.#allowDrawing();
    this.#magnify();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    // A frame, a phone or a page that nobody has touched may not go full screen. The large stage still works.
    if (on && navigator.userActivation?.isActive) root.requestFullscreen?.().catch(() => {});
    else if (!on && document.fullscreenElement) void document.exitFullscreen();
  }

  /** Nobody draws while presenting, except in a beat's task. */
  #allowDrawing() {
    this.#player.timeline.arrivals.presenting = this.presenting && this.#stepwise;
  }

  #magnify() {
    const { width, height } = this.#stepwise ? LEAST : LEAST_WITH_PARAGRAPH;
    const factor = Math.max(1, Math.min(innerWidth / width, innerHeight / height));
    document.documentElement.style.setProperty("--magnify", String(factor));
  }

  /** @param {number} by */
  #click(by) {
    this.#loop(false);
    const target = this.#player.step + by;
    if (this.#stepwise && target >= 0 && target <= this.#player.scene.count) this.#player.seek(target);
    else this.turnPage(by, false);
  }

  /** @param {boolean} on */
  #loop(on) {
    if (on === this.#looping) return;
    this.#looping = on;
    document.querySelector("[data-command=loop]")?.setAttribute("aria-pressed", String(on));
    clearTimeout(this.#timer);
    if (!on) this.#player.pause();
    else if (this.#stepwise) this.#player.play();
    else this.#goOnLater();
  }

  /** At the end of a run or a beat, rest, then turn the page and leave time to read it. */
  #goOnLater() {
    const player = this.#player;
    clearTimeout(this.#timer);
    if (!this.#looping || player.playing || (this.#stepwise && player.step < player.scene.count)) return;
    const rest = this.#stepwise ? REST_MS : READING_MS;
    this.#timer = setTimeout(() => {
      const reading = this.turnPage(1, true) ? READING_MS : 0;
      if (this.#stepwise) this.#timer = setTimeout(() => player.play(), reading / player.speed);
      else this.#goOnLater();
    }, rest / player.speed);
  }
}
