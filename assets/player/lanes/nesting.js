// The nesting lane: how deep the arrivals are nested over each point, and a deepest chain.

import { hasShots } from "../camera.js";
import { clamp, setAttributes, svg } from "../dom.js";
import { Layer } from "../layer.js";
import { Lane } from "./lane.js";

/** @import { Axis } from "../axis.js" */
/** @import { Frame } from "../frame.js" */

/** @typedef {{id: number, tone: string, x: number, y: number, depth: number}} Label */

// Middle tones are left out, since no label can be read on them.
const OPACITIES = [0.14, 0.19, 0.24, 0.3, 0.36, 0.43, 0.8, 0.92];
const SHADES = OPACITIES.length;

export class NestingLane extends Lane {
  #shades = OPACITIES.map((opacity) => this.backdrop.appendChild(svg("path", { "fill-opacity": opacity })));
  /** @type {Layer<Label>} */
  #labels = new Layer(this.backdrop, "depths", paintLabel);

  /**
   * @param {Frame} frame
   * @param {Axis} axis
   * @param {number[]} chain
   */
  draw(frame, axis, chain) {
    const { scene } = frame;
    const ground = this.box.top + this.box.height - 3;
    const outlines = Array.from({ length: SHADES }, () => "");
    /** @type {Label[]} */
    const labels = [];
    const stretches = !this.box.height || scene.concealed ? [] : plateaus(frame.nesting(), axis);
    // Deep in a run that is followed, the floors that span the whole view would leave no room for the rest.
    const isFollowed = hasShots(scene) && !axis.even && !this.crowd.takes(stretches.length);
    const base = isFollowed ? Math.max(0, lowest(stretches, axis.width) - 1) : 0;
    const seen = stretches.filter(({ left, right }) => isFollowed && right - left > 2.5);
    const tallest = seen.reduce((most, { height }) => Math.max(most, height), base + 3);
    const deepest = scene.steps.depth[scene.count] + 1;
    const floors = (isFollowed ? Math.min(deepest, tallest) : deepest) - base;
    const storey = Math.min(24, (this.box.height - 6) / floors);
    for (const stretch of stretches) stretch.height -= base;
    const isCrowd = this.crowd.takes(stretches.length);
    if (isCrowd) this.#paintSkyline(stretches, Math.ceil(axis.width), ground, storey);
    for (const { left, right, height } of isCrowd ? [] : stretches) {
      const shade = Math.ceil(Math.min(1, height / Math.max(3, floors)) * SHADES) - 1;
      const rise = Math.min(floors, height) * storey;
      outlines[shade] += `M${left} ${ground}v${-rise}H${right}v${rise}z`;
      if (right - left > 9 + 7 * String(height).length && rise >= 12 && !chain.length) {
        const tone = OPACITIES[shade] > 0.7 ? "on-dark" : "on-light";
        labels.push({
          id: Math.round(left),
          tone,
          x: (left + right) / 2,
          y: ground - rise + 11,
          depth: base + height - 1,
        });
      }
    }
    for (const [shade, d] of outlines.entries()) setAttributes(this.#shades[shade], { d });
    this.#labels.show(labels);
    this.root.classList.toggle("showing-chain", chain.length > 0);
    const levels = new Map(chain.map((id, level) => [id, level]));
    this.bars.show(scene, axis, chain, (bar) => {
      const floor = (levels.get(bar.id) ?? 0) + 1 - base;
      bar.top = ground - floor * storey;
      bar.height = floor > 0 && floor <= floors ? Math.max(0.6, storey - 1) : 0;
      bar.state = "chain";
    });
  }

  /**
   * The greatest height over each pixel.
   * @param {ReturnType<typeof plateaus>} stretches
   * @param {number} width
   * @param {number} ground
   * @param {number} storey
   */
  #paintSkyline(stretches, width, ground, storey) {
    const tallest = new Int32Array(width);
    for (const { left, right, height } of stretches) {
      for (let x = Math.max(0, Math.floor(left)); x < right && x < width; x++)
        tallest[x] = Math.max(tallest[x], height);
    }
    const colour = this.crowd.colour("nesting");
    tallest.forEach((height, x) => {
      if (height) this.crowd.fill(x, x + 1, ground - height * storey, height * storey, colour);
    });
  }
}

/**
 * @param {SVGGElement} element
 * @param {Label} label
 */
function paintLabel(element, { tone, x, y, depth }) {
  element.replaceChildren(svg("text", { class: tone, x, y }, String(depth)));
}

/**
 * The least height in view.
 * @param {ReturnType<typeof plateaus>} stretches
 * @param {number} width
 */
function lowest(stretches, width) {
  const leaveGap = stretches.some(({ left }, place) => left > (stretches[place - 1]?.right ?? 0));
  if (leaveGap || (stretches.at(-1)?.right ?? 0) < width) return 0;
  return stretches.reduce((least, { height }) => Math.min(least, height), Number.POSITIVE_INFINITY);
}

/**
 * The visible stretches of one height.
 * @param {Int32Array} heights
 * @param {Axis} axis
 */
function plateaus(heights, axis) {
  const found = [];
  for (let from = 0, cell = 1; cell < heights.length; cell++) {
    if (heights[cell] === heights[from]) continue;
    const left = clamp(axis.endpointX(from >> 1), -2, axis.width + 2);
    const right = clamp(axis.endpointX(cell >> 1), -2, axis.width + 2);
    // A peak must be seen however narrow it is, and closed intervals can be deepest at a single point.
    const isPeak = heights[from] > heights[cell] && heights[from] > (heights[from - 1] ?? 0);
    const widening = from >> 1 === cell >> 1 || isPeak ? Math.max(0, 1 - (right - left) / 2) : 0;
    if (heights[from] && right + widening > left && right > 0 && left < axis.width) {
      found.push({ left: left - widening, right: right + widening, height: heights[from] });
    }
    from = cell;
  }
  return found;
}
