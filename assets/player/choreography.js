// The animation of one step. The drawing is already in its final state; this only plays the way there, so
// cutting it short at any moment leaves the right picture.

import { clamp } from "./dom.js";
import { Bars, inRow, lower } from "./lanes/bars.js";
import { layOutArrows, shapeArrow } from "./lanes/charges.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Arrow } from "./lanes/charges.js" */
/** @import { Timeline } from "./timeline.js" */
/** @import { Bar } from "./types.js" */

/** @typedef {[from: number, until: number]} Phase as fractions of the whole */

/** @type {Record<string, Phase>} */
const PHASE = {
  arrive: [0, 0.2],
  meet: [0.18, 0.42],
  decide: [0.42, 0.64],
  transfer: [0.56, 0.9],
  charge: [0.68, 1],
};
const MOST_ANIMATED = 80;
// `opacity` or a transform would split the drawing into pieces, and have the browser paint all of them anew.
const CLEAR = { fillOpacity: 0, strokeOpacity: 0 };

export class Choreography {
  #timeline;
  /** Revoked intervals, on their way out of the ALG lane. */
  #leaving;
  #duration = 0;
  /** How long it waits for the view to come to rest. */
  #lead = 0;
  #elapsed = 1;
  #request = 0;
  /** Sets up the tweens for the places that things have in the current view. */
  #layOut = () => {};
  /** @type {(() => void)[]} */
  #endings = [];
  /** @type {((elapsed: number) => void)[]} */
  #tweens = [];

  /** @param {Timeline} timeline */
  constructor(timeline) {
    this.#timeline = timeline;
    this.#leaving = new Bars(timeline.overlay, timeline, "data-leaving");
  }

  finish() {
    cancelAnimationFrame(this.#request);
    this.#elapsed = 1;
    for (const tween of this.#tweens.splice(0)) tween(1);
    for (const end of this.#endings.splice(0)) end();
  }

  /** The view has moved, and the timeline has been drawn in it. */
  keepUp() {
    if (this.#elapsed >= 1) return;
    this.#layOut();
    for (const tween of this.#tweens) tween(this.#elapsed);
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number} duration in milliseconds
   * @param {number} lead in milliseconds
   * @param {boolean} placed whether the arrival is in place already, because the user just drew it
   */
  play(before, frame, axis, duration, lead, placed) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches || this.#timeline.arrivals.bars.isCrowd) return;
    this.#duration = duration;
    this.#lead = lead;
    const revoked = before.held.filter((id) => frame.fate(id) === "revoked").slice(0, MOST_ANIMATED);
    /** @type {Arrow[]} */
    let moving = [];
    this.#layOut = () => {
      this.#tweens = [];
      this.#moveBars(frame, axis, revoked, placed);
      moving = this.#moveArrows(before, frame, axis);
    };
    this.#layOut();
    this.#endings.push(() => this.#leaving.layer.show([]));
    this.#colourArrival(frame, placed);
    this.#colourConflicts(frame, revoked);
    this.#colourArrows(frame, moving);
    const began = performance.now() + lead;
    const tick = () => {
      this.#elapsed = (performance.now() - began) / duration;
      if (this.#elapsed >= 1) return this.finish();
      for (const tween of this.#tweens) tween(this.#elapsed);
      this.#request = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number[]} revoked
   * @param {boolean} placed
   */
  #moveBars({ scene, step, conflicts }, axis, revoked, placed) {
    const { arrivals, algorithm } = this.#timeline;
    const [arrival, held] = [arrivals, algorithm].map(({ bars }) => bars.layer.get(step));
    if (!placed) this.#slide(arrival, PHASE.arrive, -18, 0);
    if (arrival && held) this.#slide(held, PHASE.decide, arrival.item.top - held.item.top, 0);
    const flagsOf = (/** @type {number} */ id) => (conflicts.has(id) ? "conflict" : "");
    this.#leaving.isOnShow = algorithm.bars.isOnShow;
    this.#leaving.show(
      scene,
      axis,
      revoked,
      inRow(algorithm.row, () => "held", flagsOf),
    );
    for (const id of revoked) this.#slide(this.#leaving.layer.get(id), PHASE.decide, 0, 14);
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   * @param {Axis} axis
   * @returns {Arrow[]} those that move, as they were
   */
  #moveArrows(before, frame, axis) {
    const { charges, arrowHeights } = this.#timeline;
    if (!frame.direct && !frame.transfer) return [];
    const moving = layOutArrows(before, axis, ...arrowHeights)
      .filter(({ id, toX, to }) => {
        const now = charges.layer.get(id)?.item;
        return now && (now.toX !== toX || now.to !== to);
      })
      .slice(0, MOST_ANIMATED);
    for (const was of moving) {
      const { element, item } = /** @type {{element: SVGGElement, item: Arrow}} */ (charges.layer.get(was.id));
      this.#tween(PHASE.transfer, (done) =>
        shapeArrow(element, { ...item, toX: was.toX + (item.toX - was.toX) * done }),
      );
    }
    const flying = charges.layer.get(frame.step);
    if (flying) this.#tween(PHASE.charge, (done) => shapeArrow(flying.element, flying.item, done));
    return moving;
  }

  /**
   * @param {Frame} frame
   * @param {boolean} placed
   */
  #colourArrival({ step }, placed) {
    const { arrivals, algorithm, bands } = this.#timeline;
    const arrival = arrivals.bars.layer.get(step)?.element;
    if (!arrival) return;
    if (!placed) {
      this.#from(arrival, PHASE.arrive, CLEAR);
      this.#from(arrival.firstElementChild, PHASE.decide, { fill: "var(--surface)" });
      this.#from(arrival.querySelector("text"), PHASE.decide, { fill: "var(--ink)" });
    }
    this.#from(bands.arrival, PHASE.arrive, CLEAR);
    this.#from(bands.overlaps, PHASE.meet, CLEAR);
    if (bands.measure.textContent) this.#from(bands.measure, PHASE.meet, CLEAR);
    this.#from(algorithm.bars.layer.get(step)?.element, PHASE.decide, CLEAR);
    this.#from(algorithm.tallies.get(step)?.element, PHASE.charge, CLEAR);
  }

  /**
   * @param {Frame} frame
   * @param {number[]} revoked
   */
  #colourConflicts(frame, revoked) {
    const { arrivals, algorithm } = this.#timeline;
    for (const id of revoked) {
      const bar = arrivals.bars.layer.get(id)?.element;
      this.#from(bar?.firstElementChild, PHASE.decide, { fill: "var(--alg)", strokeDasharray: "none" });
      this.#from(bar?.querySelector("text"), PHASE.decide, { fill: "var(--on-colour)" });
      this.#from(this.#leaving.layer.get(id)?.element, PHASE.decide, { fillOpacity: 1, strokeOpacity: 1 });
    }
    for (const { layer } of [arrivals.bars, algorithm.bars, this.#leaving]) {
      for (const id of [...frame.conflicts].slice(0, MOST_ANIMATED)) {
        this.#from(layer.get(id)?.element.children[0], PHASE.meet, { stroke: "var(--alg)", strokeWidth: "1px" });
      }
    }
  }

  /**
   * @param {Frame} frame
   * @param {Arrow[]} moving
   */
  #colourArrows({ step }, moving) {
    const { layer } = this.#timeline.charges;
    for (const { id, kind } of moving) {
      if (kind === layer.get(id)?.item.kind) continue;
      this.#from(layer.get(id)?.element, PHASE.transfer, { color: "var(--direct)", strokeDasharray: "6 0" });
    }
    this.#from(layer.get(step)?.element, [PHASE.charge[0], PHASE.charge[0] + 0.05], CLEAR);
  }

  /**
   * Move a bar from one offset below its place to another. Like `CLEAR`, it keeps the drawing in one piece.
   * @param {{element: SVGGElement, item: Bar} | undefined} mark
   * @param {Phase} phase
   * @param {number} from
   * @param {number} to
   */
  #slide(mark, phase, from, to) {
    if (mark) this.#tween(phase, (done) => lower(mark.element, mark.item, to + (from - to) * (1 - done)));
  }

  /**
   * Hold an element at some style until a phase, and ease it to its real style during that.
   * @param {Element | null | undefined} element
   * @param {Phase} phase
   * @param {Keyframe} style
   */
  #from(element, [from, until], style) {
    const animation = element?.animate([{ ...style, offset: 0 }], {
      delay: this.#lead + from * this.#duration,
      duration: (until - from) * this.#duration,
      easing: "ease-in-out",
      fill: "backwards",
    });
    this.#endings.push(() => animation?.finish());
  }

  /**
   * @param {Phase} phase
   * @param {(done: number) => void} apply
   */
  #tween([from, until], apply) {
    let applied = -1;
    this.#tweens.push((elapsed) => {
      const done = clamp((elapsed - from) / (until - from), 0, 1);
      if (done !== applied) apply(done * done * (3 - 2 * done));
      applied = done;
    });
  }
}
