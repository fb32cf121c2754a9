// The timeline: one retained SVG laid over the lanes that the stylesheet has sized.

import { Crowd } from "./crowd.js";
import { setAttributes, setText, svg } from "./dom.js";
import { AlgorithmLane } from "./lanes/algorithm.js";
import { ArrivalsLane, rowCount } from "./lanes/arrivals.js";
import { extentOf } from "./lanes/bars.js";
import { Charges, layOutArrows } from "./lanes/charges.js";
import { ComparedLane } from "./lanes/compared.js";
import { MemoryLane } from "./lanes/memory.js";
import { NestingLane } from "./lanes/nesting.js";
import { OptimumLane } from "./lanes/optimum.js";
import { Ruler } from "./lanes/ruler.js";
import { shows } from "./look.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Parts } from "./parts.js" */
/** @import { Box, LaneOptions, Scene } from "./types.js" */

const MOST_TINTS = 100;

export class Timeline {
  crowd = new Crowd();
  root = svg("svg", { class: "canvas", role: "group", "aria-label": "Timeline" });
  #ruler = new Ruler();
  #arrivalBand = this.root.appendChild(svg("rect", { class: "band" }));
  #overlaps = this.root.appendChild(svg("path", { class: "overlaps" }));
  arrivals = new ArrivalsLane(this, "arrivals");
  optimum = new OptimumLane(this, "optimum");
  memory = new MemoryLane(this, "memory");
  algorithm = new AlgorithmLane(this, "algorithm");
  compared = new ComparedLane(this, "compared");
  nesting = new NestingLane(this, "nesting");
  charges = new Charges(this.root, this.crowd);
  /** For what comes and goes: previews, guides and animation. */
  overlay = this.root.appendChild(svg("g", { class: "overlay" }));
  lanes = [this.arrivals, this.optimum, this.memory, this.algorithm, this.compared, this.nesting];
  width = 1;
  #parts;
  /** The drawing's height, with the ruler. */
  #fullHeight = 1;
  #room = "";
  /** @type {Box} */
  #rulerBox = { top: 0, height: 0 };
  /** @type {unknown[]} */
  #rulerShows = [];

  /** @param {Parts} parts */
  constructor(parts) {
    this.#parts = parts;
    this.container = parts.part("timeline");
    this.container.append(this.#ruler.root, this.crowd.canvas, this.root);
  }

  /** The height of the lanes together. */
  get height() {
    return this.#rulerBox.top;
  }

  /**
   * Ask the stylesheet for the lanes that a scene needs, and room for its rows.
   * @param {Scene} scene
   */
  makeRoom(scene) {
    const has = [scene.concealed ? "question" : "figures", scene.charging && "charges", scene.memory && "memory"];
    const lanes = [...has, scene.compared && "compared"].filter(Boolean).join(" ");
    const sizes = { "--rows": rowCount(scene), "--memory-rows": scene.memory?.rows.length ?? 0 };
    if (this.#room === JSON.stringify([lanes, sizes])) return;
    this.#room = JSON.stringify([lanes, sizes]);
    this.#parts.part("app").dataset.has = lanes;
    for (const [name, value] of Object.entries(sizes)) this.container.style.setProperty(name, String(value));
    this.measure();
  }

  /** It reads offsets, as they do not depend on how presenting or a host page has scaled the timeline. */
  measure() {
    /** @param {string} name */
    const plot = (name) => /** @type {HTMLElement} */ (this.#parts.find(`[data-plot="${name}"]`));
    /** @param {HTMLElement} element */
    const boxOf = ({ offsetTop, offsetHeight }) => ({ top: offsetHeight ? offsetTop : 0, height: offsetHeight });
    const { offsetLeft, offsetWidth } = plot("arrivals");
    this.width = Math.max(1, offsetWidth);
    this.#fullHeight = Math.max(1, this.container.offsetHeight);
    const drawings = [this.#ruler.root, this.root];
    for (const { style } of [...drawings, this.crowd.canvas]) style.left = `${offsetLeft}px`;
    for (const drawing of drawings) setAttributes(drawing, { width: this.width, height: this.#fullHeight });
    this.crowd.resize(this.width, this.#fullHeight);
    for (const lane of this.lanes) lane.place(boxOf(plot(lane.name)), this.width);
    this.#rulerBox = boxOf(plot("ruler"));
    this.#rulerShows = [];
  }

  /**
   * A pointer's place in the drawing's own pixels. The scale is found each time, as no event tells of a change in it.
   * @param {MouseEvent} event
   */
  locate(event) {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    return { x: (event.clientX - left) * (this.width / width), y: (event.clientY - top) * (this.#fullHeight / height) };
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {LaneOptions} options
   */
  draw(frame, axis, options) {
    const chain = options.chain ? frame.deepestChain() : [];
    this.crowd.redraw(() => {
      this.arrivals.draw(frame, axis, chain, options.marked);
      this.optimum.draw(frame, axis, options.optimum);
      this.memory.draw(frame, axis, this.#parts);
      this.algorithm.draw(frame, axis, shows(options.look, "tallies"));
      this.compared.draw(frame, axis, this.#parts);
      this.nesting.draw(frame, axis, chain);
      this.charges.draw(shows(options.look, "charges") ? layOutArrows(frame, axis, ...this.arrowHeights) : [], axis);
    });
    this.#drawBands(frame, axis);
    const view = [axis, axis.from, axis.to];
    if (view.some((value, index) => value !== this.#rulerShows[index])) {
      this.#rulerShows = view;
      const boxes = this.lanes.map(({ box }) => box);
      this.#ruler.draw(axis, this.#rulerBox, boxes);
    }
    setText(this.#parts.part("axis-name"), axis.even ? "evenly spaced ends" : "to scale");
    setText(this.#parts.part("gap-note"), this.#gapNote(frame));
  }

  /** @returns {[from: number, to: number]} */
  get arrowHeights() {
    return [this.optimum.floor + 1, this.algorithm.row.top - 1];
  }

  /** @param {Frame} frame */
  #gapNote({ scene }) {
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
    const spans = [...conflicts].flatMap((id) => extentOf(scene, axis, id) ?? []);
    const tinted = spans.length > MOST_TINTS ? [{ left: spans[0].left, right: spans[spans.length - 1].right }] : spans;
    const overlaps = tinted.map((held) => {
      const left = Math.max(held.left, arrival.left);
      return `M${left} ${top}h${Math.max(1.5, Math.min(held.right, arrival.right) - left)}v${height}H${left}z`;
    });
    setAttributes(this.#overlaps, { d: arrival.right === arrival.left ? "" : overlaps.join("") });
  }
}
