// A small still picture of what comes next, drawn by a player of its own.

import { html, setText } from "../player/dom.js";
import { applyLook } from "../player/look.js";
import { partsOf } from "../player/parts.js";
import { Player } from "../player/player.js";
import { showReadout } from "../player/readout.js";
import { moveViewTo } from "../shell/view-look.js";
import { drawMarks } from "./marks.js";

/** @import { Coming } from "./types.js" */

// It is laid out at this width, and then scaled to its place.
const WIDTH = 760;

export class Glimpse {
  #heading = html("h2");
  #words = html("p", { class: "note" });
  #app = html("div", { class: "app tour-page", "data-part": "app", "data-beats": "", inert: "" });
  #frame = html("div", { class: "glimpse-frame" }, this.#app);
  /** @type {Player | null} */
  #player = null;
  /** @type {Coming | null} */
  #coming = null;

  /**
   * @param {string} name
   * @param {HTMLElement} stage the page's own, which it copies
   */
  constructor(name, stage) {
    this.root = html("section", { class: "glimpse card", "data-part": name }, this.#heading, this.#frame, this.#words);
    this.#app.append(stage.cloneNode(true));
    this.#app.style.width = `${WIDTH}px`;
    const observer = new ResizeObserver(() => {
      const { clientWidth, clientHeight } = this.#frame;
      this.#app.style.scale = String(Math.min(clientWidth / WIDTH, clientHeight / (this.#app.offsetHeight || 1)));
    });
    for (const element of [this.#frame, this.#app]) observer.observe(element);
  }

  /**
   * @param {string} heading
   * @param {Coming | null} coming
   * @param {string} otherwise what to say if nothing comes
   */
  show(heading, coming, otherwise) {
    this.#coming = coming;
    setText(this.#heading, coming?.title ? `${heading}: ${coming.title}` : heading);
    setText(this.#words, coming?.words ?? otherwise);
    this.#frame.hidden = !coming || coming.look.picture === false;
    if (!coming) return;
    const { scene, step, look } = coming;
    const player = this.#player ?? this.#newPlayer(coming);
    const { future = false, chain = false } = look;
    Object.assign(player.options, { look, future, chain, optimum: look.hindsight === false ? "prefix" : "hindsight" });
    applyLook(player.parts, look);
    player.timeline.measure();
    player.load(scene, step, look.axis ?? "scale", { kind: "new" });
    moveViewTo({ player }, look);
    setText(player.parts.part("algorithm-title"), scene.algorithm.title);
    showReadout(player.parts, player.frame, look.caption ?? "", [], look);
  }

  /** @param {Coming} coming */
  #newPlayer({ scene }) {
    const player = new Player(scene, partsOf(document, this.#frame));
    player.addEventListener("draw", () => drawMarks(player, this.#coming?.marks ?? []));
    this.#player = player;
    return player;
  }
}
