// What the lanes have in common: a group that spans the lane, with bars in it.

import { setAttributes, svg } from "../dom.js";
import { Bars } from "./bars.js";
import { Stubs } from "./stubs.js";

/** @import { Crowd } from "../crowd.js" */
/** @import { Box, Sight } from "../types.js" */

export class Lane {
  /** @type {Box} */
  box = { top: 0, height: 0 };

  /**
   * @param {{root: Element, crowd: Crowd, sight: Sight}} timeline
   * @param {string} name
   */
  constructor(timeline, name) {
    this.timeline = timeline;
    this.crowd = timeline.crowd;
    this.name = name;
    this.ground = svg("rect", { class: "ground" });
    this.backdrop = svg("g", { class: "backdrop" });
    this.root = timeline.root.appendChild(svg("g", { "data-lane": name }, this.ground, this.backdrop));
    this.bars = new Bars(this.root, timeline);
    this.stubs = new Stubs(this.root);
  }

  /**
   * @param {Box} box
   * @param {number} width
   */
  place(box, width) {
    this.box = box;
    this.bars.isOnShow = box.height > 0;
    setAttributes(this.ground, { y: box.top, height: box.height, width });
  }
}
