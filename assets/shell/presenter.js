// Presenting: the stage alone, magnified to fill the screen; a clicker's keys; and an unattended loop.

/** @import { Player } from "../player/player.js" */
/** @import { Commands } from "./types.js" */

// The stage is laid out at no less than this size, and then scaled up.
const LEAST = { width: 720, height: 540 };
const REST_MS = 4000;

export class Presenter {
  /** @type {(by: number, wrap: boolean) => boolean} Goes to a neighbouring chapter, if there is one. */
  turnPage = () => false;
  #player;
  #looping = false;
  #timer = 0;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    /** @type {Commands} */
    this.commands = {
      present: () => this.#present(!this.#presenting),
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

  /** An address with `?present` or `?loop` starts so. */
  followAddress() {
    const query = new URLSearchParams(location.search);
    if (query.has("present") || query.has("loop")) this.#present(true);
    if (query.has("loop")) this.#loop(true);
  }

  get #presenting() {
    return "presenting" in document.documentElement.dataset;
  }

  /** @param {boolean} on */
  #present(on) {
    if (on === this.#presenting) return;
    const root = document.documentElement;
    root.toggleAttribute("data-presenting", on);
    this.#player.timeline.arrivals.presenting = on;
    this.#magnify();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    // A frame, a phone or a page that nobody has touched may not go full screen. The large stage still works.
    if (on && navigator.userActivation?.isActive) root.requestFullscreen?.().catch(() => {});
    else if (!on && document.fullscreenElement) void document.exitFullscreen();
  }

  #magnify() {
    const factor = Math.max(1, Math.min(innerWidth / LEAST.width, innerHeight / LEAST.height));
    document.documentElement.style.setProperty("--magnify", String(factor));
  }

  /** @param {number} by */
  #click(by) {
    this.#loop(false);
    const target = this.#player.step + by;
    if (target >= 0 && target <= this.#player.scene.count) this.#player.seek(target);
    else this.turnPage(by, false);
  }

  /** @param {boolean} on */
  #loop(on) {
    if (on === this.#looping) return;
    this.#looping = on;
    document.querySelector("[data-command=loop]")?.setAttribute("aria-pressed", String(on));
    clearTimeout(this.#timer);
    if (on) this.#player.play();
    else this.#player.pause();
  }

  /** At the end of a run, rest, then turn the page and leave time to read it. */
  #goOnLater() {
    const player = this.#player;
    clearTimeout(this.#timer);
    if (!this.#looping || player.playing || player.step < player.scene.count) return;
    this.#timer = setTimeout(() => {
      const reading = this.turnPage(1, true) ? 3 * REST_MS : 0;
      this.#timer = setTimeout(() => player.play(), reading / player.speed);
    }, REST_MS / player.speed);
  }
}
