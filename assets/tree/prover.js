// Plays a script against every behaviour, a batch at a time, and shows the tree. Closing its dialog stops it.

import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { ask, cancel } from "../shell/server.js";
import { TreePicture } from "./picture.js";

/** @import { Commands, Doc, Reply } from "../shell/types.js" */
/** @import { Batch, TreeNode } from "./types.js" */

/** @typedef {{document: Doc, ratio?: string, revoking?: boolean}} Request */

export class Prover extends EventTarget {
  /** The behaviour with the least ratio, once a search has ended. The event "change" tells of it. @type {string | null} */
  best = null;
  /** @type {Request | null} */
  #request = null;
  /** @type {string | undefined} */
  #marked;
  #picture;
  #bar = /** @type {HTMLProgressElement} */ (part("tree-progress"));

  /** @param {(answers: string, step: number) => void} replay */
  constructor(replay) {
    super();
    this.#picture = new TreePicture(part("tree"), replay, (leaves) => this.#fetchPictures(leaves));
    part("tree")
      .closest("dialog")
      ?.addEventListener("close", () => this.#stop());
  }

  /** @returns {Commands} */
  get commands() {
    return { "stop-proving": () => this.#stop(), "prove-again": () => this.#search() };
  }

  /**
   * A tree that is on show already is kept as it is.
   * @param {Request} request
   * @param {string} [marked] the behaviour to pick out, if not the best
   */
  async check(request, marked) {
    const isKnown =
      this.best !== null && JSON.stringify([request, marked]) === JSON.stringify([this.#request, this.#marked]);
    [this.#request, this.#marked] = [request, marked];
    if (!isKnown) await this.#search();
  }

  async #search() {
    cancel("leaves");
    this.#picture.clear();
    this.#tell({ status: "Playing every behaviour.", done: 0 }, true);
    /** @type {TreeNode[]} The finished subtrees whose parent is still to come. */
    const waiting = [];
    for (let progress = /** @type {object | undefined} */ (undefined); ; ) {
      /** @type {Reply<Batch>} */
      const { result, error } = await ask("prove", { ...this.#request, progress });
      if (error?.superseded) return;
      if (error) return this.#tell({ status: "", done: 0 }, false, sentenceOf(error));
      for (const node of result.nodes) {
        const answers = [...(node.answers ?? "")];
        const below = waiting.splice(waiting.length - answers.length);
        waiting.push({ ...node, children: Object.fromEntries(answers.map((answer, place) => [answer, below[place]])) });
      }
      progress = result.progress;
      this.#tell(result, Boolean(progress));
      if (!progress) return this.#picture.show(waiting[0], this.#marked ?? result.best ?? "");
    }
  }

  #stop() {
    if (commandButton("stop-proving").hidden) return;
    cancel("prove");
    const status = part("tree-status").textContent;
    this.#tell({ verdict: "Stopped, so nothing is proved.", standing: "open", status, done: this.#bar.value }, false);
  }

  /**
   * @param {Omit<Batch, "nodes">} batch
   * @param {boolean} isRunning
   */
  #tell({ verdict = "", standing, status, done, best }, isRunning, problem = "") {
    this.best = best ?? null;
    this.#bar.value = done;
    part("tree-result").dataset.standing = standing ?? "";
    part("tree-verdict").textContent = verdict;
    part("tree-status").textContent = status;
    part("tree-problem").textContent = problem;
    const [stop, again] = [commandButton("stop-proving"), commandButton("prove-again")];
    const hadFocus = document.activeElement === stop || document.activeElement === again;
    [stop.hidden, again.hidden] = [!isRunning, isRunning];
    if (hadFocus) (isRunning ? stop : again).focus();
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string[]} behaviours */
  async #fetchPictures(behaviours) {
    const { result } = await ask("leaves", { document: this.#request?.document, behaviours });
    if (!result) return;
    Object.assign(this.#picture.pictures, result.pictures);
    this.#picture.draw();
  }
}
