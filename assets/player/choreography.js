// The animation of one step. The drawing is already in its final state; this only plays the way there, so
// cutting it short at any moment leaves the right picture.

import { clamp, setAttributes } from "./dom.js";
import { Bars, inRow } from "./lanes/bars.js";
import { layOutArrows, shapeArrow } from "./lanes/charges.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Timeline } from "./timeline.js" */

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
  #request = 0;
  /** @type {(() => void)[]} */
  #endings = [];
  /** @type {((elapsed: number) => void)[]} */
  #tweens = [];

  /** @param {Timeline} timeline */
  constructor(timeline) {
    this.#timeline = timeline;
    this.#leaving = new Bars(timeline.overlay, timeline.crowd, "data-leaving");
  }

  finish() {
    cancelAnimationFrame(this.#request);
    for (const tween of this.#tweens.splice(0)) tween(1);
    for (const end of this.#endings.splice(0)) end();
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number} duration in milliseconds
   * @param {boolean} placed whether the arrival is in place already, because the user just drew it
   */
  play(before, frame, axis, duration, placed) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches || this.#timeline.arrivals.bars.isCrowd) return;
    this.#duration = duration;
    this.#arrival(frame, placed);
    this.#conflicts(before, frame, axis);
    this.#charges(before, frame, axis);
    const began = performance.now();
    const tick = () => {
      const elapsed = (performance.now() - began) / duration;
      if (elapsed >= 1) return this.finish();
      for (const tween of this.#tweens) tween(elapsed);
      this.#request = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * @param {Frame} frame
   * @param {boolean} placed
   */
  #arrival({ step }, placed) {
    const { arrivals, algorithm, root } = this.#timeline;
    const arrival = arrivals.bars.layer.get(step);
    if (!arrival) return;
    if (!placed) {
      this.#from(arrival.element, PHASE.arrive, CLEAR);
      this.#slide(arrival.element, PHASE.arrive, -18, 0);
      this.#from(arrival.element.children[0], PHASE.decide, { fill: "var(--surface)" });
      this.#from(arrival.element.children[1], PHASE.decide, { fill: "var(--ink)" });
    }
    this.#from(root.querySelector(".band"), PHASE.arrive, CLEAR);
    this.#from(root.querySelector(".overlaps"), PHASE.meet, CLEAR);
    const held = algorithm.bars.layer.get(step);
    if (held) {
      this.#from(held.element, PHASE.decide, CLEAR);
      this.#slide(held.element, PHASE.decide, arrival.item.top - held.item.top, 0);
      this.#from(algorithm.tallies.get(step)?.element, PHASE.charge, CLEAR);
    }
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   * @param {Axis} axis
   */
  #conflicts(before, frame, axis) {
    const { arrivals, algorithm } = this.#timeline;
    const conflicts = [...frame.conflicts].slice(0, MOST_ANIMATED);
    const revoked = before.held.filter((id) => frame.fate(id) === "revoked").slice(0, MOST_ANIMATED);
    this.#leaving.show(
      frame.scene,
      axis,
      revoked,
      inRow(
        algorithm.row,
        () => "held",
        (id) => (frame.conflicts.has(id) ? "conflict" : ""),
      ),
    );
    this.#endings.push(() => this.#leaving.layer.show([]));
    for (const id of revoked) {
      const [shape, label] = arrivals.bars.layer.get(id)?.element.children ?? [];
      this.#from(shape, PHASE.decide, { fill: "var(--alg)", strokeDasharray: "none" });
      this.#from(label, PHASE.decide, { fill: "var(--on-colour)" });
      const leaving = this.#leaving.layer.get(id)?.element;
      this.#from(leaving, PHASE.decide, { fillOpacity: 1, strokeOpacity: 1 });
      this.#slide(leaving, PHASE.decide, 0, 14);
    }
    for (const { layer } of [arrivals.bars, algorithm.bars, this.#leaving]) {
      for (const id of conflicts) {
        this.#from(layer.get(id)?.element.children[0], PHASE.meet, { stroke: "var(--alg)", strokeWidth: "1px" });
      }
    }
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   * @param {Axis} axis
   */
  #charges(before, frame, axis) {
    const { charges, arrowHeights } = this.#timeline;
    if (!frame.direct && !frame.transfer) return;
    const moving = layOutArrows(before, axis, ...arrowHeights).filter(
      ({ id, toX, to }) => charges.layer.get(id)?.item.toX !== toX || charges.layer.get(id)?.item.to !== to,
    );
    for (const was of moving.slice(0, MOST_ANIMATED)) {
      const mark = charges.layer.get(was.id);
      if (!mark) continue;
      const { element, item } = mark;
      this.#tween(PHASE.transfer, (done) =>
        shapeArrow(element, { ...item, toX: was.toX + (item.toX - was.toX) * done }),
      );
      if (was.kind !== item.kind)
        this.#from(element, PHASE.transfer, { color: "var(--direct)", strokeDasharray: "6 0" });
    }
    const flying = charges.layer.get(frame.step);
    if (flying) {
      this.#tween(PHASE.charge, (done) => shapeArrow(flying.element, flying.item, done));
      this.#from(flying.element, [PHASE.charge[0], PHASE.charge[0] + 0.05], CLEAR);
    }
  }

  /**
   * Move a bar from one offset below its place to another. Like `CLEAR`, it keeps the drawing in one piece.
   * @param {Element | undefined} bar
   * @param {Phase} phase
   * @param {number} from
   * @param {number} to
   */
  #slide(bar, phase, from, to) {
    for (const piece of bar?.children ?? []) {
      const y = Number(piece.getAttribute("y"));
      this.#tween(phase, (done) => setAttributes(piece, { y: y + to + (from - to) * (1 - done) }));
    }
  }

  /**
   * Hold an element at some style until a phase, and ease it to its real style during that.
   * @param {Element | null | undefined} element
   * @param {Phase} phase
   * @param {Keyframe} style
   */
  #from(element, [from, until], style) {
    const animation = element?.animate([{ ...style, offset: 0 }], {
      delay: from * this.#duration,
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
