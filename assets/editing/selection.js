// The selected interval, and the bar that names it.

import { intervalOf } from "../player/dom.js";
import { headingOf, typeset } from "../player/words.js";

/** @import { Player } from "../player/player.js" */

/** Dispatches "change" when another interval, or none, is selected. */
export class Selection extends EventTarget {
  id = 0;
  #player;
  /** @type {Element | undefined} */
  #marked;

  /**
   * @param {Player} player
   * @param {(id: number) => void} [open] what Enter does, besides selecting
   */
  constructor(player, open) {
    super();
    this.#player = player;
    player.addEventListener("draw", () => this.select(this.id));
    player.addEventListener("playing", () => player.playing && this.select(0));
    // The keys for deleting and editing act on the interval that has the focus.
    player.timeline.container.addEventListener("keydown", (event) => {
      if (!intervalOf(event) || !["Enter", "Delete", "Backspace"].includes(event.key)) return;
      this.select(intervalOf(event));
      if (event.key !== "Enter") return;
      event.preventDefault();
      open?.(this.id);
    });
  }

  /** @param {number} id 0 for none */
  select(id) {
    const { scene, timeline } = this.#player;
    const { part, commandButton } = this.#player.parts;
    const before = this.id;
    this.id = id <= scene.count ? id : 0;
    this.#marked?.classList.remove("selected");
    timeline.arrivals.bars.pin("selection", this.id);
    this.#marked = timeline.arrivals.bars.layer.get(this.id)?.element;
    this.#marked?.classList.add("selected");
    part("stage").classList.toggle("has-selection", this.id > 0);
    if (this.id !== before) this.dispatchEvent(new Event("change"));
    if (!this.id) return;
    part("selected").replaceChildren(...typeset(headingOf(scene, id)));
    commandButton("earlier").ariaDisabled = String(id === 1);
    commandButton("later").ariaDisabled = String(id === scene.count);
  }
}
