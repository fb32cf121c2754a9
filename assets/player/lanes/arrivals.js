// The arrivals lane: every interval, with its fate so far. Copies of one interval form a stack.

import { hasShots } from "../camera.js";
import { oncePer, setAttributes, setText, svg } from "../dom.js";
import { EVERY_LENGTH, lengthNumbers, NO_LENGTH, toneOf } from "../lengths.js";
import { Lane } from "./lane.js";
import { Rows } from "./rows.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Bar, Box, LaneOptions, Scene } from "../types.js" */

const PADDING = 6;
const TALLEST_ROW = 46;
const TALLEST_ROW_ON_SHOW = 64;
// Left free for the stubs, and for the user to draw in.
const FOOT = 20;
const EDGE = 3;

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
  #rows = new Rows();
  #invitation = this.backdrop.appendChild(svg("text", { class: "invitation" }));
  #unshown = this.backdrop.appendChild(svg("text", { class: "unshown" }));

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number[]} chain
   * @param {LaneOptions} options
   */
  draw(frame, axis, chain, { marked, litLength }) {
    const { scene, step, conflicts } = frame;
    const { row, stack } = scene.intervals;
    const { future, catchUp } = this.timeline.sight;
    const { drawable } = this;
    const isFollowed = hasShots(scene) && !axis.even;
    const rows = this.#rows;
    rows.arrange(frame, axis, future, catchUp);
    const room = this.box.height - PADDING - (drawable || isFollowed ? FOOT : 2);
    this.#pitch = Math.min(
      drawable && !this.presenting ? TALLEST_ROW : TALLEST_ROW_ON_SHOW,
      room / Math.max(1, rows.total),
    );
    /** @type {string[]} By id. */
    const emphasis = new Array(scene.count + 1);
    for (const [flag, ids] of Object.entries({ conflict: conflicts, current: [step], chain, marked })) {
      for (const id of ids) emphasis[id] = emphasis[id] ? `${emphasis[id]} ${flag}` : flag;
    }
    const tops = new Map([...stacksOf(scene)].map(([first, ids]) => [first, topOfStack(frame, ids, future)]));
    const { top, height } = this.rowBox(0);
    const lengths = axis.even || litLength !== NO_LENGTH ? lengthNumbers(scene) : null;
    const measure = lengths ? "class" : isFollowed ? "length" : "";
    let [around, specks] = [0, 0];
    this.root.classList.toggle("showing-chain", chain.length > 0);
    this.root.classList.toggle("showing-lengths", litLength !== NO_LENGTH);
    this.bars.show(scene, axis, frame.ids, (bar) => {
      const { id } = bar;
      const openness = rows.openness[row[id - 1]];
      bar.top = top + rows.starts[row[id - 1]] * this.#pitch;
      bar.height = openness < 0.05 ? 0 : height * openness;
      bar.state = frame.fate(id);
      bar.flags = emphasis[id] ?? "";
      bar.measure = measure;
      bar.tone = lengths ? toneOf(lengths[id - 1]) : -1;
      if (id <= step && (litLength === EVERY_LENGTH || litLength === lengths?.[id - 1])) bar.flags += " tinted";
      if (!bar.height && (future || id <= step)) {
        if (bar.beyond === "←→") around++;
        else if (!bar.beyond) specks++;
      }
      const pile = stack[id - 1] && bar.height ? tops.get(stack[id - 1]) : undefined;
      if (pile) pileUp(bar, pile);
    });
    this.#drawFoot(scene, axis.width, around, specks);
  }

  /**
   * @param {number} row
   * @returns {Box}
   */
  rowBox(row) {
    const top = this.box.top + PADDING + (this.#rows.starts[row] ?? 0) * this.#pitch;
    return { top, height: Math.max(0.6, this.#pitch * 0.8 - 0.8) };
  }

  /**
   * Below the rows: what they leave out, and where to draw.
   * @param {Scene} scene
   * @param {number} width
   * @param {number} around how many that reach past both sides of the view are not drawn
   * @param {number} specks how many are too small to be drawn
   */
  #drawFoot(scene, width, around, specks) {
    const bottom = this.box.top + this.box.height;
    this.stubs.show(this.bars.beyond, { top: bottom - FOOT, height: FOOT - 3 }, width);
    const unshown = [around && `${around} more around this view`, specks && `${specks} too small to see`].filter(
      Boolean,
    );
    setText(this.#unshown, unshown.join(" · "));
    setAttributes(this.#unshown, { x: 38 + 7 * String(this.bars.beyond[0]).length, y: bottom - 7 });
    const free = this.box.top + PADDING + this.#rows.total * this.#pitch;
    const invitation = scene.count ? "drag here to add an interval" : "Drag here to draw an interval";
    const hasRoom = !scene.count || bottom - free > 2 * FOOT || width > (unshown.length ? 760 : 480);
    setText(this.#invitation, this.drawable && hasRoom ? invitation : "");
    this.#invitation.classList.toggle("large", !scene.count);
    setAttributes(this.#invitation, { x: width / 2, y: (free + bottom) / 2 + 3 });
  }
}

/**
 * The face is lowest, and the edges of one or two more copies show above it.
 * @param {Bar} bar
 * @param {ReturnType<typeof topOfStack>} pile
 */
function pileUp(bar, { shown, count }) {
  const depth = shown.indexOf(bar.id);
  const edge = Math.min(EDGE, bar.height / 9);
  const inset = Math.min(3 * depth, (bar.right - bar.left) / 5);
  if (depth < 0) bar.height = 0;
  else if (depth)
    Object.assign(bar, { left: bar.left + inset, right: bar.right - inset, height: edge * 0.7, tone: -1 });
  else Object.assign(bar, { height: bar.height - edge * (shown.length - 1), count });
  bar.top += edge * (shown.length - 1 - depth);
  if (depth > 0) bar.flags += " edge";
}

/**
 * The copies to show: the face, then the latest to arrive, then the next. The face is the held copy, or else the one
 * that is arriving, or else a revoked one, so that a stack looks rejected only if none of it was ever taken.
 * @param {Frame} frame
 * @param {number[]} ids
 * @param {boolean} future
 */
function topOfStack(frame, ids, future) {
  const arrived = ids.findLastIndex((id) => id <= frame.step) + 1;
  const known = future || !arrived ? ids.length : arrived;
  const latest = (/** @type {string} */ fate) => ids.findLast((id) => frame.fate(id) === fate);
  const face = latest("held") ?? (ids[arrived - 1] === frame.step ? frame.step : latest("revoked"));
  const next = ids.slice(arrived, Math.min(known, arrived + 3));
  const near = [...ids.slice(Math.max(0, arrived - 3), arrived).reverse(), ...next];
  const shown = [...new Set([face ?? near[0], ...near])].slice(0, 3);
  return { shown, count: arrived && arrived < known ? `×${arrived} of ${known}` : known > 1 ? `×${known}` : "" };
}
