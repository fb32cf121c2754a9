// The rows of the arrivals lane. In a view that follows, those with nothing to show close up and leave room for the rest.

import { hasShots, shotAt } from "../camera.js";
import { oncePer } from "../dom.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Scene } from "../types.js" */

const TOO_SMALL = 1;
const MOST_ROWS_OF_SPECKS = 2;
const MANY_ENDPOINTS = 1000;

/** @type {(scene: Scene) => number} */
export const rowCount = oncePer((scene) => scene.intervals.row.reduce((most, row) => Math.max(most, row + 1), 0));

export class Rows {
  /** @type {number[]} How far open each row is, from 0 to 1. */
  openness = [];
  /** @type {number[]} Where each row starts, in rows, and then where the last one ends. */
  starts = [0];

  get total() {
    return this.starts[this.starts.length - 1];
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {boolean} future whether what has yet to arrive is drawn
   * @param {number} catchUp how much of the way to their new state the rows go, as they open and close gradually
   */
  arrange(frame, axis, future, catchUp) {
    const count = rowCount(frame.scene);
    const needed =
      hasShots(frame.scene) && !axis.even && !isCrowded(frame.scene, axis) ? neededRows(frame, axis, future) : null;
    const before = this.openness;
    this.openness = [];
    this.starts = [0];
    for (let row = 0; row < count; row++) {
      const [was, wanted] = [before[row] ?? 0, !needed || needed[row] ? 1 : 0];
      this.openness.push(catchUp === 1 ? wanted : was + (wanted - was) * catchUp);
      this.starts.push(this.starts[row] + this.openness[row]);
    }
  }
}

/**
 * Thousands in view are seen as a crowd, in which every speck has its part.
 * @param {Scene} scene
 * @param {Axis} axis
 */
function isCrowded(scene, axis) {
  if (2 * scene.count <= MANY_ENDPOINTS) return false;
  const xs = axis.endpointXs();
  return xs.findLastIndex((x) => x <= axis.width) - xs.findIndex((x) => x >= 0) > MANY_ENDPOINTS;
}

/**
 * Of the intervals that reach past both sides of the view, one is enough, and so are a few that are mere specks.
 * @param {Frame} frame
 * @param {Axis} axis
 * @param {boolean} future
 */
function neededRows({ scene, step }, axis, future) {
  const [xs, { start, end, row }] = [axis.endpointXs(), scene.intervals];
  const needed = new Uint8Array(rowCount(scene));
  const specks = new Uint8Array(needed.length);
  // The rest of the shot has its rows already, so that nothing moves as it arrives.
  const last = future ? scene.count : shotAt(scene, step).last;
  let tightest = { width: Number.POSITIVE_INFINITY, row: -1 };
  for (let index = 0; index < last; index++) {
    const left = xs[start[index]];
    const right = xs[end[index]];
    if (right < 0 || left > axis.width) continue;
    const isAround = left < 0 && right > axis.width;
    if (isAround && right - left < tightest.width) tightest = { width: right - left, row: row[index] };
    if (index + 1 === step) needed[row[index]] = 1;
    else if (right - left < TOO_SMALL && start[index] !== end[index]) specks[row[index]] = 1;
    else if (!isAround) needed[row[index]] = 1;
  }
  if (tightest.row >= 0) needed[tightest.row] = 1;
  for (let place = 0, kept = 0; place < needed.length && kept < MOST_ROWS_OF_SPECKS; place++) {
    kept += specks[place];
    needed[place] ||= specks[place];
  }
  return needed;
}
