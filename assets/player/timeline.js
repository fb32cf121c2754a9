// The timeline: one retained SVG laid over the lanes that the stylesheet has sized.

import { find, part, setAttributes, svg } from "./dom.js";
import { AlgorithmLane } from "./lanes/algorithm.js";
import { ArrivalsLane, rowCount } from "./lanes/arrivals.js";
import { extentOf } from "./lanes/bars.js";
import { Charges } from "./lanes/charges.js";
import { NestingLane } from "./lanes/nesting.js";
import { OptimumLane } from "./lanes/optimum.js";
import { Ruler } from "./lanes/ruler.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Box, LaneOptions, Scene } from "./types.js" */

export class Timeline {
  container = part("timeline");
  root = this.container.appendChild(svg("svg", { class: "canvas", role: "group", "aria-label": "Timeline" }));
  #ruler = new Ruler(this.root);
  #arrivalBand = this.root.appendChild(svg("rect", { class: "band" }));
  #overlaps = this.root.appendChild(svg("path", { class: "overlaps" }));
  arrivals = new ArrivalsLane(this.root, "arrivals");
  optimum = new OptimumLane(this.root, "optimum");
  algorithm = new AlgorithmLane(this.root, "algorithm");
  nesting = new NestingLane(this.root, "nesting");
  charges = new Charges(this.root);
  /** For what comes and goes: previews, guides and animation. */
  overlay = this.root.appendChild(svg("g", { class: "overlay" }));
  lanes = [this.arrivals, this.optimum, this.algorithm, this.nesting];
  width = 1;
  /** @type {Box} */
  #rulerBox = { top: 0, height: 0 };
  /** @type {unknown[]} */
  #rulerShows = [];

  /** The height of the four lanes together. */
  get height() {
    return this.nesting.box.top + this.nesting.box.height;
  }

  /**
   * Ask the stylesheet for room for a scene's rows.
   * @param {Scene} scene
   */
  makeRoom(scene) {
    const rows = String(rowCount(scene));
    if (rows === this.container.style.getPropertyValue("--rows")) return;
    this.container.style.setProperty("--rows", rows);
    this.measure();
  }

  measure() {
    const outer = this.container.getBoundingClientRect();
    /** @param {string} name */
    const plot = (name) => find(`[data-plot="${name}"]`).getBoundingClientRect();
    /** @param {DOMRect} rect */
    const boxOf = (rect) => ({ top: rect.top - outer.top, height: rect.height });
    const { left, width } = plot("arrivals");
    this.width = Math.max(1, width);
    this.root.style.left = `${left - outer.left}px`;
    setAttributes(this.root, { width: this.width, height: outer.height });
    for (const lane of this.lanes) lane.place(boxOf(plot(lane.name)), this.width);
    this.#rulerBox = boxOf(plot("ruler"));
    this.#rulerShows = [];
  }

  /**
   * A pointer's place in the drawing's own pixels.
   * @param {MouseEvent} event
   */
  locate(event) {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {LaneOptions} options
   */
  draw(frame, axis, options) {
    const chain = options.chain ? frame.deepestChain() : [];
    this.arrivals.draw(frame, axis, chain);
    this.optimum.draw(frame, axis, options.optimum);
    this.algorithm.draw(frame, axis);
    this.nesting.draw(frame, axis, chain);
    this.charges.draw(frame, axis, ...this.arrowHeights);
    this.#drawBands(frame, axis);
    const view = [axis, axis.from, axis.to];
    if (view.some((value, index) => value !== this.#rulerShows[index])) {
      this.#rulerShows = view;
      this.#ruler.draw(
        axis,
        this.#rulerBox,
        this.lanes.map(({ box }) => box),
      );
    }
    part("axis-name").textContent = axis.even ? "evenly spaced ends" : "to scale";
    part("gap-note").textContent = this.#gapNote(frame);
  }

  /** @returns {[from: number, to: number]} */
  get arrowHeights() {
    return [this.optimum.floor + 1, this.algorithm.row.top - 1];
  }

  /** @param {Frame} frame */
  #gapNote({ scene }) {
    if (!scene.charging) return "no charges";
    if (!this.optimum.hasStrip) return "charges";
    return scene.weighted ? "charges, from OPT by count" : "charges, from OPT in hindsight";
  }

  /**
   * A band down the lanes marks the arrival, tinted where it meets what was held.
   * @param {Frame} frame
   * @param {Axis} axis
   */
  #drawBands({ scene, step, conflicts }, axis) {
    const arrival = (step ? extentOf(scene, axis, step) : null) ?? { left: 0, right: 0 };
    setAttributes(this.#arrivalBand, { x: arrival.left, width: arrival.right - arrival.left, height: this.height });
    const { top, height } = this.arrivals.box;
    const overlaps = [...conflicts].map((id) => {
      const held = extentOf(scene, axis, id);
      if (!held || arrival.right === arrival.left) return "";
      const left = Math.max(held.left, arrival.left);
      return `M${left} ${top}h${Math.max(1.5, Math.min(held.right, arrival.right) - left)}v${height}H${left}z`;
    });
    this.#overlaps.setAttribute("d", overlaps.join(""));
  }
}
