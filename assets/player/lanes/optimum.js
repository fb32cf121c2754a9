// The OPT lane: the optimum of the whole instance, or of what has arrived.

import { Bars } from "./bars.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { LaneOptions } from "../types.js" */

const HEIGHT = 26;
const STRIP = 13;

export class OptimumLane extends Lane {
  // Charges start from the canonical optimum. When the lane shows another set, that one gets a strip below.
  strip = new Bars(this.root, "data-charged");
  hasStrip = false;

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {LaneOptions["optimum"]} mode
   */
  draw(frame, axis, mode) {
    const { scene, step } = frame;
    const charged = scene.charging?.direct.map(([opt]) => opt) ?? [];
    this.hasStrip = charged.length > 0 && (mode === "prefix" || String(charged) !== String(scene.optimum));
    const height = Math.min(HEIGHT, this.box.height - (this.hasStrip ? STRIP + 10 : 8));
    const top = this.box.top + (this.box.height - height - (this.hasStrip ? STRIP + 4 : 0)) / 2;
    /** @type {(top: number, height: number, state: string) => Parameters<Bars["show"]>[3]} */
    const row = (top, height, state) => (id) => ({ top, height, state: id > step ? "upcoming" : state, flags: "" });
    this.bars.show(scene, axis, mode === "prefix" ? frame.bestSoFar() : scene.optimum, row(top, height, "optimal"));
    this.strip.show(scene, axis, this.hasStrip ? charged : [], row(top + height + 4, STRIP, "charged"));
    this.floor = top + height + (this.hasStrip ? STRIP + 4 : 0);
  }

  /** Where the arrows leave from. */
  floor = 0;
}
