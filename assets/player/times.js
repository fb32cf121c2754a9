// Numbers that stand for times, as aois_core/numbers/times.py writes them.

import { format, isLess, rational } from "./rational.js";

/** @import { Rational, Times } from "./types.js" */

const DAY = 1440n;
const MINUTES = [1n, 5n, 10n, 15n, 30n, 60n, 120n, 180n, 360n, 720n, DAY, 2n * DAY, 7n * DAY, 14n * DAY, 28n * DAY];

/**
 * @param {Rational} value
 * @param {Times} times
 */
export function showTime(value, times) {
  const scaled = value.n * 60n * (times === "date" ? DAY : 1n);
  const seconds = Number(scaled / value.d);
  if (!times || scaled % value.d || seconds < (times === "clock" ? 0 : -6e10) || seconds >= 2e11) return format(value);
  const [day, time] = new Date(seconds * 1000).toISOString().slice(0, 19).split("T");
  const clock = time.replace(/:00$/, "");
  if (times === "clock") return String(Math.floor(seconds / 3600)).padStart(2, "0") + clock.slice(2);
  return times === "date" && clock === "00:00" ? day : `${day} ${clock}`;
}

/**
 * A round length of time that is at least `least`, or nothing where powers of ten do as well.
 * @param {Rational} least
 * @param {Times} times
 */
export function timeStep(least, times) {
  if (!times) return undefined;
  const steps =
    times === "date" ? [rational(1n)] : [rational(1n, 60n), rational(1n, 4n), ...MINUTES.map((m) => rational(m))];
  const longer = times === "date" ? [] : [56n, 112n, 364n, 728n, 3640n].map((days) => rational(days * DAY));
  return [...steps, ...longer].find((step) => !isLess(step, least));
}
