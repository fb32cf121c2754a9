// The marks that an algorithm makes of its memory, such as ARB's slots.

import { clamp, html, svg } from "../dom.js";
import { Layer } from "../layer.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Parts } from "../parts.js" */

/** @typedef {{id: number, left: number, right: number, top: number, height: number, style: string, label: string}} Mark */

const PADDING = 4;
const MOST_DRAWN = 300;

export class MemoryLane extends Lane {
  /** @type {Layer<Mark>} */
  #marks = new Layer(this.root, "remembered", paintMark);
  #heading = "";

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {Parts} parts
   */
  draw({ scene, step }, axis, { part }) {
    const { rows, titles, marks } = scene.memory ?? { rows: [], titles: [], marks: [] };
    const pitch = (this.box.height - 2 * PADDING) / rows.length;
    /** @type {Mark[]} */
    const living = [];
    for (const [id, [since, until, row, style, label, start, end]] of marks.entries()) {
      if (since > step || until <= step || pitch <= 2) continue;
      const [left, right] = [start, end].map((place) => clamp(axis.placeX(place), -12, axis.width + 12));
      const top = this.box.top + PADDING + row * pitch + 1;
      if (right > 0 && left < axis.width) living.push({ id, left, right, top, height: pitch - 2, style, label });
    }
    const isCrowd = living.length > MOST_DRAWN;
    for (const { left, right, top, height, style } of isCrowd ? living : []) {
      const colour = this.crowd.colour(style === "slot" || style === "drawn" ? "held" : "rejected");
      this.crowd.fill(left, Math.max(right, left + 1), top, height, colour);
    }
    this.#marks.show(isCrowd ? [] : living);

    const title = titles.findLast(([since]) => since <= step)?.[1] ?? "";
    const lines = titles.length ? title.split(", ") : rows;
    if (String(lines) === this.#heading) return;
    this.#heading = String(lines);
    part("memory-rows").classList.toggle("by-row", lines.length > 1 && lines.length === rows.length);
    part("memory-rows").replaceChildren(...lines.map((line) => html("span", { class: "note" }, line)));
  }
}

/**
 * @param {SVGGElement} element
 * @param {Mark} mark
 */
function paintMark(element, { left, right, top, height, style, label }) {
  element.setAttribute("data-memory", style);
  if (style === "point") return element.replaceChildren(svg("circle", { cx: left, cy: top + height / 2, r: 3 }));
  const width = Math.max(2, right - left - 2);
  element.replaceChildren(svg("rect", { x: left + 1, y: top, width, height, rx: Math.min(4, width / 4) }));
  // Where a label such as "slot 3" does not fit, its number may.
  const text = width > 6.5 * label.length ? label : label.replace(/^.* (?=-?\d+$)/, "");
  if (width < 6.5 * text.length) return;
  const content = text.startsWith("I") ? text.normalize("NFKC") : text;
  element.append(svg("text", { x: (left + right) / 2, y: top + height / 2 + 4 }, content));
}
