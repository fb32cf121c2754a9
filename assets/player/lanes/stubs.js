// Counts of what a lane does not show: pills at its sides for what lies beyond them.

import { setAttributes, setText, svg } from "../dom.js";
import { Layer } from "../layer.js";

/** @import { Box } from "../types.js" */

/** @typedef {Box & {id: number, left: number, width: number, count: number, text: string}} Stub */

/** How far from the side of the view a pill's middle is, near enough for an arrow to leave from it. */
export const STUB_MIDDLE = 17;
const SIDES = ["left", "right"];

export class Stubs {
  /** @type {Layer<Stub>} */
  #layer;

  /** @param {Element} parent */
  constructor(parent) {
    this.#layer = new Layer(parent, "stubs", paintStub);
  }

  /**
   * @param {number[]} counts to the left and to the right
   * @param {Box} row
   * @param {number} viewWidth
   */
  show(counts, row, viewWidth) {
    const height = Math.min(row.height, 24);
    const stubs = counts.map((count, side) => {
      const text = side ? `${count} ›` : `‹ ${count}`;
      const width = 9 + 7 * text.length;
      const left = side ? viewWidth - width - 2 : 2;
      return { id: side, left, width, top: row.top + (row.height - height) / 2, height, count, text };
    });
    this.#layer.show(stubs.filter(({ count }) => count));
  }
}

/**
 * @param {SVGGElement} element
 * @param {Stub} stub
 */
function paintStub(element, { id, left, width, top, height, count, text }) {
  if (!element.firstChild) element.append(svg("rect", { rx: 6 }), svg("text"));
  const [shape, label] = element.children;
  setAttributes(element, { "data-stub": SIDES[id], "data-count": count });
  setAttributes(shape, { x: left, y: top, width, height });
  setAttributes(label, { x: left + width / 2, y: top + height / 2 + 4 });
  setText(label, text);
}
