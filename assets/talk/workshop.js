// Has Python work out each slide, the chosen one first, and remembers the results.

import { oncePer } from "../player/dom.js";
import { dismiss, notify, sentenceOf } from "../shell/notices.js";
import { ask } from "../shell/server.js";

/** @import { Draft } from "./draft.js" */
/** @import { Slide, WorkedOut } from "./types.js" */

const BATCH = 12;
const RETRY_MS = 2000;
const MOST_KEPT = 500;

/** @type {(slide: Slide) => string} The notes change no picture. */
const keyOf = oncePer((slide) => JSON.stringify({ ...slide, notes: undefined }));

/** Dispatches "ready" when more slides are. */
export class Workshop extends EventTarget {
  /** @type {Map<string, WorkedOut>} */
  #results = new Map();
  #draft;
  #isWorking = false;

  /** @param {Draft} draft */
  constructor(draft) {
    super();
    this.#draft = draft;
  }

  /** @param {Slide} slide */
  resultOf(slide) {
    return this.#results.get(keyOf(slide));
  }

  /** One request is out at a time, so typing is followed as fast as the server answers. */
  async work() {
    if (this.#isWorking) return;
    this.#isWorking = true;
    for (let slides = this.#waiting(); slides.length; slides = this.#waiting()) {
      const { result, error } = await ask("slides", { slides });
      if (error) {
        notify("connection", `${sentenceOf(error)} Your changes are kept, and aois will try again.`);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        continue;
      }
      dismiss("connection");
      this.#forgetUnused();
      for (const [index, each] of result.slides.entries()) this.#results.set(keyOf(slides[index]), each);
      this.dispatchEvent(new Event("ready"));
    }
    this.#isWorking = false;
  }

  #waiting() {
    const { slide, talk } = this.#draft;
    if (slide && !this.resultOf(slide)) return [slide];
    return talk.slides.filter((each) => !this.resultOf(each)).slice(0, BATCH);
  }

  #forgetUnused() {
    if (this.#results.size < MOST_KEPT) return;
    const used = new Set(this.#draft.talk.slides.map(keyOf));
    this.#results = new Map([...this.#results].filter(([key]) => used.has(key)));
  }
}
