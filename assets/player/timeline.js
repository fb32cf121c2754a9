// The timeline: one retained SVG laid over the lanes that the stylesheet has sized.

import { hasShots } from "./camera.js";
import { Crowd } from "./crowd.js";
import { oncePer, setAttributes, setText, svg } from "./dom.js";
import { AlgorithmLane } from "./lanes/algorithm.js";
import { ArrivalsLane } from "./lanes/arrivals.js";
import { Bands } from "./lanes/bands.js";
import { Charges, layOutArrows } from "./lanes/charges.js";
import { ComparedLane } from "./lanes/compared.js";
import { MemoryLane } from "./lanes/memory.js";
import { NestingLane } from "./lanes/nesting.js";
import { OptimumLane } from "./lanes/optimum.js";
import { Overview } from "./lanes/overview.js";
import { rowCount } from "./lanes/rows.js";
import { Ruler } from "./lanes/ruler.js";
import { briefly } from "./lengths.js";
import { shows } from "./look.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Parts } from "./parts.js" */
/** @import { Box, LaneOptions, Scene, Sight } from "./types.js" */

// A view that follows seldom has more rows open than this.
const ROWS_IN_A_SHOT = 4;

/** @type {(scene: Scene) => number[]} By rank, the first step at which an interval has that endpoint. */
const firstSteps = oncePer(({ count, intervals: { start, end } }) => {
  const steps = /** @type {number[]} */ ([]);
  for (let id = count; id > 0; id--) steps[start[id - 1]] = steps[end[id - 1]] = id;
  return steps;
});

export class Timeline {
  crowd = new Crowd();
  root = svg("svg", { class: "canvas", role: "group", "aria-label": "Timeline" });
  #ruler = new Ruler();
  /** @type {Sight} */
  sight = { future: false, following: true, catchUp: 1 };
  bands = new Bands(this.root);
  overview = new Overview(this.root);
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
    this.overlay.append(this.bands.measure);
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
   * @param {Axis} axis
   */
  makeRoom(scene, axis) {
    const isFollowed = hasShots(scene) && !axis.even;
    const has = [scene.concealed ? "question" : "figures", scene.charging && "charges", scene.memory && "memory"];
    const lanes = [
      ...has,
      scene.compared && "compared",
      scene.chance && "chance",
      scene.fee && "fee",
      isFollowed && "overview",
      axis.even && "distortion",
    ]
      .filter(Boolean)
      .join(" ");
    const rows = Math.min(rowCount(scene), isFollowed ? ROWS_IN_A_SHOT : scene.count);
    const sizes = { "--rows": rows, "--memory-rows": scene.memory?.rows.length ?? 0 };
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
    const strip = plot("overview");
    this.overview.place({ ...boxOf(strip), left: strip.offsetLeft - offsetLeft, width: strip.offsetWidth });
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
   * @param {Sight} sight
   */
  draw(frame, axis, options, sight) {
    this.sight = sight;
    const chain = options.chain ? frame.deepestChain() : [];
    this.crowd.redraw(() => {
      this.arrivals.draw(frame, axis, chain, options);
      this.optimum.draw(frame, axis, options.optimum);
      this.memory.draw(frame, axis, this.#parts);
      this.algorithm.draw(frame, axis, shows(options.look, "tallies"));
      this.compared.draw(frame, axis, this.#parts);
      this.nesting.draw(frame, axis, chain);
      this.charges.draw(
        shows(options.look, "charges") ? layOutArrows(frame, axis, ...this.arrowHeights) : [],
        axis,
        sight.following,
      );
    });
    this.bands.draw(frame, axis, this.arrivals, this.height);
    this.overview.draw(frame, axis, sight.future);
    // With even spacing the grid is made of endpoints, which would give away what is to come.
    const knownUntil = axis.even && !sight.future ? frame.step : frame.scene.count;
    const view = [axis, axis.view, knownUntil];
    if (view.some((value, index) => value !== this.#rulerShows[index])) {
      this.#rulerShows = view;
      const boxes = this.lanes.map(({ box }) => box);
      this.#ruler.draw(axis, this.#rulerBox, boxes, (rank) => firstSteps(frame.scene)[rank] <= knownUntil);
    }
    setText(this.#parts.part("axis-name"), axisName(axis));
    setText(this.#parts.part("optimum-name"), options.optimum === "prefix" ? "so far" : "in hindsight");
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
}

/** @param {Axis} axis */
function axisName({ even, whole, view }) {
  if (even) return "not to scale";
  const zoom = briefly(String(BigInt(Math.round(whole.span / view.span))));
  return zoom === "0" || zoom === "1" ? "to scale" : `zoom ${zoom.startsWith("≈") ? "" : "×"}${zoom}`;
}
