// The arrivals lane: every interval, with its fate so far.

import { setAttributes, svg } from "../dom.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Box, Scene } from "../types.js" */

const PADDING = 8;
const TALLEST_ROW = 36;
// Always left free, so that there is somewhere to draw.
const DRAWING_ROOM = 22;

/** @param {Scene} scene */
export const rowCount = (scene) => scene.intervals.row.reduce((most, row) => Math.max(most, row + 1), 0);

export class ArrivalsLane extends Lane {
  #pitch = TALLEST_ROW;
  #invitation = this.backdrop.appendChild(svg("text", { class: "invitation" }));

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number[]} chain
   */
  draw(frame, axis, chain) {
    const { scene, step } = frame;
    const rows = rowCount(scene);
    this.#pitch = Math.min(TALLEST_ROW, (this.box.height - PADDING - DRAWING_ROOM) / Math.max(1, rows));
    const inChain = new Set(chain);
    this.root.classList.toggle("showing-chain", chain.length > 0);
    this.bars.show(scene, axis, frame.ids, (id) => {
      const { top, height } = this.rowBox(scene.intervals.row[id - 1]);
      const role = id === step ? "current" : frame.conflicts.has(id) ? "conflict" : "";
      return { top, height, state: frame.fate(id), flags: inChain.has(id) ? `${role} chain` : role };
    });
    const free = PADDING + rows * this.#pitch;
    this.#invitation.textContent = scene.count ? "drag here to add an interval" : "Drag here to draw an interval";
    this.#invitation.classList.toggle("large", !scene.count);
    setAttributes(this.#invitation, { x: axis.width / 2, y: this.box.top + (free + this.box.height) / 2 + 3 });
  }

  /**
   * @param {number} row
   * @returns {Box}
   */
  rowBox(row) {
    return { top: this.box.top + PADDING + row * this.#pitch, height: Math.max(0.6, this.#pitch * 0.8 - 0.8) };
  }
}
