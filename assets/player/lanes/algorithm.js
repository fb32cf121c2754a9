// The ALG lane: what is held, each with a tally of its charges against their limit.

import { svg } from "../dom.js";
import { Layer } from "../layer.js";
import { inRow } from "./bars.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */

/**
 * @typedef {object} Tally
 * @property {number} id
 * @property {number} x
 * @property {number} y
 * @property {number} direct
 * @property {number} transfer
 * @property {number} limit
 * @property {boolean} pips whether there is room for a pip for each possible charge
 */

const PIP = 13;
const WORDS = 52;
const TALLY = 18;

export class AlgorithmLane extends Lane {
  /** @type {Layer<Tally>} */
  tallies = new Layer(this.root, "tallies", paintTally);
  #withTallies = false;

  get row() {
    const room = this.box.height - (this.#withTallies ? TALLY : 0);
    const height = Math.min(36, room * (this.#withTallies ? 0.84 : 0.72));
    return { top: this.box.top + (room - height) / 2 + (this.#withTallies ? 2 : 0), height };
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {boolean} withTallies
   */
  draw(frame, axis, withTallies) {
    this.#withTallies = withTallies && Boolean(frame.scene.charging);
    const { top, height } = this.row;
    const flagsOf = (/** @type {number} */ id) => (frame.conflicts.has(id) ? "conflict" : "");
    this.bars.show(
      frame.scene,
      axis,
      frame.held,
      inRow(this.row, () => "held", flagsOf),
    );
    this.stubs.show(this.bars.beyond, this.row, axis.width);
    this.tallies.show(withTallies ? this.#tallies(frame, axis.width, top + height + 10) : []);
  }

  /**
   * @param {Frame} frame
   * @param {number} width
   * @param {number} y
   * @returns {Tally[]}
   */
  #tallies({ scene, step, chargesOn }, width, y) {
    if (!scene.charging || this.bars.isCrowd) return [];
    const limit = scene.charging.directLimit + scene.charging.transferLimit[step];
    const centres = [...this.bars.layer.marks.values()].map(({ item }) => ({
      id: item.id,
      x: (item.left + item.right) / 2,
    }));
    return centres.flatMap(({ id, x }, place) => {
      const room = Math.min(x - (centres[place - 1]?.x ?? -x), (centres[place + 1]?.x ?? 2 * width - x) - x);
      if (room < WORDS) return [];
      const charges = chargesOn.get(id) ?? [];
      const direct = charges.filter(({ kind }) => kind === "direct").length;
      return [{ id, x, y, direct, transfer: charges.length - direct, limit, pips: room > limit * PIP + WORDS + 10 }];
    });
  }
}

/**
 * @param {SVGGElement} element
 * @param {Tally} tally
 */
function paintTally(element, { x, y, direct, transfer, limit, pips }) {
  const words = `${direct + transfer} of ${limit}`;
  if (!pips) {
    element.replaceChildren(svg("text", { x, y: y + 4, "text-anchor": "middle" }, words));
    return;
  }
  const left = x - (limit * PIP + words.length * 6) / 2;
  const shapes = Array.from({ length: limit }, (_, slot) => {
    const cx = left + (slot + 0.5) * PIP;
    if (slot < transfer) return svg("path", { class: "transfer", d: `M${cx} ${y - 5.5}l5.5 5.5l-5.5 5.5l-5.5 -5.5z` });
    return svg("circle", { class: slot < transfer + direct ? "direct" : "unused", cx, cy: y, r: 4.5 });
  });
  element.replaceChildren(...shapes, svg("text", { x: left + limit * PIP + 4, y: y + 4 }, words));
}
