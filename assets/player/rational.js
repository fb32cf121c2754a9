// Exact arithmetic for turning a pointer position into a number's text, and back. It decides nothing about
// a run, but coordinates can pass 2⁵³, so they cannot be JavaScript numbers.

/** @import { Rational } from "./types.js" */

/** @param {bigint} value */
const magnitude = (value) => (value < 0n ? -value : value);

/**
 * @param {bigint} n
 * @param {bigint} [d]
 * @returns {Rational}
 */
export function rational(n, d = 1n) {
  let [divisor, rest] = [magnitude(d), magnitude(n)];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  if (d < 0n) divisor = -divisor;
  return { n: n / divisor, d: d / divisor };
}

/**
 * Read an integer, decimal or fraction as the scene writes them.
 * @param {string} text
 */
export function parse(text) {
  const [top, bottom = "1"] = text.split("/");
  const [whole, decimals = ""] = top.split(".");
  return rational(BigInt(whole + decimals), BigInt(bottom) * 10n ** BigInt(decimals.length));
}

/** @param {Rational} value */
export function format({ n, d }) {
  if (d === 1n) return String(n);
  if (10n ** 20n % d) return `${n}/${d}`;
  const digits = String((magnitude(n) * 10n ** 20n) / d).padStart(21, "0");
  return `${n < 0n ? "-" : ""}${digits.slice(0, -20)}.${digits.slice(-20).replace(/0+$/, "")}`;
}

/** @typedef {(a: Rational, b: Rational) => Rational} Operator */

/** @type {Operator} */
export const add = (a, b) => rational(a.n * b.d + b.n * a.d, a.d * b.d);
/** @type {Operator} */
export const subtract = (a, b) => rational(a.n * b.d - b.n * a.d, a.d * b.d);
/** @type {Operator} */
export const multiply = (a, b) => rational(a.n * b.n, a.d * b.d);
/** @type {Operator} */
export const divide = (a, b) => rational(a.n * b.d, a.d * b.n);

/** @type {(a: Rational, b: Rational) => boolean} */
export const isLess = (a, b) => a.n * b.d < b.n * a.d;

/**
 * To 40 bits, however small it is.
 * @param {number} value
 */
export function fromFloat(value) {
  const bits = Math.max(0, Math.min(1000, 40 - Math.floor(Math.log2(Math.abs(value)))));
  return rational(BigInt(Math.round(value * 2 ** bits)), 1n << BigInt(bits));
}

/** @param {Rational} value it need not be in lowest terms */
export function toFloat({ n, d }) {
  const [top, bottom] = [Number(n), Number(d)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const [upper, lower] = [n, d].map((part) => Math.max(0, 4 * part.toString(16).length - 64));
  return (Number(n >> BigInt(upper)) / Number(d >> BigInt(lower))) * 2 ** (upper - lower);
}

/** @type {Operator} The multiple of `step` nearest to `value`. */
export const roundTo = (value, step) => {
  const { n, d } = divide(value, step);
  const nearest = (2n * magnitude(n) + d) / (2n * d);
  return multiply(rational(n < 0n ? -nearest : nearest), step);
};

/**
 * The smallest of 1, 2 and 5 times a power of ten that is at least `least`, which is positive.
 * @param {Rational} least
 */
export function roundStep(least) {
  for (let exponent = String(least.n).length - String(least.d).length - 1; ; exponent++) {
    const power = 10n ** BigInt(Math.abs(exponent));
    for (const digit of [1n, 2n, 5n]) {
      const step = exponent < 0 ? rational(digit, power) : rational(digit * power);
      if (!isLess(step, least)) return step;
    }
  }
}
