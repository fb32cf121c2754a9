// Intervals drawn as labelled bars. Every lane that shows intervals uses these.

import { setAttributes, svg } from "../dom.js";
import { Layer, UnseenLayer } from "../layer.js";
import { paintLabel } from "./bar-label.js";

/** @import { Axis } from "../axis.js" */
/** @import { Crowd } from "../crowd.js" */
/** @import { Bar, Scene, Sight } from "../types.js" */

const OVERHANG = 12;
const NARROWEST = 3;
const MOST_RAISED = 12;
const STRIPE = 4;
// In a crowd, later ones cover earlier ones.
const STATES = ["upcoming", "rejected", "revoked", "charged", "chain", "optimal", "held"];
const SHAPING = /** @type {const} */ (["left", "right", "top", "height", "count", "beyond", "measure", "tone"]);
const [LEFT, RIGHT, IN_VIEW] = [0, 1, 2];

/**
 * Where an interval lies on the screen, cut off just outside it; null if it is out of view.
 * @param {Scene} scene
 * @param {Axis} axis
 * @param {number} id
 * @returns {Bar | null}
 */
export function extentOf(scene, axis, id) {
  const bar = blankBar(id);
  return placeBar(bar, scene, axis) === IN_VIEW ? bar : null;
}

/** @type {(id: number) => Bar} */
const blankBar = (id) => ({
  id,
  left: 0.5,
  right: 0.5,
  top: 0.5,
  height: 0.5,
  state: "",
  flags: "",
  count: "",
  beyond: "",
  measure: "",
  tone: -1,
});

/**
 * @param {Bar} bar
 * @param {Scene} scene
 * @param {Axis} axis
 * @returns {number} where it is: `LEFT`, `RIGHT` or `IN_VIEW`
 */
function placeBar(bar, { intervals }, axis) {
  const xs = axis.endpointXs();
  const from = xs[intervals.start[bar.id - 1]];
  const until = xs[intervals.end[bar.id - 1]];
  const widening = Math.max(0, NARROWEST - (until - from)) / 2;
  bar.left = Math.max(-OVERHANG, from - widening);
  bar.right = Math.min(axis.width + OVERHANG, until + widening);
  bar.beyond = from < 0 ? (until > axis.width ? "←→" : "←") : until > axis.width ? "→" : "";
  return until < 0 ? LEFT : from > axis.width ? RIGHT : IN_VIEW;
}

/**
 * Draw a bar some way below its place.
 * @param {SVGGElement} element
 * @param {Bar} bar
 * @param {number} offset
 */
export function lower(element, { top, height }, offset) {
  for (const piece of element.children) {
    const y =
      top + offset + (piece.tagName === "rect" ? 0 : piece.tagName === "text" ? height / 2 : height - STRIPE / 2);
    setAttributes(piece, piece.tagName === "line" ? { y1: y, y2: y } : { y });
  }
}

export class Bars {
  /** @type {Bar[]} All that are in view, whether as elements or in the crowd. */
  visible = [];
  isCrowd = false;
  isOnShow = true;
  /** How many that would be drawn lie to the left of the view, and to its right. */
  beyond = [0, 0];
  /** @type {Bar[]} Those that have hooks and no picture, such as copies deep in a stack and what has yet to arrive. */
  #buried = [];
  /** @type {Bar[]} */
  #flagged = [];
  /** @type {Scene | null} */
  #scene = null;
  /** @type {Map<string, number>} */
  #pinned = new Map();
  /** @type {Bar[]} By id. They are used again at each step, since making thousands keeps the collector busy. */
  #pool = [];
  #timeline;
  #hook;
  #unseen;

  /**
   * @param {Element} parent
   * @param {{crowd: Crowd, sight: Sight}} timeline
   * @param {string} [hook] the attribute that carries each bar's id
   */
  constructor(parent, timeline, hook = "data-interval") {
    this.#timeline = timeline;
    this.#hook = hook;
    /** @type {Layer<Bar>} */
    this.layer = new Layer(parent, "bars", (element, bar, painted) => this.#paint(element, bar, painted));
    /** @type {UnseenLayer<{id: number, state: string}>} */
    this.#unseen = new UnseenLayer(parent, (element, { id, state }) =>
      setAttributes(element, { [hook]: id, "data-state": state }),
    );
  }

  /**
   * @param {Scene} scene
   * @param {Axis} axis
   * @param {Iterable<number>} ids
   * @param {(bar: Bar) => void} describe fills in the rest of a bar; one left with no height is not drawn
   */
  show(scene, axis, ids, describe) {
    if (scene !== this.#scene) this.layer.invalidate();
    this.#scene = scene;
    while (this.#pool.length <= scene.count) this.#pool.push(blankBar(this.#pool.length));
    this.visible = [];
    this.#buried = [];
    this.#flagged = [];
    this.beyond = [0, 0];
    const { crowd, sight } = this.#timeline;
    // What has yet to arrive counts too, so that a lane keeps its manner of drawing throughout a run.
    let inView = 0;
    for (const id of this.isOnShow ? ids : []) {
      const bar = this.#pool[id];
      const place = placeBar(bar, scene, axis);
      bar.count = "";
      describe(bar);
      const isKnown = sight.future || bar.state !== "upcoming" || bar.flags.includes("marked");
      if (place !== IN_VIEW) {
        if (isKnown) this.beyond[place]++;
        if (sight.following) this.#buried.push(bar);
        continue;
      }
      if (bar.height > 0) inView++;
      const isDrawn = isKnown && bar.height > 0;
      (isDrawn ? this.visible : this.#buried).push(bar);
      if (bar.flags && isDrawn) this.#flagged.push(bar);
    }
    const tiny = this.visible.every(({ height }) => height < 5);
    this.layer.root.classList.toggle("crowded", inView > axis.width / 4 || (tiny && this.visible.length > 0));
    this.isCrowd = crowd.takes(inView);
    if (this.isCrowd) crowd.gather();
    if (this.isCrowd) this.#paintCrowd();
    this.#raise();
  }

  /**
   * Keep a bar an element, even in a crowd, until another is pinned for the same reason.
   * @param {string} reason
   * @param {number} id 0 for none
   */
  pin(reason, id) {
    if (this.#pinned.get(reason) === id) return;
    this.#pinned.set(reason, id);
    if (this.isCrowd) this.#raise();
  }

  /** @param {{x: number, y: number}} point */
  at({ x, y }) {
    return this.visible.find((bar) => x >= bar.left && x <= bar.right && y >= bar.top && y <= bar.top + bar.height);
  }

  #paintCrowd() {
    const { crowd } = this.#timeline;
    const byState = STATES.map(() => /** @type {Bar[]} */ ([]));
    for (const bar of this.visible) byState[STATES.indexOf(bar.state)]?.push(bar);
    for (const [place, bars] of byState.entries()) {
      if (bars.length) crowd.fillAll(bars, crowd.colour(STATES[place]));
    }
    for (const bar of this.#flagged) {
      if (bar.flags.includes("tinted")) crowd.fillAll([bar], crowd.colour(`tone-${bar.tone}`));
    }
  }

  /** The few of a crowd that stay elements. */
  #outstanding() {
    const flagged = this.#flagged.filter(({ flags }, place) => place < MOST_RAISED || flags.includes("current"));
    const pinned = [...this.#pinned.values()].map((id) => this.#pool[id]).filter((bar) => this.visible.includes(bar));
    return [...new Set([...flagged, ...pinned])];
  }

  #raise() {
    const { visible } = this;
    const copy = (/** @type {Bar} */ bar) => ({ ...bar });
    const raised = this.isCrowd ? this.#outstanding() : visible;
    this.layer.show(raised.map(copy));
    const unseen = () =>
      [...this.#buried, ...visible.filter(({ id }) => !this.layer.get(id))].map(({ id, state }) => ({ id, state }));
    this.#unseen.showAtRest(unseen, this.isCrowd || this.#timeline.crowd.takes(this.#buried.length));
  }

  /**
   * @param {SVGGElement} element
   * @param {Bar} bar
   * @param {Bar} [painted]
   */
  #paint(element, bar, painted) {
    const { id, left, right, top, height, state, flags, tone } = bar;
    if (state !== painted?.state) element.setAttribute("data-state", state);
    if (flags !== painted?.flags) element.setAttribute("data-flags", flags);
    if (painted && SHAPING.every((field) => painted[field] === bar[field])) return;
    const width = right - left;
    // A hair of space shows that touching intervals do not overlap.
    const inset = width > 8 && !this.#scene?.closed ? 1 : 0;
    if (!painted) element.setAttribute(this.#hook, String(id));
    setAttributes(element.firstElementChild ?? element.appendChild(svg("rect")), {
      x: left + inset,
      y: top,
      width: Math.max(1, width - 2 * inset),
      height,
      rx: height < 5 || width < 5 ? 0 : Math.min(5, height / 3, width / 4),
    });
    if (this.#scene) paintLabel(element, this.#scene, bar);
    if (tone < 0 && painted?.tone === -1) return;
    const stripe = element.querySelector("line");
    if (tone < 0) return stripe?.remove();
    const [y, margin] = [top + height - STRIPE / 2, Math.min(4, width / 5)];
    setAttributes(element, { "data-tone": tone });
    setAttributes(stripe ?? element.appendChild(svg("line")), { x1: left + margin, x2: right - margin, y1: y, y2: y });
  }
}

/**
 * A `describe` for a single row of bars.
 * @param {{top: number, height: number}} row
 * @param {(id: number) => string} stateOf
 * @param {(id: number) => string} [flagsOf]
 * @returns {(bar: Bar) => void}
 */
export const inRow = (row, stateOf, flagsOf) => (bar) => {
  bar.top = row.top;
  bar.height = row.height;
  bar.state = stateOf(bar.id);
  bar.flags = flagsOf?.(bar.id) ?? "";
};
