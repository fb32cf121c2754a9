// A strip with the whole run in it, and a frame around the part that the lanes show.

import { clamp, setAttributes, svg } from "../dom.js";
import { toFloat } from "../rational.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Box } from "../types.js" */

const ROWS = 4;
// The stylesheet leaves this much room below the strip.
const FUNNEL = 10;
const NARROWEST_WINDOW = 5;
const MOST_AT_ONCE = 500;
const REST_MS = 120;
const KINDS = ["upcoming", "passed", "held"];

export class Overview {
  /** @type {Box & {left: number, width: number}} */
  box = { top: 0, height: 0, left: 0, width: 0 };
  #paths = KINDS.map((kind) => svg("path", { class: kind }));
  #window = svg("rect", { class: "window", rx: 3 });
  #funnel = svg("path", { class: "funnel" });
  #ground = svg("rect", { class: "ground" });
  #root = svg("g", { class: "overview-strip" }, this.#ground, ...this.#paths, this.#funnel, this.#window);
  /** @type {unknown[]} */
  #shows = [];
  #timer = 0;

  /** @param {Element} parent */
  constructor(parent) {
    parent.append(this.#root);
  }

  /** @param {Overview["box"]} box */
  place(box) {
    this.box = box;
    this.#shows = [];
    this.#root.style.display = box.height ? "" : "none";
    setAttributes(this.#ground, { x: box.left, y: box.top, width: box.width, height: box.height });
  }

  /** @param {{x: number, y: number}} point */
  covers({ y }) {
    return y >= this.box.top && y < this.box.top + this.box.height;
  }

  /**
   * The position on the line that a pixel of the strip stands for.
   * @param {Axis} axis
   * @param {number} x
   */
  positionAt({ whole }, x) {
    return toFloat(whole.left) + clamp((x - this.box.left) / this.box.width, 0, 1) * whole.span;
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {boolean} future
   */
  draw(frame, axis, future) {
    const { top, height, left, width } = this.box;
    if (!height) return;
    const origin = toFloat(axis.whole.left);
    /** @param {number} position */
    const xAt = (position) => clamp((position - origin) / axis.whole.span, 0, 1) * width;
    const position = toFloat(axis.view.left);
    const [from, until] = [xAt(position), xAt(position + axis.view.span)];
    const size = Math.max(NARROWEST_WINDOW, until - from);
    const x = left + clamp((from + until - size) / 2, 0, width - size);
    setAttributes(this.#window, { x: x + 0.75, y: top + 1, width: size - 1.5, height: height - 2 });
    const [bottom, lanesTop] = [top + height - 1, top + height + FUNNEL];
    setAttributes(this.#funnel, { d: `M${x} ${bottom}L0 ${lanesTop}M${x + size} ${bottom}L${axis.width} ${lanesTop}` });

    if (this.#shows[0] === frame && this.#shows[1] === future) return;
    const waits = frame.scene.count > MOST_AT_ONCE && this.#shows[2] === frame.scene;
    this.#shows = [frame, future, frame.scene];
    clearTimeout(this.#timer);
    const paint = () => this.#paintIntervals(frame, axis.positions.map(xAt), future);
    if (waits) this.#timer = setTimeout(paint, REST_MS);
    else paint();
  }

  /**
   * @param {Frame} frame
   * @param {number[]} xs each endpoint's pixel
   * @param {boolean} future
   */
  #paintIntervals(frame, xs, future) {
    const { start, end, row } = frame.scene.intervals;
    const pitch = (this.box.height - 6) / ROWS;
    const lines = KINDS.map(() => /** @type {Set<string>} */ (new Set()));
    for (let index = 0; index < (future ? frame.scene.count : frame.step); index++) {
      const fate = frame.fate(index + 1);
      const [from, until] = [Math.round(xs[start[index]]), Math.round(xs[end[index]])];
      const y = this.box.top + 3 + (Math.min(row[index], ROWS - 1) + 0.5) * pitch;
      const kind = KINDS.indexOf(fate === "held" || fate === "upcoming" ? fate : "passed");
      lines[kind].add(`M${this.box.left + from} ${y}h${Math.max(2, until - from - 1)}`);
    }
    for (const [kind, path] of this.#paths.entries()) setAttributes(path, { d: [...lines[kind]].join("") });
  }
}
