// Intervals drawn as labelled bars. Every lane that shows intervals uses these.

import { clamp, setAttributes, svg } from "../dom.js";
import { Layer } from "../layer.js";

/** @import { Axis } from "../axis.js" */
/** @import { Bar, Box, Scene } from "../types.js" */

const OVERHANG = 12;
const NARROWEST = 3;

/**
 * Where an interval lies on the screen, cut off just outside it; null if it is out of view.
 * @param {Scene} scene
 * @param {Axis} axis
 * @param {number} id
 */
export function extentOf({ intervals }, axis, id) {
  const left = axis.endpointX(intervals.start[id - 1]);
  const right = axis.endpointX(intervals.end[id - 1]);
  if (right < 0 || left > axis.width) return null;
  const widening = Math.max(0, NARROWEST - (right - left)) / 2;
  return { left: Math.max(-OVERHANG, left - widening), right: Math.min(axis.width + OVERHANG, right + widening) };
}

export class Bars {
  /** @type {Scene | null} */
  #scene = null;
  #hook;

  /**
   * @param {Element} parent
   * @param {string} [hook] the attribute that carries each bar's id
   */
  constructor(parent, hook = "data-interval") {
    this.#hook = hook;
    /** @type {Layer<Bar>} */
    this.layer = new Layer(parent, "bars", (element, bar, painted) => this.#paint(element, bar, painted));
  }

  /**
   * @param {Scene} scene
   * @param {Axis} axis
   * @param {Iterable<number>} ids
   * @param {(id: number) => Box & {state: string, flags: string}} describe
   */
  show(scene, axis, ids, describe) {
    if (scene !== this.#scene) this.layer.invalidate();
    this.#scene = scene;
    const bars = [];
    for (const id of ids) {
      const extent = extentOf(scene, axis, id);
      if (!extent) continue;
      const { top, height, state, flags } = describe(id);
      bars.push({ id, left: extent.left, right: extent.right, top, height, state, flags });
    }
    this.layer.root.classList.toggle("crowded", bars.length > axis.width / 4 || bars[0]?.height < 5);
    this.layer.show(bars);
  }

  /**
   * @param {SVGGElement} element
   * @param {Bar} bar
   * @param {Bar} [painted]
   */
  #paint(element, { id, left, right, top, height, state, flags }, painted) {
    if (state !== painted?.state) element.setAttribute("data-state", state);
    if (flags !== painted?.flags) element.setAttribute("data-flags", flags);
    if (painted?.left === left && painted.right === right && painted.top === top && painted.height === height) return;
    const width = right - left;
    // A hair of space shows that touching intervals do not overlap.
    const inset = width > 8 && !this.#scene?.closed ? 1 : 0;
    if (!painted) element.setAttribute(this.#hook, String(id));
    setAttributes(element.firstElementChild ?? element.appendChild(svg("rect")), {
      x: left + inset,
      y: top,
      width: width - 2 * inset,
      height,
      rx: height < 5 || width < 5 ? 0 : Math.min(5, height / 3, width / 4),
    });
    element.children[1]?.remove();
    const nameWidth = 0.45 + 0.5 * String(id).length;
    const size = Math.min(clamp(height * 0.72, 10, 14), (width - 4) / nameWidth);
    if (height < 10 || size < 9) return;
    const room = ((width - 8) / size - nameWidth) / 0.56;
    const label = svg(
      "text",
      { x: (left + right) / 2, y: top + height / 2 + size * 0.27, "font-size": size },
      svg("tspan", { class: "letter" }, "I"),
      svg("tspan", { class: "index", dy: size * 0.14 }, String(id)),
    );
    const extra = this.#extra(id, Math.floor(room) - 1);
    if (extra) label.append(svg("tspan", { dx: 6, dy: -size * 0.14 }, extra));
    element.append(label);
  }

  /**
   * The weight and as much of the label as fits.
   * @param {number} id
   * @param {number} room in characters
   */
  #extra(id, room) {
    if (!this.#scene) return "";
    const { intervals, weighted } = this.#scene;
    const weight = weighted ? `w=${intervals.weight[id - 1]}` : "";
    if (weight.length > room) return "";
    const letters = [...intervals.label[id - 1]];
    const left = room - (weight ? weight.length + 3 : 0);
    const label = letters.length <= left ? letters.join("") : left > 3 ? `${letters.slice(0, left - 1).join("")}…` : "";
    return [label, weight].filter(Boolean).join(" · ");
  }
}
