// Intervals drawn as labelled bars. Every lane that shows intervals uses these.

import { clamp, setAttributes, svg } from "../dom.js";
import { Layer, UnseenLayer } from "../layer.js";

/** @import { Axis } from "../axis.js" */
/** @import { Crowd } from "../crowd.js" */
/** @import { Bar, Scene } from "../types.js" */

const OVERHANG = 12;
const NARROWEST = 3;
const MOST_RAISED = 12;
// In a crowd, later ones cover earlier ones.
const STATES = ["upcoming", "rejected", "revoked", "charged", "chain", "optimal", "held"];

/**
 * Where an interval lies on the screen, cut off just outside it; null if it is out of view.
 * @param {Scene} scene
 * @param {Axis} axis
 * @param {number} id
 * @returns {Bar | null}
 */
export function extentOf(scene, axis, id) {
  const bar = blankBar(id);
  return placeBar(bar, scene, axis) ? bar : null;
}

/** @type {(id: number) => Bar} */
const blankBar = (id) => ({ id, left: 0.5, right: 0.5, top: 0.5, height: 0.5, state: "", flags: "", count: "" });

/**
 * @param {Bar} bar
 * @param {Scene} scene
 * @param {Axis} axis
 * @returns {boolean} whether it is in view
 */
function placeBar(bar, { intervals }, axis) {
  const xs = axis.endpointXs();
  const from = xs[intervals.start[bar.id - 1]];
  const until = xs[intervals.end[bar.id - 1]];
  const widening = Math.max(0, NARROWEST - (until - from)) / 2;
  bar.left = Math.max(-OVERHANG, from - widening);
  bar.right = Math.min(axis.width + OVERHANG, until + widening);
  return until >= 0 && from <= axis.width;
}

export class Bars {
  /** @type {Bar[]} All that are in view, whether as elements or in the crowd. */
  visible = [];
  isCrowd = false;
  isOnShow = true;
  /** @type {Bar[]} Copies too deep in a stack to be seen. */
  #buried = [];
  /** @type {Bar[]} */
  #flagged = [];
  /** @type {Scene | null} */
  #scene = null;
  /** @type {Map<string, number>} */
  #pinned = new Map();
  /** @type {Bar[]} By id. They are used again at each step, since making thousands keeps the collector busy. */
  #pool = [];
  #crowd;
  #hook;
  #unseen;

  /**
   * @param {Element} parent
   * @param {Crowd} crowd
   * @param {string} [hook] the attribute that carries each bar's id
   */
  constructor(parent, crowd, hook = "data-interval") {
    this.#crowd = crowd;
    this.#hook = hook;
    /** @type {Layer<Bar>} */
    this.layer = new Layer(parent, "bars", (element, bar, painted) => this.#paint(element, bar, painted));
    /** @type {UnseenLayer<Bar>} */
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
    for (const id of this.isOnShow ? ids : []) {
      const bar = this.#pool[id];
      if (!placeBar(bar, scene, axis)) continue;
      bar.count = "";
      describe(bar);
      (bar.height > 0 ? this.visible : this.#buried).push(bar);
      if (bar.flags && bar.height > 0) this.#flagged.push(bar);
    }
    const tiny = this.visible.every(({ height }) => height < 5);
    this.layer.root.classList.toggle("crowded", this.visible.length > axis.width / 4 || tiny);
    this.isCrowd = this.#crowd.takes(this.visible.length);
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
    const byState = STATES.map(() => /** @type {Bar[]} */ ([]));
    for (const bar of this.visible) byState[STATES.indexOf(bar.state)]?.push(bar);
    for (const [place, bars] of byState.entries()) {
      if (bars.length) this.#crowd.fillAll(bars, this.#crowd.colour(STATES[place]));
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
    const unseen = () => [...this.#buried, ...visible.filter(({ id }) => !this.layer.get(id))].map(copy);
    this.#unseen.showAtRest(unseen, this.isCrowd || this.#crowd.takes(this.#buried.length));
  }

  /**
   * @param {SVGGElement} element
   * @param {Bar} bar
   * @param {Bar} [painted]
   */
  #paint(element, { id, left, right, top, height, state, flags, count }, painted) {
    if (state !== painted?.state) element.setAttribute("data-state", state);
    if (flags !== painted?.flags) element.setAttribute("data-flags", flags);
    const inPlace = painted?.left === left && painted.right === right && painted.top === top;
    if (inPlace && painted.height === height && painted.count === count) return;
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
    element.children[1]?.remove();
    const nameWidth = 0.45 + 0.5 * String(id).length + (count ? 0.5 + 0.56 * count.length : 0);
    const largest = Math.min(clamp(height * 0.76, 10, height > 30 ? 17 : 14), (width - 4) / nameWidth);
    // A weight is worth smaller type.
    const fitting = (width - 8) / (nameWidth + 0.56 * (this.#weight(id).length + 1.01));
    // Whole sizes, since the browser sets up a font for each.
    const size = Math.floor(this.#weight(id) && fitting >= 9 ? Math.min(largest, fitting) : largest);
    if (height < 9 || (size < 9 && !count)) return;
    const label = svg("text", { x: (left + right) / 2, y: top + height / 2 + Math.max(9, size) * 0.27 });
    label.setAttribute("font-size", String(Math.max(9, size)));
    element.append(label);
    if (size < 9) return label.append(count.split(" ")[0]);
    label.append(svg("tspan", { class: "letter" }, "I"), svg("tspan", { class: "index", dy: size * 0.14 }, String(id)));
    const room = ((width - 8) / size - nameWidth) / 0.56;
    const extra = [count, this.#extra(id, Math.floor(room) - 1)].filter(Boolean).join(" · ");
    if (extra) label.append(svg("tspan", { dx: 6, dy: -size * 0.14 }, extra));
  }

  /** @param {number} id */
  #weight(id) {
    return this.#scene?.weighted ? `w=${this.#scene.intervals.weight[id - 1]}` : "";
  }

  /**
   * The weight and as much of the label as fits.
   * @param {number} id
   * @param {number} room in characters
   */
  #extra(id, room) {
    if (!this.#scene) return "";
    const weight = this.#weight(id);
    if (weight.length > room) return "";
    const letters = [...this.#scene.intervals.label[id - 1]];
    const left = room - (weight ? weight.length + 3 : 0);
    const label = letters.length <= left ? letters.join("") : left > 3 ? `${letters.slice(0, left - 1).join("")}…` : "";
    return [label, weight].filter(Boolean).join(" · ");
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
