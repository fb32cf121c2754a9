// The stage's view as the keys of a look, for a slide or an export to keep, and the way back.

import { format, parse } from "../player/rational.js";

/** @import { TourLook } from "../show/types.js" */
/** @import { Stage } from "./stage.js" */

/**
 * Every key is there, so that it replaces an earlier view. One with its usual value is undefined.
 * @param {Stage} stage
 * @returns {TourLook}
 */
export function lookOfView({ player, preferences }) {
  const { axis, camera } = player;
  const { future, chain, optimum } = preferences.values;
  // A run that was opened at its end is following, but shows its whole line.
  const follows = camera.following && (camera.restsIn > 0 || !axis.fitted || camera.wanted === axis.whole);
  const isPlaced = !camera.following && !axis.fitted && !axis.even;
  /** @param {number} x */
  const valueAt = (x) => format(axis.roundedAt(x, axis.stepNear(1, x)));
  return {
    axis: axis.even ? "even" : undefined,
    follow: isPlaced ? undefined : follows,
    window: isPlaced ? [valueAt(0), valueAt(axis.width)] : undefined,
    future: future || undefined,
    chain: chain || undefined,
    hindsight: optimum === "prefix" ? false : undefined,
  };
}

/**
 * @param {Pick<Stage, "player">} stage
 * @param {TourLook} look
 */
export function moveViewTo({ player }, { window: ends, follow }) {
  if (ends) {
    player.camera.takeOver(() => player.axis.showBetween(parse(ends[0]), parse(ends[1])));
    player.redraw();
  } else if (follow) player.camera.follow();
  else if (follow === false) player.camera.showWhole();
}
