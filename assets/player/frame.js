// The scene at one step, found by replaying its recorded events up to the cursor.
// tests/browser/test_replays_agree.py holds this and dashapp/pictures/frame.py to the trace and the ledger.

import { oncePer } from "./dom.js";

/** @import { Charge, Fate, Link, Scene } from "./types.js" */

/** @type {(scene: Scene) => number[]} */
const leftToRight = oncePer(({ intervals: { start } }) =>
  start.map((_, index) => index + 1).sort((a, b) => start[a - 1] - start[b - 1]),
);

const [REJECTED, OPEN] = [0, -1];

/** @type {(scene: Scene) => Int32Array} By id: the step at which it ceases to be held, or why it never is. */
const heldUntil = oncePer(({ count, steps, intervals }) =>
  Int32Array.from(steps.action, (action, id) =>
    action === "open" ? OPEN : action === "reject" || !id ? REJECTED : intervals.revokedAt[id - 1] || count + 1,
  ),
);

export class Frame {
  #heldUntil;

  /**
   * @param {Scene} scene
   * @param {number} step
   */
  constructor(scene, step) {
    this.scene = scene;
    this.step = step;
    this.#heldUntil = heldUntil(scene);
    /** Every id, left to right. */
    this.ids = leftToRight(scene);
    this.held = this.ids.filter((id) => this.fate(id) === "held");
    this.conflicts = this.#conflicts();
    this.charges = this.#charges();
    /** @type {Map<number, Charge[]>} The charges on each interval that has any, left to right. */
    this.chargesOn = new Map();
    for (const charge of this.charges) {
      if (!this.chargesOn.get(charge.to)?.push(charge)) this.chargesOn.set(charge.to, [charge]);
    }
    this.direct = scene.charging?.direct.find((event) => event[0] === step);
    this.transfer = scene.charging?.transfers.find((event) => event[0] === step);
  }

  /**
   * @param {number} id
   * @param {number} [step]
   * @returns {Fate}
   */
  fate(id, step = this.step) {
    if (id > step) return "upcoming";
    const until = this.#heldUntil[id];
    if (until > 0) return step < until ? "held" : "revoked";
    return until === REJECTED ? "rejected" : id === step ? "open" : "upcoming";
  }

  /** What the compared algorithm holds, left to right. */
  comparedHeld() {
    const { step } = this;
    const { compared } = this.scene;
    if (!compared) return [];
    return this.ids.filter(
      (id) => id <= step && compared.action[id] !== "reject" && (compared.revokedAt[id - 1] || step + 1) > step,
    );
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
    // Thousands are read at each step, and by index is several times quicker than taking them apart.
    for (const rise of this.scene.nesting.rises) {
      if (rise[0] > this.step) break;
      heights[rise[1]]++;
      heights[rise[2]]--;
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
    for (const event of charging.direct) if (event[0] <= this.step) target[event[0]] = event[1];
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
