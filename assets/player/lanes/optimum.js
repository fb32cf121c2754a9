// The OPT lane: the optimum of the whole instance, or of what has arrived.

import { oncePer, setAttributes, setText, svg } from "../dom.js";
import { Bars, inRow } from "./bars.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { LaneOptions, Scene } from "../types.js" */

const HEIGHT = 36;
const STRIP = 13;

/** @type {(scene: Scene) => {charged: number[], isOptimum: boolean}} */
const chargedIn = oncePer((scene) => {
  const charged = scene.charging?.direct.map(([opt]) => opt) ?? [];
  return { charged, isOptimum: String(charged) === String(scene.optimum) };
});

export class OptimumLane extends Lane {
  // Charges start from the canonical optimum. When the lane shows another set, that one gets a strip below.
  strip = new Bars(this.root, this.timeline, "data-charged");
  hasStrip = false;
  /** Where the arrows leave from. */
  floor = 0;
  #remark = this.backdrop.appendChild(svg("text", { class: "invitation" }));

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {LaneOptions["optimum"]} mode
   */
  draw(frame, axis, mode) {
    const { scene, step } = frame;
    const { charged, isOptimum } = chargedIn(scene);
    this.hasStrip = charged.length > 0 && (mode === "prefix" || !isOptimum);
    const height = Math.min(HEIGHT, this.box.height * 0.72 - (this.hasStrip ? STRIP : 0));
    const top = this.box.top + (this.box.height - height - (this.hasStrip ? STRIP + 4 : 0)) / 2;
    /** @type {(state: string) => (id: number) => string} */
    const onceArrived = (state) => (id) => (id > step ? "upcoming" : state);
    const members = mode === "prefix" ? frame.bestSoFar() : scene.optimum;
    this.bars.show(scene, axis, members, inRow({ top, height }, onceArrived("optimal")));
    this.stubs.show(this.bars.beyond, { top, height }, axis.width);
    const awaits = step > 0 && this.bars.isOnShow && !this.timeline.sight.future && members.every((id) => id > step);
    setText(this.#remark, awaits ? "the best set of the whole run has yet to arrive" : "");
    if (awaits) setAttributes(this.#remark, { x: axis.width / 2, y: top + height / 2 + 4 });
    this.strip.isOnShow = this.bars.isOnShow;
    const strip = inRow({ top: top + height + 4, height: STRIP }, onceArrived("charged"));
    this.strip.show(scene, axis, this.hasStrip ? charged : [], strip);
    this.floor = top + height + (this.hasStrip ? STRIP + 4 : 0);
  }
}
