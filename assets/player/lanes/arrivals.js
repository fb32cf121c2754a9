// The arrivals lane: every interval, with its fate so far. Copies of one interval form a stack.

import { oncePer, setAttributes, setText, svg } from "../dom.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Box, Scene } from "../types.js" */

const PADDING = 8;
const TALLEST_ROW = 36;
const TALLEST_ROW_ON_SHOW = 48;
// Left free where the user may draw.
const DRAWING_ROOM = 22;
const EDGE = 3;

/** @type {(scene: Scene) => number} */
export const rowCount = oncePer((scene) => scene.intervals.row.reduce((most, row) => Math.max(most, row + 1), 0));

/** @type {(scene: Scene) => Map<number, number[]>} The ids in each stack, by its first. */
const stacksOf = oncePer((scene) => {
  const stacks = new Map();
  for (const [index, first] of scene.intervals.stack.entries()) {
    if (first && !stacks.has(first)) stacks.set(first, []);
    stacks.get(first)?.push(index + 1);
  }
  return stacks;
});

export class ArrivalsLane extends Lane {
  drawable = false;
  presenting = false;
  #pitch = TALLEST_ROW;
  #invitation = this.backdrop.appendChild(svg("text", { class: "invitation" }));

  /** Nobody draws while presenting. */
  get isDrawable() {
    return this.drawable && !this.presenting;
  }

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number[]} chain
   * @param {number[]} marked
   */
  draw(frame, axis, chain, marked) {
    const { scene, step, conflicts } = frame;
    const { row, stack } = scene.intervals;
    const rows = rowCount(scene);
    const drawable = this.isDrawable;
    const room = this.box.height - PADDING - (drawable ? DRAWING_ROOM : 2);
    this.#pitch = Math.min(drawable ? TALLEST_ROW : TALLEST_ROW_ON_SHOW, room / Math.max(1, rows));
    /** @type {string[]} By id. */
    const emphasis = new Array(scene.count + 1);
    for (const [flag, ids] of Object.entries({ conflict: conflicts, current: [step], chain, marked })) {
      for (const id of ids) emphasis[id] = emphasis[id] ? `${emphasis[id]} ${flag}` : flag;
    }
    const tops = new Map([...stacksOf(scene)].map(([first, ids]) => [first, topOfStack(frame, ids)]));
    const { top, height } = this.rowBox(0);
    const edge = Math.min(EDGE, height / 6);
    this.root.classList.toggle("showing-chain", chain.length > 0);
    this.bars.show(scene, axis, frame.ids, (bar) => {
      const { id } = bar;
      bar.top = top + row[id - 1] * this.#pitch;
      bar.height = height;
      bar.state = frame.fate(id);
      bar.flags = emphasis[id] ?? "";
      const pile = stack[id - 1] ? tops.get(stack[id - 1]) : undefined;
      if (!pile) return;
      // The face is lowest, and the edges of one or two more copies show above it.
      const depth = pile.shown.indexOf(id);
      const inset = Math.min(3 * depth, (bar.right - bar.left) / 5);
      if (depth < 0) bar.height = 0;
      else if (depth) Object.assign(bar, { left: bar.left + inset, right: bar.right - inset, height: edge * 0.7 });
      else Object.assign(bar, { height: height - edge * (pile.shown.length - 1), count: pile.count });
      bar.top += edge * (pile.shown.length - 1 - depth);
      if (depth > 0) bar.flags += " edge";
    });
    const free = PADDING + rows * this.#pitch;
    const invitation = scene.count ? "drag here to add an interval" : "Drag here to draw an interval";
    setText(this.#invitation, drawable ? invitation : "");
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

/**
 * The copies to show: the held one, if any, then the latest to arrive, then the next.
 * @param {Frame} frame
 * @param {number[]} ids
 */
function topOfStack(frame, ids) {
  const arrived = ids.findLastIndex((id) => id <= frame.step) + 1;
  const held = ids.findLast((id) => frame.fate(id) === "held");
  const near = [...ids.slice(Math.max(0, arrived - 3), arrived).reverse(), ...ids.slice(arrived, arrived + 3)];
  const shown = [...new Set([held ?? near[0], ...near])].slice(0, 3);
  return { shown, count: arrived && arrived < ids.length ? `×${arrived} of ${ids.length}` : `×${ids.length}` };
}
