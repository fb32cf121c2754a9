// Where the view is. It follows the run from shot to shot, until the user moves it by hand.

import { add, fromFloat, multiply, subtract, toFloat } from "./rational.js";

/** @import { Player } from "./player.js" */
/** @import { Scene, Shot, View } from "./types.js" */

export const FLIGHT_MS = 550;
// As in aois_core/scene/shots.py.
const SURROUNDINGS = 6;

/** @param {Scene} scene */
export const hasShots = (scene) => Boolean(scene.axis.shots?.length || scene.axis.scattered);

/**
 * The shot that a step belongs to, and the last step of it. In a scattered run, each arrival has its own.
 * @param {Scene} scene
 * @param {number} step
 * @returns {{shot: Shot | undefined, last: number}}
 */
export function shotAt({ axis, intervals, count }, step) {
  if (axis.scattered && step) {
    const [low, high] = [intervals.start[step - 1], intervals.end[step - 1]];
    const around = low === high ? 1 : 0;
    const ends = [Math.max(0, low - around), Math.min(high + around, axis.endpoints.length - 1)];
    return { shot: [step, ends[0], ends[1], SURROUNDINGS], last: step };
  }
  const shots = axis.shots ?? [];
  const place = Math.max(
    0,
    shots.findLastIndex(([first]) => first <= step),
  );
  return { shot: shots[place], last: (shots[place + 1]?.[0] ?? count + 1) - 1 };
}

/** Dispatches "change" when it starts or stops following. */
export class Camera extends EventTarget {
  following = true;
  #player;
  /** @type {{to: View, until: number, request: number} | null} */
  #flight = null;

  /** @param {Player} player */
  constructor(player) {
    super();
    this.#player = player;
  }

  /** How long it will be before the view is at rest, in milliseconds. */
  get restsIn() {
    return Math.max(0, (this.#flight?.until ?? 0) - performance.now());
  }

  /** The view that shows the current step best. */
  get wanted() {
    const { scene, step, axis, options } = this.#player;
    const surveys = !step && (options.future || scene.concealed);
    const shot = axis.even || surveys ? undefined : shotAt(scene, step).shot;
    return shot ? axis.viewAround(shot[1], shot[2], shot[3]) : axis.whole;
  }

  follow() {
    this.setFollowing(true);
    this.moveTo(this.wanted, FLIGHT_MS);
    this.#player.redraw();
  }

  showWhole() {
    const { scene, axis } = this.#player;
    // Where the whole line is all that there is to follow, asking for it takes nothing over.
    this.setFollowing(axis.even || !hasShots(scene));
    this.moveTo(axis.whole, FLIGHT_MS);
    this.#player.redraw();
  }

  /**
   * Move the view by hand. It then stays where it is put.
   * @param {() => void} move
   */
  takeOver(move) {
    this.stop();
    this.setFollowing(false);
    move();
  }

  /** @param {boolean} following */
  setFollowing(following) {
    if (following === this.following) return;
    this.following = following;
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Set out for a view, or with no time to spend, be there. The caller draws the first picture.
   * @param {View} to
   * @param {number} duration in milliseconds
   */
  moveTo(to, duration) {
    const { axis } = this.#player;
    if (duration && this.#flight && isSame(to, this.#flight.to)) return;
    this.stop();
    if (isSame(to, axis.view)) return;
    if (!duration || matchMedia("(prefers-reduced-motion: reduce)").matches) return axis.show(to);
    const from = axis.view;
    const flight = { to, until: performance.now() + duration, request: 0 };
    let done = 0;
    const tick = () => {
      const elapsed = 1 - this.restsIn / duration;
      const left = 1 - done;
      done = elapsed * elapsed * (3 - 2 * elapsed);
      axis.show(elapsed < 1 ? onTheWay(from, to, done) : to);
      if (elapsed < 1) flight.request = requestAnimationFrame(tick);
      else this.#flight = null;
      this.#player.paint(elapsed < 1 ? 1 - (1 - done) / left : 1);
    };
    this.#flight = flight;
    // The coming frame has the caller's picture, and drawing another for it would only delay it.
    flight.request = requestAnimationFrame(() => {
      flight.request = requestAnimationFrame(tick);
    });
  }

  stop() {
    cancelAnimationFrame(this.#flight?.request ?? 0);
    this.#flight = null;
  }
}

/** @type {(a: View, b: View) => boolean} */
const isSame = (a, b) => a.span === b.span && a.left.n === b.left.n && a.left.d === b.left.d;

/**
 * Between views that are far apart, it backs away until both are in sight, so that the eye keeps its place.
 * @param {View} from
 * @param {View} to
 * @param {number} done
 */
function onTheWay(from, to, done) {
  const offset = toFloat(subtract(to.left, from.left));
  const span = Math.max(from.span, offset + to.span) - Math.min(0, offset);
  if (span < 3 * Math.max(from.span, to.span)) return between(from, to, done);
  const both = { left: offset < 0 ? to.left : from.left, span };
  return done < 0.5 ? between(from, both, 2 * done) : between(both, to, 2 * done - 1);
}

/**
 * A zoom at a steady rate about the one point that both views have at the same pixel.
 * @param {View} from
 * @param {View} to
 * @param {number} done
 * @returns {View}
 */
function between(from, to, done) {
  // Measured from the narrower view, since an error that the wider would not show can be many times the narrower.
  if (from.span > to.span) return between(to, from, 1 - done);
  const span = from.span * (to.span / from.span) ** done;
  const share = to.span > 1.001 * from.span ? (span - from.span) / (to.span - from.span) : done;
  return { left: add(from.left, multiply(subtract(to.left, from.left), fromFloat(share))), span };
}
