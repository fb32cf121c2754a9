// The card under the picture where a task is done. Python has judged every state; this shows them.

import { html } from "../player/dom.js";
import { part } from "../shell/page.js";
import { colourIntervals, connectPointing, paragraphsOf } from "./rich-text.js";
import { controlFor } from "./task-controls.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Easel } from "./easel.js" */
/** @import { Beat, StateFinder, TaskState } from "./types.js" */

const OPENINGS = { ask: "", miss: "", done: "Done. ", answer: "An answer. " };
const NEEDS_SERVER = "This one needs aois’s server, so this file has only its answer.";

/** Dispatches "state" when a task begins, changes or ends. */
export class TaskCard extends EventTarget {
  /** @type {Beat | null} */
  #beat = null;
  /** @type {TaskState | null} */
  state = null;
  #stage;
  #easel;
  #findState;
  #card = part("task");
  /** @type {(state: TaskState) => void} */
  #showControl = () => {};
  /** Counts moves, so that the reply to one that has been overtaken is dropped. */
  #turn = 0;

  /**
   * @param {Stage} stage
   * @param {Easel} easel
   * @param {StateFinder} findState
   */
  constructor(stage, easel, findState) {
    super();
    this.#stage = stage;
    this.#easel = easel;
    this.#findState = findState;
    connectPointing(part("feedback"), stage);
    /** @type {Commands} */
    this.commands = { restart: () => this.#beat && this.begin(this.#beat), answer: () => this.showAnswer() };
    stage.player.timeline.root.addEventListener("click", ({ target }) => {
      const id = target instanceof Element && target.closest("[data-interval]")?.getAttribute("data-interval");
      const choice = this.state?.choices.find(({ interval }) => interval === Number(id));
      if (choice) void this.play(choice.moves);
    });
  }

  get task() {
    return this.#beat?.task;
  }

  /** Whether there is a task that has been neither done nor answered. */
  get isOpen() {
    return Boolean(this.state && this.state.verdict !== "done");
  }

  /** @param {Beat} beat if it has no task, the card is put away */
  begin(beat) {
    const { task } = beat;
    this.#beat = beat;
    this.#turn++;
    this.state = null;
    if (task) part("app").dataset.task = task.control;
    else delete part("app").dataset.task;
    this.#card.hidden = !task;
    part("task-controls").replaceChildren();
    if (!task) {
      this.dispatchEvent(new Event("state"));
      return;
    }
    const isLive = Boolean(task.recipe || task.packed);
    this.#showControl = isLive ? controlFor(task, part("task-controls"), (moves) => this.play(moves)) : () => {};
    if (!isLive) part("task-controls").append(html("p", { class: "note" }, NEEDS_SERVER));
    this.#show(isLive ? task.first : { ...task.first, says: [], choices: [] });
  }

  showAnswer() {
    this.#turn++;
    if (this.task) this.#show(this.task.answer, "answer");
  }

  /** @param {string[]} moves */
  async play(moves) {
    const turn = ++this.#turn;
    if (!this.task) return;
    const { result, error } = await this.#findState(this.task, moves);
    if (turn !== this.#turn) return;
    if (error) this.say(error.message);
    else this.#show(result);
  }

  /** @param {string} problem why a move could not be made. The task stays as it was. */
  say(problem) {
    part("feedback").replaceChildren(html("p", { class: "problem" }, problem));
  }

  /**
   * @param {TaskState} state
   * @param {keyof typeof OPENINGS} [verdict]
   */
  #show(state, verdict = state.verdict) {
    this.state = state;
    this.dispatchEvent(new Event("state"));
    const look = { ...this.#beat?.look, ...state.look };
    this.#easel.show({ ...state, look });
    const paragraphs = paragraphsOf(state.says);
    if (OPENINGS[verdict]) paragraphs[0]?.prepend(html("strong", { class: "opening-word" }, OPENINGS[verdict]));
    this.#card.dataset.verdict = verdict;
    part("feedback").replaceChildren(...paragraphs);
    colourIntervals(part("feedback"), this.#stage.player.frame, look);
    this.#showControl(state);
  }
}
