// Presenting: the stage alone, magnified to fill the screen; a clicker's keys; a blank screen; and an unattended loop.

import { setText } from "../player/dom.js";
import { find, optionalPart } from "./page.js";

/** @import { Player } from "../player/player.js" */
/** @import { Commands } from "./types.js" */

// The stage is laid out at no less than this size, and then scaled up.
const LEAST = { width: 720, height: 570 };
// A tour's paragraph needs more room than a step's sentence.
const LEAST_WITH_PARAGRAPH = { width: 860, height: 640 };
// What is still too tall is made smaller in these steps, as far as this.
const [SHRINKING, SMALLEST] = [0.95, 0.4];
const REST_MS = 4000;
const READING_MS = 12000;
const POINTER_MS = 2500;
const OPENING_MS = 2000;

/** Dispatches "presenting" when that starts or stops, and "blank" when the screen goes black or comes back. */
export class Presenter extends EventTarget {
  /** @type {(by: number, unattended: boolean) => boolean} Goes to a neighbouring beat or chapter, if there is one. */
  turnPage = () => false;
  /** Called before a clicker's key takes effect, to put back what was prepared. */
  beforeClick = () => {};
  /** @type {[first: number, last: number] | null} The steps that a clicker goes through before it turns the page. */
  #steps = [0, Infinity];
  #hasParagraph = false;
  #player;
  #looping = false;
  #timer = 0;
  #pointerTimer = 0;
  #staysUntil = 0;

  /** @param {Player} player */
  constructor(player) {
    super();
    this.#player = player;
    /** @type {Commands} */
    this.commands = {
      present: () => this.#present(!this.presenting),
      loop: () => this.#loop(!this.#looping),
      next: () => this.#click(1),
      previous: () => this.#click(-1),
      blank: () => this.#blank(this.presenting && !this.isBlank),
      "full-screen": () => this.presenting && fillScreen(),
    };
    addEventListener("resize", () => this.fit());
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement && performance.now() > this.#staysUntil) this.#present(false);
    });
    addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || document.querySelector("dialog[open]")) return;
      this.#present(false);
      this.#loop(false);
    });
    addEventListener("pointermove", () => this.presenting && this.#notePointer());
    player.addEventListener("playing", () => this.#goOnLater());
    player.addEventListener("frame", () => this.#looping && player.step === this.#steps?.[1] && player.pause());
  }

  /**
   * @param {[first: number, last: number] | null} steps null if a clicker turns the page at once
   * @param {boolean} hasParagraph
   */
  setPage(steps, hasParagraph) {
    [this.#steps, this.#hasParagraph] = [steps, hasParagraph];
    this.fit();
  }

  /**
   * @param {string} title
   * @param {string} counter
   */
  setHeading(title, counter) {
    for (const [name, text] of Object.entries({ title, counter })) {
      const element = optionalPart(`slide-${name}`);
      if (element) setText(element, text);
    }
  }

  /** An address with `?present` or `?loop` starts so. */
  followAddress() {
    const query = new URLSearchParams(location.search);
    if (query.has("present") || query.has("loop")) this.#present(true);
    if (query.has("loop")) this.#loop(true);
  }

  /** A browser leaves full screen when a window opens, which is no wish to stop. */
  expectWindow() {
    this.#staysUntil = performance.now() + OPENING_MS;
  }

  get presenting() {
    return "presenting" in document.documentElement.dataset;
  }

  get isBlank() {
    return "blank" in document.documentElement.dataset;
  }

  /** The last step before the page turns. */
  get lastStep() {
    return Math.min(this.#steps?.[1] ?? 0, this.#player.scene.count);
  }

  /** Magnify as far as leaves everything on the screen. */
  fit() {
    if (!this.presenting) return;
    const { width, height } = this.#hasParagraph ? LEAST_WITH_PARAGRAPH : LEAST;
    const bottom = find(".side");
    let factor = Math.max(1, Math.min(innerWidth / width, innerHeight / height));
    do {
      document.documentElement.style.setProperty("--magnify", String(factor));
      factor *= SHRINKING;
    } while (factor > SMALLEST && bottom.getBoundingClientRect().bottom > innerHeight + 1);
  }

  /** @param {boolean} on */
  #present(on) {
    if (on === this.presenting) return;
    document.documentElement.toggleAttribute("data-presenting", on);
    this.#player.timeline.arrivals.presenting = on;
    this.#blank(false);
    noteInAddress(on);
    this.dispatchEvent(new Event("presenting"));
    this.fit();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (on) fillScreen();
    else if (document.fullscreenElement) void document.exitFullscreen();
  }

  /** @param {boolean} on */
  #blank(on) {
    if (on === this.isBlank) return;
    document.documentElement.toggleAttribute("data-blank", on);
    this.dispatchEvent(new Event("blank"));
  }

  #notePointer() {
    const root = document.documentElement;
    root.toggleAttribute("data-pointing", true);
    clearTimeout(this.#pointerTimer);
    this.#pointerTimer = setTimeout(() => root.removeAttribute("data-pointing"), POINTER_MS);
  }

  /** @param {number} by */
  #click(by) {
    if (this.isBlank) return this.#blank(false);
    this.#loop(false);
    this.beforeClick();
    const target = this.#player.step + by;
    if (this.#steps && (by > 0 ? target <= this.lastStep : target >= this.#steps[0])) this.#player.seek(target);
    else this.turnPage(by, false);
  }

  /** @param {boolean} on */
  #loop(on) {
    if (on === this.#looping) return;
    this.#looping = on;
    document.querySelector("[data-command=loop]")?.setAttribute("aria-pressed", String(on));
    clearTimeout(this.#timer);
    if (!on) this.#player.pause();
    else if (this.#plays) this.#player.play();
    else this.#goOnLater();
  }

  /** Whether the loop has steps to play. A whole run starts again at its end. */
  get #plays() {
    return this.#steps?.[1] === Infinity || this.#player.step < this.lastStep;
  }

  /** At the end of a run or a beat, rest, then turn the page and leave time to read it. */
  #goOnLater() {
    const player = this.#player;
    clearTimeout(this.#timer);
    if (!this.#looping || player.playing || player.step < this.lastStep) return;
    const rest = this.#steps && this.#steps[0] < this.#steps[1] ? REST_MS : READING_MS;
    this.#timer = setTimeout(() => {
      const reading = this.turnPage(1, true) ? READING_MS : 0;
      if (this.#plays) this.#timer = setTimeout(() => player.play(), reading / player.speed);
      else this.#goOnLater();
    }, rest / player.speed);
  }
}

/** A frame, a phone or a page that nobody has touched may not go full screen. The large stage still works. */
function fillScreen() {
  if (navigator.userActivation?.isActive) document.documentElement.requestFullscreen?.().catch(() => {});
}

/** @param {boolean} presenting so that a reload does not put the editor, with the notes, on the projector */
function noteInAddress(presenting) {
  const address = new URL(location.href);
  if (address.search === (presenting ? "" : "?present")) address.search = presenting ? "?present" : "";
  try {
    history.replaceState(history.state, "", address);
  } catch {
    // A sandboxed frame has no address to change.
  }
}
