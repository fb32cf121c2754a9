// From a pointer's position to an exact number.

import { add, parse, subtract } from "../player/rational.js";

/** @import { Axis } from "../player/axis.js" */
/** @import { Rational } from "../player/types.js" */

/**
 * @typedef {object} Snap
 * @property {boolean} grid
 * @property {boolean} ends
 * @property {(rank: number) => boolean} attracts says whether an interval that is drawn, other than the dragged one, has this endpoint
 */

const REACH = 8;

/**
 * @param {Axis} axis
 * @param {number} x
 * @param {Snap} snap
 */
export function snapPoint(axis, x, snap) {
  return nearestEnd(axis, x, snap)?.value ?? rounded(axis, x, snap);
}

/**
 * Where an interval that is being moved starts. Either end may catch on another's; its length never changes.
 * @param {Axis} axis
 * @param {number} x where its start has been dragged to
 * @param {Rational} length
 * @param {Snap} snap
 */
export function snapMove(axis, x, length, snap) {
  const byStart = nearestEnd(axis, x, snap);
  const byEnd = nearestEnd(axis, axis.xOf(add(axis.valueAt(x), length)), snap);
  if (byEnd && (!byStart || byEnd.distance < byStart.distance)) return subtract(byEnd.value, length);
  return byStart?.value ?? rounded(axis, x, snap);
}

/**
 * @param {Axis} axis
 * @param {number} x
 * @param {Snap} snap
 */
function rounded(axis, x, snap) {
  return axis.roundedAt(x, snap.grid ? axis.gridStep(x) : axis.stepNear(0.5, x));
}

/**
 * @param {Axis} axis
 * @param {number} x
 * @param {Snap} snap
 */
function nearestEnd(axis, x, snap) {
  if (!snap.ends) return null;
  let [nearest, distance] = [-1, REACH];
  axis.endpoints.forEach((_, rank) => {
    const away = Math.abs(axis.endpointX(rank) - x);
    if (away < distance && snap.attracts(rank)) [nearest, distance] = [rank, away];
  });
  return nearest < 0 ? null : { value: parse(axis.endpoints[nearest]), distance };
}
