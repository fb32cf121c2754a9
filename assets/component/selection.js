// The selection, counted in the order of the latest edit. Its `id` still counts in the scene on show.

import { Selection } from "../editing/selection.js";

/** @import { Player } from "../player/player.js" */
/** @import { Draft } from "./draft.js" */

export class DraftSelection extends Selection {
  #parts;
  #draft;

  /**
   * @param {Player} player
   * @param {Draft} draft
   */
  constructor(player, draft) {
    super(player);
    this.#parts = player.parts;
    this.#draft = draft;
  }

  /** From 1, or 0 if nothing is selected. */
  get place() {
    return this.#draft.placeOf(this.id);
  }

  /**
   * An interval that has been deleted is still on show, but cannot be selected.
   * @override
   * @param {number} id
   */
  select(id) {
    const place = this.#draft.placeOf(id);
    super.select(place ? id : 0);
    if (!place) return;
    this.#parts.commandButton("earlier").ariaDisabled = String(place === 1);
    this.#parts.commandButton("later").ariaDisabled = String(place === this.#draft.latest.length);
  }
}
