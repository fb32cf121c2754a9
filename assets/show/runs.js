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
 * Whether a name such as I₂ is the same interval in both runs, wherever both have it.
 * @param {Scene} one
 * @param {Scene} other
 */
export const shareNames = (one, other) => continues(one, other) || continues(other, one);
