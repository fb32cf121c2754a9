// How the runs of two beats are related.

/** @import { Scene } from "../player/types.js" */

/**
 * Whether one run's intervals are the first of another's.
 * @param {Scene} earlier
 * @param {Scene} later
 */
export function continues(earlier, later) {
  /** @param {Scene} scene */
  const ends = ({ axis, intervals }) =>
    String(
      [intervals.start, intervals.end].map((ranks) => ranks.slice(0, earlier.count).map((r) => axis.endpoints[r])),
    );
  return ends(earlier) === ends(later);
}

/**
 * Whether one run is the start of the other, in its intervals and in the decisions that have been made.
 * @param {Scene} one
 * @param {Scene} other
 */
export function agree(one, other) {
  const [shorter, longer] = one.count <= other.count ? [one, other] : [other, one];
  const [first, second] = [shorter.steps.action, longer.steps.action];
  const isAlike = first.every((action, step) => action === second[step] || [action, second[step]].includes("open"));
  return isAlike && continues(shorter, longer);
}
