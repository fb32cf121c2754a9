// Charges, as arrows from the OPT lane to the ALG lane.

import { clamp, setAttributes, svg } from "../dom.js";
import { Layer, UnseenLayer } from "../layer.js";
import { STUB_MIDDLE } from "./stubs.js";

/** @import { Axis } from "../axis.js" */
/** @import { Crowd } from "../crowd.js" */
/** @import { Frame } from "../frame.js" */

/**
 * @typedef {object} Arrow
 * @property {number} id the member of OPT
 * @property {number} to
 * @property {string} kind
 * @property {number} fromX
 * @property {number} fromY
 * @property {number} toX
 * @property {number} toY
 * @property {number} headWidth
 * @property {boolean} isInView
 * @property {boolean} isDrawn false if it is out of view, or the same as another from one stub
 */

const HEAD = 8;
// How far in from a bar's end an arrow to that end lands.
const END = 5;

export class Charges {
  #crowd;
  #unseen;

  /**
   * @param {Element} parent
   * @param {Crowd} crowd
   */
  constructor(parent, crowd) {
    this.#crowd = crowd;
    /** @type {Layer<Arrow>} */
    this.layer = new Layer(parent, "charges", paintArrow);
    /** @type {UnseenLayer<Arrow>} */
    this.#unseen = new UnseenLayer(parent, labelArrow);
  }

  /**
   * @param {Arrow[]} all
   * @param {Axis} axis
   * @param {boolean} following see `Sight`
   */
  draw(all, axis, following) {
    const arrows = all.filter(({ isDrawn }) => isDrawn);
    this.layer.root.classList.toggle("crowded", arrows.length > axis.width / 12);
    this.layer.root.classList.toggle(
      "bunched",
      arrows.some(({ headWidth }) => headWidth < 6),
    );
    const crowded = this.#crowd.takes(arrows.length) ? arrows : [];
    const [direct, transfer] = crowded.length ? ["direct", "transfer"].map((kind) => this.#crowd.colour(kind)) : [];
    for (const arrow of crowded)
      this.#crowd.curve(arrow, arrow.kind === "direct" ? direct : transfer, arrow.kind !== "direct");
    this.layer.show(crowded.length ? [] : arrows);
    const unseen = () => all.filter(({ id, isInView }) => (isInView || following) && !this.layer.get(id));
    this.#unseen.showAtRest(unseen, this.#crowd.takes(all.length));
  }
}

/**
 * A direct charge lands on the end that it covers. One from or to an interval that is out of view goes by its stub.
 * @param {Frame} frame
 * @param {Axis} axis
 * @param {number} fromY
 * @param {number} toY
 * @returns {Arrow[]}
 */
export function layOutArrows({ scene, chargesOn }, axis, fromY, toY) {
  const [xs, { start, end }, { width }] = [axis.endpointXs(), scene.intervals, axis];
  /** @type {(id: number) => number} −1 or 1 if it lies wholly to the left or the right of the view, or else 0. */
  const sideOf = (id) => (xs[end[id - 1]] < 0 ? -1 : xs[start[id - 1]] > width ? 1 : 0);
  /** @type {(id: number, ends: number[]) => number} One end of a bar, or of what is seen of it, or its stub. */
  const edge = (id, ends) => {
    const side = sideOf(id);
    return side ? (side < 0 ? STUB_MIDDLE : width - STUB_MIDDLE) : clamp(xs[ends[id - 1]], 0, width);
  };
  /** @type {Arrow[]} */
  const arrows = [];
  chargesOn.forEach((charges, to) => {
    const left = edge(to, start);
    const right = edge(to, end);
    const inset = Math.min(END, (right - left) / 8);
    const first = arrows.length;
    /** @type {number[]} For each arrow, its place among those that land between the ends, or −1. */
    const places = [];
    let between = 0;
    for (let index = 0; index < charges.length; index++) {
      const { opt, kind } = charges[index];
      const side = sideOf(opt);
      const coversEnd = kind === "direct" && opt !== to;
      const isRepeat =
        !coversEnd && side !== 0 && places.at(-1) !== -1 && index > 0 && sideOf(charges[index - 1].opt) === side;
      const isInView = !side || side !== sideOf(to);
      const fromX = (edge(opt, start) + edge(opt, end)) / 2;
      const toX = start[opt - 1] < start[to - 1] ? left + inset : right - inset;
      places.push(coversEnd ? -1 : isRepeat ? between - 1 : between++);
      arrows.push({
        id: opt,
        to,
        kind,
        fromX,
        fromY,
        toX,
        toY,
        headWidth: 9,
        isInView,
        isDrawn: isInView && !isRepeat,
      });
    }
    // Spread over the bar, the others are seen to close in when a shorter one replaces it.
    const spacing = (right - left - 2 * inset) / (between + 1);
    for (let index = 0; index < charges.length; index++) {
      const arrow = arrows[first + index];
      if (places[index] >= 0) arrow.toX = left + inset + (places[index] + 1) * spacing;
      if (!sideOf(to)) arrow.headWidth = clamp(spacing, 3, 9);
    }
  });
  return arrows;
}

/**
 * @param {SVGGElement} element
 * @param {Arrow} arrow
 */
function labelArrow(element, arrow) {
  setAttributes(element, { "data-charge": arrow.kind, "data-from": arrow.id, "data-to": arrow.to });
}

/**
 * @param {SVGGElement} element
 * @param {Arrow} arrow
 */
function paintArrow(element, arrow) {
  labelArrow(element, arrow);
  if (!element.firstChild) element.append(svg("path", { class: "shaft" }), svg("path", { class: "head" }));
  shapeArrow(element, arrow);
}

/**
 * @param {SVGGElement} element
 * @param {Arrow} arrow
 * @param {number} [flown] how much of the way it has come, from 0 to 1
 */
export function shapeArrow(element, { fromX, fromY, toX, toY, headWidth }, flown = 1) {
  /** @typedef {[number, number]} Point */
  /** @type {(a: Point, b: Point) => Point} */
  const between = (a, b) => [a[0] + (b[0] - a[0]) * flown, a[1] + (b[1] - a[1]) * flown];
  const bend = (toY - HEAD - fromY) * 0.7;
  /** @type {Point[]} */
  const [start, pull, push, end] = [
    [fromX, fromY],
    [fromX, fromY + bend],
    [toX, toY - HEAD - bend],
    [toX, toY - HEAD],
  ];
  // De Casteljau's construction gives the part of the curve flown so far.
  const [first, middle] = [between(start, pull), between(pull, push)];
  const second = between(first, middle);
  const tip = between(second, between(middle, between(push, end)));
  const turn = flown > 0 ? (Math.atan2(second[0] - tip[0], tip[1] - second[1]) * 180) / Math.PI : 0;
  element.children[0].setAttribute("d", `M${start}C${first} ${second} ${tip}`);
  setAttributes(element.children[1], {
    d: `M${-headWidth / 2} 0h${headWidth}L0 ${HEAD}z`,
    transform: `translate(${tip}) rotate(${turn})`,
  });
}
