// The talk that is being edited, with its chosen slide and its undo history. Every change is stored at once.

import { clamp } from "../player/dom.js";
import { keptTalk, readTalk } from "../shell/kept-talk.js";
import { recallStates, rememberStates } from "./session.js";

/** @import { Slide, State, Talk } from "./types.js" */

const MOST_UNDOS = 200;

/** @type {(talk: Talk, index: number) => number} */
const nearestSlide = ({ slides }, index) => clamp(index, 0, Math.max(0, slides.length - 1));

/** Dispatches "change" when the talk has changed, and "choose" when only the chosen slide has. */
export class Draft extends EventTarget {
  past = recallStates();
  /** @type {State[]} */
  future = [];
  talk = readTalk();
  index = 0;
  /** The field that was typed in last. All that is typed there in one go is undone together. */
  #typing = "";

  constructor() {
    super();
    const last = this.past.at(-1);
    this.index = nearestSlide(this.talk, last?.index ?? 0);
    // If the talk has changed since, as by a slide from the walkthrough, that can be undone too.
    if (JSON.stringify(last?.talk) === JSON.stringify(this.talk)) this.past.pop();
    for (const leaving of ["beforeunload", "pagehide"]) {
      addEventListener(leaving, () => rememberStates([...this.past, this.#state]));
    }
    // Another tab has added a slide, or edited the talk.
    addEventListener("storage", ({ key }) => key === keptTalk.key && this.#adopt());
    addEventListener("pageshow", ({ persisted }) => persisted && this.#adopt());
  }

  /** @returns {Slide | undefined} */
  get slide() {
    return this.talk.slides[this.index];
  }

  /** @param {number} index */
  choose(index) {
    const chosen = nearestSlide(this.talk, index);
    if (chosen === this.index) return;
    [this.index, this.#typing] = [chosen, ""];
    this.dispatchEvent(new Event("choose"));
  }

  /**
   * @param {Talk} talk
   * @param {number} index
   * @param {string} [typing] the field, if the change was typed
   */
  change(talk, index, typing = "") {
    if (!typing || typing !== this.#typing) this.past = [...this.past, this.#state].slice(-MOST_UNDOS);
    this.future = [];
    this.#become({ talk, index }, typing);
  }

  /**
   * @param {Partial<Slide>} changes to the chosen slide
   * @param {string} [typing]
   */
  revise(changes, typing) {
    const { talk, slide, index } = this;
    if (slide) this.change({ ...talk, slides: talk.slides.with(index, { ...slide, ...changes }) }, index, typing);
  }

  /** @param {Slide[]} slides they go after the chosen one */
  insert(slides) {
    const place = this.slide ? this.index + 1 : 0;
    this.change({ ...this.talk, slides: this.talk.slides.toSpliced(place, 0, ...slides) }, place);
  }

  remove() {
    if (this.slide) this.change({ ...this.talk, slides: this.talk.slides.toSpliced(this.index, 1) }, this.index);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  move(from, to) {
    const { slides } = this.talk;
    if (from === to || !slides[from] || !slides[to]) return;
    this.change({ ...this.talk, slides: slides.toSpliced(from, 1).toSpliced(to, 0, slides[from]) }, to);
  }

  undo() {
    this.#revisit(this.past, this.future);
  }

  redo() {
    this.#revisit(this.future, this.past);
  }

  get #state() {
    return { talk: this.talk, index: this.index };
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  #revisit(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.#state);
    this.#become(state, "");
  }

  #adopt() {
    const stored = readTalk();
    if (JSON.stringify(stored) !== JSON.stringify(this.talk)) this.change(stored, this.index);
  }

  /**
   * @param {State} state
   * @param {string} typing
   */
  #become({ talk, index }, typing) {
    [this.talk, this.index, this.#typing] = [talk, nearestSlide(talk, index), typing];
    keptTalk.write(talk);
    this.dispatchEvent(new Event("change"));
  }
}
