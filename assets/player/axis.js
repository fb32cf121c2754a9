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

/** @import { AxisMode, Rational, Scene } from "./types.js" */

const EMPTY_SPAN = rational(20n);
const NARROWEST_VIEW = 1e-9;
const WIDEST_VIEW = 1e3;

export class Axis {
  #known = { from: 0.5, to: 0.5, width: 0, xs: new Float64Array() };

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
    this.margin = this.even ? clamp(0.8 / gaps, 0.02, 0.12) : 0.05;
    this.from = -this.margin;
    this.to = 1 + this.margin;
    this.width = 1;
  }

  get fitted() {
    return this.from === -this.margin && this.to === 1 + this.margin;
  }

  /** Whether every endpoint is in view. */
  get showsAll() {
    return this.from <= 0 && this.to >= (this.positions.at(-1) ?? 0);
  }

  fit() {
    [this.from, this.to] = [-this.margin, 1 + this.margin];
  }

  /**
   * Look at the positions between two others, within limits that keep the intervals findable.
   * @param {number} from
   * @param {number} to
   */
  show(from, to) {
    if (!Number.isFinite(to - from)) return;
    const span = clamp(to - from, NARROWEST_VIEW, WIDEST_VIEW);
    this.from = clamp(from, -1 - span, 2);
    this.to = this.from + span;
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} x the pixel that stays put
   */
  zoom(factor, x) {
    const span = clamp((this.to - this.from) / factor, NARROWEST_VIEW, WIDEST_VIEW);
    const from = this.#positionAt(x) - (span * x) / this.width;
    this.show(from, from + span);
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.show(this.#positionAt(pixels), this.#positionAt(this.width + pixels));
  }

  /**
   * Look at the same stretch of the line as another axis does.
   * @param {Axis} other
   */
  follow(other) {
    this.show(this.#positionOf(other.valueAt(0)), this.#positionOf(other.valueAt(other.width)));
  }

  /** @param {number} rank an index into the endpoints */
  endpointX(rank) {
    return this.endpointXs()[rank];
  }

  /** Every endpoint's pixel, worked out once for each view. */
  endpointXs() {
    const known = this.#known;
    if (known.from !== this.from || known.to !== this.to || known.width !== this.width) {
      const xs = Float64Array.from(this.positions, (position) => this.#xAt(position));
      this.#known = { from: this.from, to: this.to, width: this.width, xs };
    }
    return this.#known.xs;
  }

  /** @param {number} place a rank, or a fraction of the way between two */
  placeX(place) {
    const rank = clamp(Math.floor(place), 0, Math.max(0, this.positions.length - 2));
    const [from, to] = [this.positions[rank], this.positions[rank + 1] ?? 1];
    return this.#xAt(from + (place - rank) * (to - from));
  }

  /** @param {Rational} value */
  xOf(value) {
    return this.#xAt(this.#positionOf(value));
  }

  /** @param {number} x */
  valueAt(x) {
    const { knot, along } = this.#segmentAt(x);
    return add(this.knots[knot], multiply(this.#gapAfter(knot), fromFloat(along)));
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
    const { knot, along } = this.#segmentAt(x);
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
    const segments = (pixels / this.width) * (this.to - this.from) * (this.knots.length - 1);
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

  /** @param {number} position */
  #xAt(position) {
    return ((position - this.from) / (this.to - this.from)) * this.width;
  }

  /** @param {number} x */
  #positionAt(x) {
    return this.from + (x / this.width) * (this.to - this.from);
  }

  /** @param {number} x */
  #segmentAt(x) {
    const place = this.#positionAt(x) * (this.knots.length - 1);
    const knot = clamp(Math.floor(place), 0, this.knots.length - 2);
    return { knot, along: place - knot };
  }

  /** @param {Rational} value */
  #positionOf(value) {
    const knot = Math.max(
      0,
      this.knots.slice(0, -1).findLastIndex((known) => !isLess(value, known)),
    );
    const along = toFloat(divide(subtract(value, this.knots[knot]), this.#gapAfter(knot)));
    return (knot + along) / (this.knots.length - 1);
  }

  /** @param {number} knot */
  #gapAfter(knot) {
    return subtract(this.knots[knot + 1], this.knots[knot]);
  }
}
