// Thousands of marks at once. As SVG elements they would take many frames to restyle, so they are painted as
// pixels on a canvas under the drawing, and only the few that matter at the moment stay elements.

import { html } from "./dom.js";

const MOST_ELEMENTS = 500;
const MOST_BESIDE_A_CROWD = 40;

export class Crowd {
  canvas = html("canvas", { class: "crowd", "aria-hidden": "true" });
  #image = new ImageData(1, 1);
  #pixels = new Uint32Array(this.#image.data.buffer);
  #width = 1;
  #painted = false;
  /** @type {Map<string, number>} */
  #colours = new Map();

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    [this.canvas.width, this.canvas.height] = [width, height].map((size) => Math.max(1, Math.round(size)));
    this.#image = new ImageData(this.canvas.width, this.canvas.height);
    this.#width = this.canvas.width;
    this.#pixels = new Uint32Array(this.#image.data.buffer);
  }

  /**
   * Whether so many marks in a lane make a crowd. Once one lane is, the others are too small to need elements.
   * @param {number} count
   */
  takes(count) {
    return count > (this.#painted ? MOST_BESIDE_A_CROWD : MOST_ELEMENTS);
  }

  /** A lane is a crowd, even if none of it has arrived yet. */
  gather() {
    this.#painted = true;
  }

  forgetColours() {
    this.#colours.clear();
  }

  /** @param {() => void} paint */
  redraw(paint) {
    if (this.#painted) this.#pixels.fill(0);
    this.#painted = false;
    paint();
    this.canvas.hidden = !this.#painted;
    if (this.#painted) this.canvas.getContext("2d")?.putImageData(this.#image, 0, 0);
  }

  /**
   * One of the stylesheet's `--crowd-…` colours, as a pixel.
   * @param {string} name
   */
  colour(name) {
    if (!this.#colours.has(name)) {
      const probe = /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));
      this.canvas.style.color = `var(--crowd-${name})`;
      probe.fillStyle = getComputedStyle(this.canvas).color;
      probe.fillRect(0, 0, 1, 1);
      this.#colours.set(name, new Uint32Array(probe.getImageData(0, 0, 1, 1).data.buffer)[0]);
    }
    return this.#colours.get(name) ?? 0;
  }

  /**
   * @param {{left: number, right: number, top: number, height: number}[]} bars
   * @param {number} colour
   */
  fillAll(bars, colour) {
    for (let index = 0; index < bars.length; index++) {
      const bar = bars[index];
      this.fill(bar.left + 0.5, bar.right - 0.5, bar.top, bar.height, colour);
    }
  }

  /**
   * @param {number} left
   * @param {number} right
   * @param {number} top
   * @param {number} height
   * @param {number} colour
   */
  fill(left, right, top, height, colour) {
    const width = this.#width;
    const pixels = this.#pixels;
    const from = Math.max(0, (left + 0.5) | 0);
    const until = Math.min(width, (right + 0.5) | 0);
    const first = (top + 0.5) | 0;
    const last = Math.max(first, ((top + height + 0.5) | 0) - 1);
    const isWide = until - from > 8;
    for (let row = first; isWide && row <= last; row++) pixels.fill(colour, row * width + from, row * width + until);
    for (let x = from; !isWide && x < until; x++) {
      // A column that has the colour at both ends was painted by a neighbour in the same row.
      if (pixels[first * width + x] === colour && pixels[last * width + x] === colour) continue;
      for (let at = first * width + x; at <= last * width + x; at += width) pixels[at] = colour;
    }
    this.#painted = true;
  }

  /**
   * A thin S-curve downwards.
   * @param {{fromX: number, fromY: number, toX: number, toY: number}} ends
   * @param {number} colour
   * @param {boolean} dashed
   */
  curve({ fromX, fromY, toX, toY }, colour, dashed) {
    const width = this.#width;
    const pixels = this.#pixels;
    const first = (fromY + 0.5) | 0;
    const last = toY | 0;
    const from = (fromX + 0.5) | 0;
    const sideways = ((toX + 0.5) | 0) - from;
    // Many are straight, and fall on one that is there already.
    if (!sideways && pixels[first * width + from] === colour && pixels[last * width + from] === colour) return;
    for (let y = first; y <= last; y++) {
      const along = (y - first) / (last - first);
      const x = sideways ? (from + sideways * along * along * (3 - 2 * along) + 0.5) | 0 : from;
      if (x >= 0 && x < width && !(dashed && (y & 7) > 4)) pixels[y * width + x] = colour;
    }
    this.#painted = true;
  }
}
