// The shared axis's labels, and its grid lines behind the lanes.

import { svg } from "../dom.js";
import { add, divide, format, isLess, parse, roundTo, subtract } from "../rational.js";
import { showTime } from "../times.js";

/** @import { Axis } from "../axis.js" */
/** @import { Box, Rational } from "../types.js" */

/** @typedef {{x: number, text: string}} Tick */

const CHARACTER = 6.4;
const LONGEST_LABEL = 11;

export class Ruler {
  /** A drawing of its own, so that a step does not paint the grid again. */
  root = svg("svg", { class: "ticks", "aria-hidden": "true" });

  /**
   * @param {Axis} axis
   * @param {Box} box where the labels go
   * @param {Box[]} lanes
   * @param {(rank: number) => boolean} isKnown whether an endpoint may be shown
   */
  draw(axis, box, lanes, isKnown) {
    const lines = axis.even ? endpointTicks(axis, isKnown) : roundTicks(axis, axis.gridStep(0));
    const labelled = axis.even ? lines : roundTicks(axis, labelStep(axis, lines));
    const labels = [];
    let taken = Number.NEGATIVE_INFINITY;
    for (const { x, text } of labelled) {
      const short = shorten(text);
      const half = (short.length * CHARACTER) / 2;
      if (x - half < Math.max(0, taken + 10) || x + half > axis.width) continue;
      taken = x + half;
      labels.push({ x, short });
    }
    const ruled = lines.length < axis.width / 9 ? lines : labels;
    const grid = ruled.flatMap(({ x }) => lanes.map(({ top, height }) => `M${x} ${top}v${height}`));
    this.root.replaceChildren(
      svg("path", { class: "grid", d: grid.join("") }),
      svg("path", { class: "marks", d: labels.map(({ x }) => `M${x} ${box.top - 4}v5`).join("") }),
      ...labels.map(({ x, short }) => svg("text", { x, y: box.top + 14 }, short)),
    );
  }
}

/**
 * @param {Axis} axis
 * @param {(rank: number) => boolean} isKnown
 * @returns {Tick[]}
 */
function endpointTicks(axis, isKnown) {
  return axis.endpoints
    .map((text, rank) => ({ x: axis.endpointX(rank), text }))
    .filter(({ x }, rank) => x >= 0 && x <= axis.width && isKnown(rank))
    .map((tick) => (axis.times ? { ...tick, text: showTime(parse(tick.text), axis.times) } : tick));
}

/**
 * @param {Axis} axis
 * @param {Rational} step
 * @returns {Tick[]}
 */
function roundTicks(axis, step) {
  /** @type {Rational[]} */
  const values = [];
  const last = axis.valueAt(axis.width);
  for (let value = roundTo(axis.valueAt(0), step); isLess(value, last); value = add(value, step)) values.push(value);
  const ticks = values.map((value) => ({ x: axis.xOf(value), text: showTime(value, axis.times) }));
  if (axis.times || !ticks.some(({ text }) => shorten(text).includes("…"))) return ticks;
  // Far along the line, the digits that differ would be cut, so the labels count from the first that has room.
  const origin = Math.max(
    0,
    ticks.findIndex(({ x }) => x > (LONGEST_LABEL * CHARACTER) / 2),
  );
  const offset = (/** @type {number} */ place) => shorten(format(subtract(values[place], values[origin])));
  return ticks.slice(origin).map((tick, after) => (after ? { ...tick, text: `+${offset(origin + after)}` } : tick));
}

/**
 * A multiple of the grid's step with room for a label.
 * @param {Axis} axis
 * @param {Tick[]} grid
 */
function labelStep(axis, grid) {
  const longest = Math.max(axis.times === "moment" ? 16 : 2, ...grid.map(({ text }) => shorten(text).length));
  const gridStep = axis.gridStep(0);
  for (let pixels = longest * CHARACTER + 18; ; pixels *= 1.5) {
    const step = axis.stepNear(pixels, 0);
    if (!isLess(gridStep, step)) return gridStep;
    if (axis.times || divide(step, gridStep).d === 1n) return step;
  }
}

/**
 * Neighbouring long numbers differ at the end, so that is what is kept.
 * @param {string} text
 */
function shorten(text) {
  if (text.length <= (text.endsWith("000000") ? 7 : LONGEST_LABEL) || text.includes(":"))
    return text.replace(" 00:00", "");
  const zeros = /^(-?\d{0,6}?[1-9])(0+)$/.exec(text);
  return zeros
    ? `${zeros[1]}e${zeros[2].length}`
    : text.length <= LONGEST_LABEL
      ? text
      : `${text.slice(0, 2)}…${text.slice(-6)}`;
}
