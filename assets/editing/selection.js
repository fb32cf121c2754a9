// The selected interval, and the bar of things to do with it.

import { commandButton, intervalOf, part } from "../player/dom.js";
import { headingOf, typeset } from "../player/words.js";
import { report } from "../shell/notices.js";

/** @import { Player } from "../player/player.js" */
/** @import { Edits } from "./edits.js" */
/** @import { Commands } from "../shell/types.js" */

export class Selection {
  id = 0;
  #player;
  #edits;
  /** @type {Element | undefined} */
  #marked;

  /**
   * @param {Player} player
   * @param {Edits} edits
   * @param {(id: number) => void} openInList
   */
  constructor(player, edits, openInList) {
    this.#player = player;
    this.#edits = edits;
    /** @type {Commands} */
    this.commands = {
      earlier: () => this.#shift(-1),
      later: () => this.#shift(1),
      edit: () => this.id && openInList(this.id),
      delete: () => this.#delete(),
      deselect: () => this.select(0),
    };
    player.addEventListener("draw", () => this.select(this.id));
    player.addEventListener("playing", () => player.playing && this.select(0));
    // The keys for deleting and editing act on the interval that has the focus.
    player.timeline.container.addEventListener("keydown", (event) => {
      if (!intervalOf(event) || !["Enter", "Delete", "Backspace"].includes(event.key)) return;
      this.select(intervalOf(event));
      if (event.key !== "Enter") return;
      event.preventDefault();
      openInList(this.id);
    });
  }

  /** @param {number} id 0 for none */
  select(id) {
    const { scene, timeline } = this.#player;
    this.id = id <= scene.count ? id : 0;
    this.#marked?.classList.remove("selected");
    timeline.arrivals.bars.pin("selection", this.id);
    this.#marked = timeline.arrivals.bars.layer.get(this.id)?.element;
    this.#marked?.classList.add("selected");
    part("stage").classList.toggle("has-selection", this.id > 0);
    if (!this.id) return;
    part("selected").replaceChildren(...typeset(headingOf(scene, id)));
    commandButton("earlier").ariaDisabled = String(id === 1);
    commandButton("later").ariaDisabled = String(id === scene.count);
  }

  /** @param {number} by */
  async #shift(by) {
    const { id } = this;
    if (!id || id + by < 1 || id + by > this.#player.scene.count) return;
    this.id += by;
    report(await this.#edits.reorder(id, id + by, true));
  }

  async #delete() {
    const { id } = this;
    this.select(0);
    if (id) report(await this.#edits.remove(id));
  }
}
