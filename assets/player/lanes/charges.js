// Charges, as arrows from the OPT lane to the ALG lane.

import { clamp, setAttributes, svg } from "../dom.js";
import { Layer, UnseenLayer } from "../layer.js";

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
 */

const HEAD = 8;
const OFF_SCREEN = 200;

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
   * @param {Arrow[]} arrows
   * @param {Axis} axis
   */
  draw(arrows, axis) {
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
    this.#unseen.showAtRest(() => crowded, crowded.length > 0);
  }
}

/**
 * @param {Frame} frame
 * @param {Axis} axis
 * @param {number} fromY
 * @param {number} toY
 * @returns {Arrow[]}
 */
export function layOutArrows({ scene, chargesOn }, axis, fromY, toY) {
  const [xs, { start, end }, { width }] = [axis.endpointXs(), scene.intervals, axis];
  /** @type {(id: number, ends: number[]) => number} One end of a bar, kept near the screen. */
  const edge = (id, ends) => {
    const slack = xs[end[id - 1]] < 0 || xs[start[id - 1]] > width ? OFF_SCREEN : 0;
    return clamp(xs[ends[id - 1]], -slack, width + slack);
  };
  /** @type {Arrow[]} */
  const arrows = [];
  chargesOn.forEach((charges, to) => {
    const left = edge(to, start);
    // Spread over the whole bar, the arrows are seen to close in when a shorter one replaces it.
    const spacing = (edge(to, end) - left) / charges.length;
    for (let place = 0; place < charges.length; place++) {
      const { opt, kind } = charges[place];
      const fromX = (edge(opt, start) + edge(opt, end)) / 2;
      const toX = left + (place + 0.5) * spacing;
      if (Math.max(fromX, toX) >= 0 && Math.min(fromX, toX) <= width) {
        arrows.push({ id: opt, to, kind, fromX, fromY, toX, toY, headWidth: clamp(spacing, 3, 9) });
      }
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
