// A band down the lanes marks the arrival, tinted where it meets what was held.

import { clamp, setAttributes, setText, svg } from "../dom.js";
import { briefly } from "../lengths.js";
import { format, parse, subtract } from "../rational.js";
import { extentOf } from "./bars.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { ArrivalsLane } from "./arrivals.js" */

const MOST_TINTS = 100;
// A thinner overlap than this looks like touching.
const THIN = 5;
const WIDE = 40;

export class Bands {
  arrival = svg("rect", { class: "band" });
  overlaps = svg("path", { class: "overlaps" });
  /** Says how long an overlap is when it is too thin to see. It goes above the bars. */
  measure = svg("text", { class: "thin-overlap" });

  /** @param {Element} parent */
  constructor(parent) {
    parent.append(this.arrival, this.overlaps);
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {ArrivalsLane} lane
   * @param {number} bottom of the last lane
   */
  draw(frame, axis, lane, bottom) {
    const { scene, step, conflicts } = frame;
    const { top, height } = lane.box;
    const arrival = (step ? extentOf(scene, axis, step) : null) ?? { left: 0, right: 0 };
    setAttributes(this.arrival, { x: arrival.left, width: arrival.right - arrival.left, y: top, height: bottom - top });
    const spans = arrival.right === arrival.left ? [] : [...conflicts].flatMap((id) => extentOf(scene, axis, id) ?? []);
    const tinted = spans.length > MOST_TINTS ? [{ ...spans[0], right: spans[spans.length - 1].right }] : spans;
    const overlaps = tinted.map(({ id, left, right }) => {
      const from = Math.max(left, arrival.left);
      return { id, left: from, width: Math.min(right, arrival.right) - from, isWide: right - left > WIDE };
    });
    const outlines = overlaps.map(({ left, width }) => `M${left} ${top}h${Math.max(2, width)}v${height}H${left}z`);
    setAttributes(this.overlaps, { d: outlines.join("") });

    const bar = lane.bars.layer.get(step)?.item;
    const thin = bar && !axis.even && bar.right - bar.left > WIDE && overlaps.find((o) => o.isWide && o.width < THIN);
    this.overlaps.classList.toggle("thin", Boolean(thin) && overlaps.length === 1);
    setText(this.measure, thin ? overlapText(frame, thin.id) : "");
    if (thin) setAttributes(this.measure, { x: clamp(thin.left, 40, axis.width - 40), y: bar.top + bar.height + 12 });
  }
}

/**
 * @param {Frame} frame
 * @param {number} id one that the arrival conflicts with
 */
function overlapText({ scene: { axis, intervals }, step }, id) {
  const from = Math.max(intervals.start[step - 1], intervals.start[id - 1]);
  const until = Math.min(intervals.end[step - 1], intervals.end[id - 1]);
  if (from === until) return "they touch";
  return `overlap ${briefly(format(subtract(parse(axis.endpoints[until]), parse(axis.endpoints[from]))))}`;
}
