// The line of replacements behind a held interval, and the direct charges that each member of it took.

import { oncePer } from "../dom.js";

/** @import { Frame } from "../frame.js" */
/** @import { Scene } from "../types.js" */

/**
 * One interval of a line. `left` and `right` are the members of OPT that covered its ends, or 0.
 * @typedef {object} Member
 * @property {number} id
 * @property {number} left
 * @property {number} right
 * @property {boolean} itself whether it is in OPT, and so was charged to itself
 */

/** @type {(scene: Scene) => Int32Array} By id: the interval that it replaced, or 0. Algorithm 1 revokes one at most. */
const replacedBy = oncePer(({ count, intervals }) => {
  const replaced = new Int32Array(count + 1);
  for (const [index, step] of intervals.revokedAt.entries()) if (step) replaced[step] = index + 1;
  return replaced;
});

/** @type {(scene: Scene) => Record<"left" | "right" | "itself", Int32Array>} By id: who is charged there, or 0. */
const chargedAt = oncePer(({ count, charging, intervals: { start } }) => {
  const [left, right, itself] = [0, 0, 0].map(() => new Int32Array(count + 1));
  // A rejected member of OPT overlaps partially, so it covers one end. It is never a copy of a held interval, since
  // OPT has the first of any copies.
  for (const [opt, to] of charging?.direct ?? []) {
    (opt === to ? itself : start[opt - 1] < start[to - 1] ? left : right)[to] = opt;
  }
  return { left, right, itself };
});

/**
 * @param {Frame} frame
 * @param {number} heldId
 * @returns {Member[]} oldest first, and ending with the held interval
 */
export function lineBehind({ scene, step }, heldId) {
  const [replaced, { left, right, itself }] = [replacedBy(scene), chargedAt(scene)];
  const ifArrived = (/** @type {number} */ id) => (id <= step ? id : 0);
  const line = [];
  for (let id = heldId; id; id = replaced[id]) {
    line.push({ id, left: ifArrived(left[id]), right: ifArrived(right[id]), itself: itself[id] > 0 });
  }
  return line.reverse();
}

/** @param {Member[]} members */
export const chargesOf = (members) =>
  members.reduce((sum, { left, right, itself }) => sum + Math.sign(left) + Math.sign(right) + Number(itself), 0);

/**
 * The one member of an interval's line that is held at this step, be it a forebear or a successor.
 * @param {Frame} frame
 * @param {number} id
 * @returns {number} 0 if there is none
 */
export function heldInLineOf(frame, id) {
  const { scene, step } = frame;
  let member = id;
  while (member > step) member = replacedBy(scene)[member];
  while (member && frame.fate(member) === "revoked") member = scene.intervals.revokedAt[member - 1];
  return member && frame.fate(member) === "held" ? member : 0;
}

/**
 * The held interval that a step is about: the arrival, or else the conflict that would take its charge.
 * @param {Frame} frame
 */
export const concernedBy = (frame) =>
  frame.fate(frame.step) === "held" ? frame.step : frame.scene.steps.rightmost[frame.step];
