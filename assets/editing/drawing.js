// Drawing, moving and resizing in the arrivals lane, by mouse, pen or finger.

import { clamp, intervalOf, setAttributes, svg } from "../player/dom.js";
import { add, format, isLess, parse, subtract } from "../player/rational.js";
import { showTime } from "../player/times.js";
import { endsOf, notation } from "../player/words.js";
import { snapMove, snapPoint } from "./snapping.js";

/** @import { Player } from "../player/player.js" */
/** @import { Box, Rational } from "../player/types.js" */
/** @import { Selection } from "./selection.js" */
/** @import { ViewSettings } from "../shell/view-settings.js" */

/**
 * @typedef {object} Drag
 * @property {number} pointer
 * @property {"draw" | "move" | "start" | "end"} grip
 * @property {number} id 0 when drawing
 * @property {number} x where it began
 * @property {Box} row
 * @property {boolean} moved whether it has gone too far to be a click
 * @property {[Rational, Rational] | null} ends what letting go would give, if that is an interval
 */

/**
 * What is done with a finished drag. The preview stays until the promise settles.
 * @typedef {object} DrawnEdits
 * @property {(ends: {start: string, end: string}, drawnAt: Box) => Promise<unknown> | void} add
 * @property {(id: number, ends: {start: string, end: string}) => Promise<unknown> | void} update
 */

export class Drawing {
  #player;
  #edits;
  #preferences;
  #selection;
  /** @type {Drag | null} */
  #drag = null;
  #shape = svg("rect", { rx: 5 });
  #guides = svg("path");
  #label = svg("text");
  #preview = svg("g", { class: "preview" }, this.#guides, this.#shape, this.#label);

  /**
   * @param {Player} player
   * @param {DrawnEdits} edits
   * @param {ViewSettings} preferences
   * @param {Pick<Selection, "id" | "select">} selection
   */
  constructor(player, edits, preferences, selection) {
    this.#player = player;
    this.#edits = edits;
    this.#preferences = preferences;
    this.#selection = selection;
    const { root } = player.timeline;
    root.addEventListener("pointerdown", (event) => this.#begin(event));
    root.addEventListener("pointermove", (event) => this.#move(event));
    root.addEventListener("pointerup", (event) => this.#end(event));
    root.addEventListener("pointercancel", () => this.#cancel());
    player.parts.root.addEventListener("keydown", (event) => {
      if (event instanceof KeyboardEvent && event.key === "Escape") this.#cancel();
    });
  }

  /** @param {PointerEvent} event */
  claims(event) {
    const { top, height } = this.#player.timeline.arrivals.box;
    const { y } = this.#player.timeline.locate(event);
    return this.#player.timeline.arrivals.drawable && event.button <= 0 && y >= top && y <= top + height;
  }

  /**
   * Keep hold of the interval being dragged, when the reply to an earlier edit gives it another id.
   * @param {(id: number) => number} follow gives 0 for an interval that is gone
   */
  renumber(follow) {
    if (!this.#drag?.id) return;
    this.#drag.id = follow(this.#drag.id);
    if (!this.#drag.id) this.#cancel();
  }

  /**
   * What a drag from here would take hold of. An interval that has yet to arrive is in the way only once selected.
   * @param {PointerEvent} event
   * @returns {Pick<Drag, "grip" | "id">}
   */
  #grip(event) {
    const id = intervalOf(event);
    const bar = this.#player.timeline.arrivals.bars.layer.get(id)?.item;
    if (!bar || (bar.state === "upcoming" && id !== this.#selection.id)) return { grip: "draw", id: 0 };
    const { x } = this.#player.timeline.locate(event);
    const handle = Math.min(event.pointerType === "touch" ? 16 : 9, (bar.right - bar.left) / 4);
    return { grip: x < bar.left + handle ? "start" : x > bar.right - handle ? "end" : "move", id };
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    // A second finger makes it a pinch.
    this.#cancel();
    if (!event.isPrimary || !this.claims(event)) return;
    const { timeline, scene } = this.#player;
    const { x, y } = timeline.locate(event);
    const { grip, id } = this.#grip(event);
    const row = id ? timeline.arrivals.rowBox(scene.intervals.row[id - 1]) : { top: y - 11, height: 22 };
    this.#drag = { pointer: event.pointerId, grip, id, x, row, moved: false, ends: null };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const { timeline, axis } = this.#player;
    const drag = this.#drag;
    if (!drag || !event.buttons) {
      if (drag) this.#cancel();
      timeline.root.dataset.grip = this.claims(event) ? this.#grip(event).grip : "pan";
      return;
    }
    if (event.pointerId !== drag.pointer) return;
    const x = clamp(timeline.locate(event).x, 0, axis.width);
    const isClick = Math.abs(x - drag.x) < (event.pointerType === "touch" ? 12 : 6);
    if (!drag.moved) {
      if (isClick) return;
      drag.moved = true;
      timeline.root.setPointerCapture(event.pointerId);
      this.#player.pause();
    }
    const [start, end] = this.#endsAt(drag, x, event.altKey);
    drag.ends = isLess(start, end) && !(isClick && drag.grip === "draw") ? [start, end] : null;
    this.#showPreview(drag, start, end);
  }

  /**
   * @param {Drag} drag
   * @param {number} x
   * @param {boolean} free whether snapping is held off
   * @returns {[Rational, Rational]}
   */
  #endsAt({ grip, id, x: from }, x, free) {
    const { axis, scene, step, timeline } = this.#player;
    const { snapGrid, snapEnds } = this.#preferences.values;
    const { start: starts, end: ends } = scene.intervals;
    const known = timeline.sight.future ? scene.count : step;
    const attracts = (/** @type {number} */ rank) =>
      starts.some((start, index) => index < known && index !== id - 1 && (start === rank || ends[index] === rank));
    const snap = { grid: snapGrid && !free, ends: snapEnds && !free, attracts };
    if (grip === "draw") return ordered(snapPoint(axis, from, snap), snapPoint(axis, x, snap));
    const [start, end] = endsOf(scene, id).map(parse);
    if (grip === "start") return ordered(snapPoint(axis, axis.xOf(start) + x - from, snap), end);
    if (grip === "end") return ordered(start, snapPoint(axis, axis.xOf(end) + x - from, snap));
    const length = subtract(end, start);
    const moved = snapMove(axis, axis.xOf(start) + x - from, length, snap);
    return [moved, add(moved, length)];
  }

  /**
   * @param {Drag} drag
   * @param {Rational} start
   * @param {Rational} end
   */
  #showPreview({ row, ends }, start, end) {
    const { timeline, axis, scene } = this.#player;
    const [left, right] = [start, end].map((value) => clamp(axis.xOf(value), -12, axis.width + 12));
    timeline.overlay.append(this.#preview);
    this.#preview.classList.toggle("void", !ends);
    setAttributes(this.#shape, {
      x: left,
      width: Math.max(2, right - left),
      y: row.top,
      height: Math.max(6, row.height),
    });
    this.#guides.setAttribute(
      "d",
      [left, right].map((x) => `M${x} ${timeline.arrivals.box.top}V${timeline.height}`).join(""),
    );
    this.#label.textContent = notation(showTime(start, axis.times), showTime(end, axis.times), scene.closed);
    const half = this.#label.getComputedTextLength() / 2 + 4;
    setAttributes(this.#label, {
      x: clamp((left + right) / 2, half, axis.width - half),
      y: row.top > 22 ? row.top - 6 : row.top + row.height + 15,
    });
  }

  /** @param {PointerEvent} event */
  async #end(event) {
    const drag = this.#drag;
    this.#drag = null;
    if (drag && !drag.moved) this.#selection.select(intervalOf(event));
    if (drag?.ends) {
      const [start, end] = drag.ends.map(format);
      if (!drag.id) await this.#edits.add({ start, end }, drag.row);
      else if (String([start, end]) !== String(endsOf(this.#player.scene, drag.id))) {
        await this.#edits.update(drag.id, { start, end });
      }
    }
    // The preview stands in until the real interval is there, unless another drag has taken it over.
    if (!this.#isDragging()) this.#preview.remove();
  }

  #isDragging() {
    return Boolean(this.#drag?.moved);
  }

  #cancel() {
    if (this.#drag) this.#preview.remove();
    this.#drag = null;
  }
}

/** @type {(a: Rational, b: Rational) => [Rational, Rational]} */
const ordered = (a, b) => (isLess(b, a) ? [b, a] : [a, b]);
