// The line as it is seen: exact values ↔ positions (0 at the first endpoint, 1 at the last) ↔ pixels.

import { clamp } from "./dom.js";
import {
  add,
  divide,
  fromFloat,
  isLess,
  multiply,
  parse,
  rational,
  roundStep,
  roundTo,
  subtract,
  toFloat,
} from "./rational.js";
import { timeStep } from "./times.js";

/** @import { AxisMode, Rational, Scene, View } from "./types.js" */

const EMPTY_SPAN = rational(20n);
const NARROWEST_VIEW = 1e-280;
const WIDEST_VIEW = 1e3;
// The scene's positions have twelve decimals. In a narrower view than this, the endpoints near it are placed exactly.
const FINEST_BY_FLOATS = 1e-7;
// In pixels: the room for the stubs on either side of a shot, and the narrowest interval that can be seen.
const SHOT_MARGIN = 52;
const LEAST_SEEN = 1.5;

export class Axis {
  /** @type {{view: View | null, width: number, xs: Float64Array}} */
  #known = { view: null, width: 0, xs: new Float64Array() };
  /** @type {Rational[]} The positions of the endpoints that have been needed exactly, by rank. */
  #exact = [];

  /**
   * @param {Scene} scene
   * @param {AxisMode} mode
   */
  constructor(scene, mode) {
    const { endpoints, positions } = scene.axis;
    const gaps = endpoints.length - 1;
    this.mode = mode;
    this.times = scene.axis.times;
    this.endpoints = endpoints;
    this.even = mode === "even" && gaps > 0;
    this.positions = this.even ? endpoints.map((_, rank) => rank / gaps) : positions;
    // Both modes are linear between equally spaced knots: every endpoint, or just the outer two.
    const first = parse(endpoints[0] ?? "0");
    this.knots = this.even ? endpoints.map(parse) : [first, gaps > 0 ? parse(endpoints[gaps]) : add(first, EMPTY_SPAN)];
    this.wholeNumbers = endpoints.every((text) => !/[./]/.test(text));
    const margin = this.even ? clamp(0.8 / gaps, 0.02, 0.12) : 0.05;
    /** @type {View} */
    this.whole = { left: fromFloat(-margin), span: 1 + 2 * margin };
    this.view = this.whole;
    this.width = 1;
  }

  get fitted() {
    return this.view === this.whole;
  }

  /** Whether every endpoint is in view. */
  get showsAll() {
    const from = toFloat(this.view.left);
    return from <= 0 && from + this.view.span >= (this.positions.at(-1) ?? 0);
  }

  /**
   * Whether the whole view has an interval that is too small to see, which even spacing would show.
   * @param {Scene} scene
   */
  losesIntervals({ intervals: { start, end } }) {
    const least = LEAST_SEEN / this.width;
    const isLost = (/** @type {number} */ low, /** @type {number} */ index) =>
      low !== end[index] && this.positions[end[index]] - this.positions[low] < least;
    return least * (this.positions.length - 1) <= 1 && start.some(isLost);
  }

  /**
   * Take a view, within limits that keep the intervals findable.
   * @param {View} view
   */
  show(view) {
    const from = toFloat(view.left);
    if (!Number.isFinite(from + view.span)) return;
    const span = clamp(view.span, NARROWEST_VIEW, WIDEST_VIEW);
    const left = from < -1 - span || from > 2 ? fromFloat(clamp(from, -1 - span, 2)) : view.left;
    this.view = left === view.left && span === view.span ? view : { left, span };
  }

  /**
   * The view from one endpoint to another, widened about its middle as far as the line goes.
   * @param {number} low
   * @param {number} high
   * @param {number} widening
   * @returns {View}
   */
  viewAround(low, high, widening) {
    const start = this.#exactPosition(low);
    const extent = toFloat(subtract(this.#exactPosition(high), start));
    const margin = clamp(SHOT_MARGIN / this.width, 0.05, 0.12);
    const span = Math.max(NARROWEST_VIEW, (extent * widening) / (1 - 2 * margin));
    if (span >= this.whole.span) return this.whole;
    const [before, after] = [start, subtract(rational(1n), start)].map((room) => toFloat(room) + margin * span);
    return { left: subtract(start, fromFloat(clamp((span - extent) / 2, span - after, before))), span };
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} x the pixel that stays put
   */
  zoom(factor, x) {
    const span = clamp(this.view.span / factor, NARROWEST_VIEW, WIDEST_VIEW);
    this.show({ left: add(this.view.left, fromFloat(((this.view.span - span) * x) / this.width)), span });
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.show({ left: this.#positionAt(pixels), span: this.view.span });
  }

  /** @param {number} position */
  centreOn(position) {
    this.show({ left: fromFloat(position - this.view.span / 2), span: this.view.span });
  }

  /**
   * Look at the same stretch of the line as another axis does.
   * @param {Axis} other
   */
  match(other) {
    this.showBetween(other.valueAt(0), other.valueAt(other.width));
  }

  /**
   * @param {Rational} start
   * @param {Rational} end
   */
  showBetween(start, end) {
    const [left, right] = [start, end].map((value) => this.#positionOf(value));
    this.show({ left, span: toFloat(subtract(right, left)) });
  }

  /** @param {number} rank an index into the endpoints */
  endpointX(rank) {
    return this.endpointXs()[rank];
  }

  /** Every endpoint's pixel, worked out once for each view. */
  endpointXs() {
    const { view, width } = this;
    if (this.#known.view !== view || this.#known.width !== width) {
      const from = toFloat(view.left);
      const reach = view.span < FINEST_BY_FLOATS ? 2 * FINEST_BY_FLOATS : 0;
      const xs = Float64Array.from(this.positions, (position, rank) =>
        Math.abs(position - from) < reach
          ? this.#xAt(this.#exactPosition(rank))
          : ((position - from) / view.span) * width,
      );
      this.#known = { view, width, xs };
    }
    return this.#known.xs;
  }

  /** @param {number} place a rank, or a fraction of the way between two */
  placeX(place) {
    const xs = this.endpointXs();
    const rank = clamp(Math.floor(place), 0, Math.max(0, xs.length - 2));
    const along = place - rank;
    return xs[rank] * (1 - along) + (xs[rank + 1] ?? this.#xAt(rational(1n))) * along;
  }

  /** @param {Rational} value */
  xOf(value) {
    return this.#xAt(this.#positionOf(value));
  }

  /** @param {number} x */
  valueAt(x) {
    const { knot, along } = this.#segmentAt(x);
    return add(this.knots[knot], multiply(this.#gapAfter(knot), along));
  }

  /**
   * The multiple of `step` nearest to `x`. With even spacing it stays between the endpoints on either side,
   * since a small difference in value could carry it past many of them.
   * @param {number} x
   * @param {Rational} step
   */
  roundedAt(x, step) {
    const value = roundTo(this.valueAt(x), step);
    if (!this.even) return value;
    const { knot, along: exactly } = this.#segmentAt(x);
    const along = toFloat(exactly);
    const left = this.knots[knot + Math.floor(clamp(along, -1, 1))];
    const right = along < 0 ? this.knots[0] : along < 1 ? this.knots[knot + 1] : undefined;
    return left && isLess(value, left) ? left : right && isLess(right, value) ? right : value;
  }

  /**
   * A round step that is at least `pixels` wide on the screen near `x`.
   * @param {number} pixels
   * @param {number} x
   */
  stepNear(pixels, x) {
    const segments = (pixels / this.width) * this.view.span * (this.knots.length - 1);
    const least = multiply(this.#gapAfter(this.#segmentAt(x).knot), fromFloat(segments));
    return timeStep(least, this.times) ?? roundStep(least);
  }

  /**
   * The spacing of the grid near `x`. Whole numbers stay whole until the user zooms in on them.
   * @param {number} x
   */
  gridStep(x) {
    if (this.even) return this.stepNear(9, x);
    const one = rational(1n);
    const step = this.stepNear(Math.max(12, this.width / 40), x);
    const roomy = isLess(this.stepNear(this.width / 8, x), one);
    return this.wholeNumbers && isLess(step, one) && !roomy ? one : step;
  }

  /** @param {Rational} position */
  #xAt({ n, d }) {
    const { left, span } = this.view;
    // Not `subtract`, since reducing the fraction would cost more than all the rest.
    return (toFloat({ n: n * left.d - left.n * d, d: d * left.d }) / span) * this.width;
  }

  /** @param {number} x */
  #positionAt(x) {
    return add(this.view.left, fromFloat((x / this.width) * this.view.span));
  }

  /** @param {number} x */
  #segmentAt(x) {
    const place = multiply(this.#positionAt(x), rational(BigInt(this.knots.length - 1)));
    const knot = clamp(Math.floor(toFloat(place)), 0, this.knots.length - 2);
    return { knot, along: subtract(place, rational(BigInt(knot))) };
  }

  /** @param {number} rank */
  #exactPosition(rank) {
    this.#exact[rank] ??= this.#positionOf(parse(this.endpoints[rank]));
    return this.#exact[rank];
  }

  /** @param {Rational} value */
  #positionOf(value) {
    const knot = Math.max(
      0,
      this.knots.slice(0, -1).findLastIndex((known) => !isLess(value, known)),
    );
    const along = divide(subtract(value, this.knots[knot]), this.#gapAfter(knot));
    return divide(add(rational(BigInt(knot)), along), rational(BigInt(this.knots.length - 1)));
  }

  /** @param {number} knot */
  #gapAfter(knot) {
    return subtract(this.knots[knot + 1], this.knots[knot]);
  }
}
