// A second algorithm's ALG lane, on the same instance.

import { setText } from "../dom.js";
import { inRow } from "./bars.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Parts } from "../parts.js" */

export class ComparedLane extends Lane {
  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {Parts} parts
   */
  draw(frame, axis, { part }) {
    const { scene, step } = frame;
    const { compared } = scene;
    const height = Math.min(36, this.box.height * 0.72);
    const row = { top: this.box.top + (this.box.height - height) / 2, height };
    const describe = inRow(
      row,
      () => "held",
      (id) => (frame.fate(id) === "held" ? "" : "differs"),
    );
    this.bars.show(scene, axis, frame.comparedHeld(), describe);
    this.stubs.show(this.bars.beyond, row, axis.width);
    if (compared) setText(part("compared-title"), compared.title);
    if (compared)
      setText(part("compared-alg"), compared.net ? `net ${compared.net[step]}` : `has ${compared.alg[step]}`);
  }
}
