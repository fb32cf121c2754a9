// The scene at one step, found by replaying its recorded events up to the cursor.

import { oncePer } from "./dom.js";

/** @import { Charge, Fate, Link, Scene } from "./types.js" */

/** @type {(scene: Scene) => number[]} */
const leftToRight = oncePer(({ intervals: { start } }) =>
  start.map((_, index) => index + 1).sort((a, b) => start[a - 1] - start[b - 1]),
);

export class Frame {
  /**
   * @param {Scene} scene
   * @param {number} step
   */
  constructor(scene, step) {
    this.scene = scene;
    this.step = step;
    /** Every id, left to right. */
    this.ids = leftToRight(scene);
    this.held = this.ids.filter((id) => this.fate(id) === "held");
    this.conflicts = this.#conflicts();
    this.charges = this.#charges();
    /** @type {Map<number, Charge[]>} The charges on each held interval, left to right. */
    this.chargesOn = new Map(this.held.map((id) => [id, []]));
    for (const charge of this.charges) this.chargesOn.get(charge.to)?.push(charge);
    this.direct = scene.charging?.direct.find(([opt]) => opt === step);
    this.transfer = scene.charging?.transfers.find(([to]) => to === step);
  }

  /**
   * @param {number} id
   * @param {number} [step]
   * @returns {Fate}
   */
  fate(id, step = this.step) {
    if (id > step) return "upcoming";
    const action = this.scene.steps.action[id];
    if (action === "reject") return "rejected";
    if (action === "open") return id === step ? "open" : "upcoming";
    const revokedAt = this.scene.intervals.revokedAt[id - 1];
    return revokedAt && revokedAt <= step ? "revoked" : "held";
  }

  bestSoFar() {
    return this.#follow(this.scene.bestSoFar);
  }

  /** Outermost first. */
  deepestChain() {
    return this.#follow(this.scene.nesting.chain);
  }

  /** For each cell of the line, the length of the longest chain over it. */
  nesting() {
    const heights = new Int32Array(2 * this.scene.axis.endpoints.length + 1);
    for (const [step, from, until] of this.scene.nesting.rises) {
      if (step > this.step) break;
      heights[from]++;
      heights[until]--;
    }
    for (let cell = 1; cell < heights.length; cell++) heights[cell] += heights[cell - 1];
    return heights;
  }

  /** What the arrival met: all that was held from its leftmost conflict to its rightmost. */
  #conflicts() {
    const { leftmost, rightmost } = this.scene.steps;
    if (!leftmost[this.step]) return new Set(/** @type {number[]} */ ([]));
    const run = this.ids.slice(this.ids.indexOf(leftmost[this.step]), this.ids.indexOf(rightmost[this.step]) + 1);
    return new Set(run.filter((id) => this.fate(id, this.step - 1) === "held"));
  }

  /** @returns {Charge[]} */
  #charges() {
    const { charging, count } = this.scene;
    if (!charging) return [];
    const heir = new Int32Array(count + 1);
    for (const [to, revoked] of charging.transfers.toReversed()) {
      if (to <= this.step) heir[revoked] = heir[to] || to;
    }
    const target = new Int32Array(count + 1);
    for (const [opt, to] of charging.direct) if (opt <= this.step) target[opt] = to;
    return this.ids
      .filter((opt) => target[opt])
      .map((opt) => {
        const moved = heir[target[opt]];
        return { opt, to: moved || target[opt], kind: moved ? "transfer" : "direct" };
      });
  }

  /** @param {Link[]} links */
  #follow(links) {
    const follower = new Int32Array(this.scene.count + 1);
    for (const [step, id, next] of links) {
      if (step > this.step) break;
      follower[id] = next;
    }
    const members = [];
    for (let id = follower[0]; id; id = follower[id]) members.push(id);
    return members;
  }
}
