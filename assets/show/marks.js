// What a beat draws over the lanes: labels, stretches of the line, an interval's ends, and the lower bound's pairs.

import { clamp, oncePer, setAttributes, svg } from "../player/dom.js";
import { parse } from "../player/rational.js";

/** @import { Player } from "../player/player.js" */
/** @import { Mark } from "./types.js" */

const LABEL_HEIGHT = 17;
// Text is not measured, as that would cost a layout for each label.
const LETTER_WIDTH = 6.5;

/** @type {(player: Player) => {under: SVGGElement, over: SVGGElement}} Shading goes under the bars, to keep their colours. */
const layersOf = oncePer(({ timeline }) => {
  const [under, over] = [svg("g", { class: "tour-marks" }), svg("g", { class: "tour-marks" })];
  timeline.root.prepend(under);
  timeline.overlay.append(over);
  return { under, over };
});

/**
 * @param {Player} player
 * @param {Mark[]} marks
 */
export function drawMarks(player, marks) {
  const { under, over } = layersOf(player);
  under.replaceChildren();
  over.replaceChildren();
  for (const mark of marks) {
    const group = svg("g", { "data-mark": mark.kind }, ...shapesOf(player, mark));
    if ("id" in mark) setAttributes(group, { "data-of": mark.id });
    (mark.kind === "stretch" ? under : over).append(group);
  }
}

/**
 * @param {Player} player
 * @param {Mark} mark
 * @returns {SVGElement[]}
 */
function shapesOf({ timeline, axis }, mark) {
  /** @type {(text: string, x: number, y: number) => SVGElement[]} */
  const label = (text, x, y) => (text ? pill(text, x, y, axis.width) : []);
  if (mark.kind === "tag" || mark.kind === "pair") {
    const bar = timeline[mark.lane].bars.layer.get(mark.id)?.item;
    if (!bar) return [];
    const { left, right, top, height } = bar;
    const ring = svg("rect", { class: "ring", x: left, y: top, width: right - left, height, rx: 5 });
    const isCramped = mark.kind === "pair" && (right - left < mark.label.length * LETTER_WIDTH || height < 26);
    const words = isCramped ? [] : label(mark.label, (left + right) / 2, top + height + 2);
    return [...(mark.kind === "pair" ? [ring] : []), ...words];
  }
  if (mark.kind === "grips") return grips(timeline.arrivals.bars.layer.get(mark.id)?.item);
  const xOf = (/** @type {string} */ value) => clamp(axis.xOf(parse(value)), -12, axis.width + 12);
  if (mark.kind === "places") {
    return mark.places.flatMap(([start, end], index) => place(index, xOf(start), xOf(end), timeline[mark.lane].box));
  }
  const [left, right] = [mark.start, mark.end].map(xOf);
  const [top, bottom] = [timeline.arrivals.box.top, timeline.height];
  const sides = (/** @type {number} */ until) =>
    svg("path", { d: `M${left} ${top}V${until}M${right} ${top}V${until}` });
  if (mark.kind === "stretch") {
    // Shading the whole view would mark nothing.
    if (left < 0 && right > axis.width) return [];
    const shade = svg("rect", {
      class: mark.label ? "shade labelled" : "shade",
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
    });
    return [shade, sides(bottom), ...label(mark.label, (left + right) / 2, bottom + 11)];
  }
  if (mark.kind === "ends") {
    return [sides(bottom), ...label("left end", left, bottom + 11), ...label("right end", right, bottom + 11)];
  }
  const { box } = timeline[mark.lane];
  const outline = { class: "outline", x: left, y: box.top + 4, width: right - left, height: box.height - 8, rx: 7 };
  return [svg("rect", outline), ...label(mark.label, (left + right) / 2, box.top + box.height + 4)];
}

/** @param {{left: number, right: number, top: number, height: number}} [bar] one whose ends can be dragged */
function grips(bar) {
  if (!bar) return [];
  const [y, height] = [bar.top + bar.height / 5, (3 * bar.height) / 5];
  return [bar.left + 2, bar.right - 8].map((x) => svg("rect", { class: "pill", x, y, width: 6, height, rx: 3 }));
}

/**
 * A numbered box in the lower half of a lane. Neighbours take turns at two heights, so that they may overlap.
 * @param {number} index
 * @param {number} left
 * @param {number} right
 * @param {{top: number, height: number}} lane
 */
function place(index, left, right, lane) {
  const height = lane.height / 4 - 4;
  const y = lane.top + lane.height / 2 + (index % 2) * (height + 2);
  const number = svg("text", { x: (left + right) / 2, y: y + height / 2 + 4 }, String(index + 1));
  return [svg("rect", { class: "pill", x: left, y, width: right - left, height, rx: 4 }), number];
}

/**
 * A label centred on a point, and kept within the lane's width.
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} room
 */
function pill(text, x, y, room) {
  const width = text.length * LETTER_WIDTH + 14;
  const centre = clamp(x, width / 2, room - width / 2);
  const box = { x: centre - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT, rx: LABEL_HEIGHT / 2 };
  return [svg("rect", { class: "pill", ...box }), svg("text", { x: centre, y: y + 4 }, text)];
}
