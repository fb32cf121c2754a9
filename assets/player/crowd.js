// Thousands of marks at once. As SVG elements they would take many frames to restyle, so they are painted as
// pixels on a canvas under the drawing, and only the few that matter at the moment stay elements.

import { html } from "./dom.js";

/** More marks than this in one lane make a crowd. */
export const MOST_ELEMENTS = 500;

export class Crowd {
  canvas = html("canvas", { class: "crowd", "aria-hidden": "true" });
  #image = new ImageData(1, 1);
  #pixels = new Uint32Array(this.#image.data.buffer);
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
    this.#pixels = new Uint32Array(this.#image.data.buffer);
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
   * @param {number} left
   * @param {number} right
   * @param {number} top
   * @param {number} height
   * @param {number} colour
   */
  fill(left, right, top, height, colour) {
    const { width } = this.#image;
    const [from, until] = [Math.max(0, Math.round(left)), Math.min(width, Math.round(right))];
    const first = Math.round(top);
    const last = Math.max(first, Math.round(top + height) - 1);
    const pixels = this.#pixels;
    for (let row = first * width; row <= last * width; row += width) {
      if (until - from > 8) pixels.fill(colour, row + from, row + until);
      else for (let x = from; x < until; x++) pixels[row + x] = colour;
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
    const { width } = this.#image;
    for (let y = Math.round(fromY); y < toY; y++) {
      const along = (y - fromY) / (toY - fromY);
      const x = Math.round(fromX + (toX - fromX) * along * along * (3 - 2 * along));
      if (x >= 0 && x < width && !(dashed && y % 8 > 4)) this.#pixels[y * width + x] = colour;
    }
    this.#painted = true;
  }
}
