// Which held interval the proof's picture is about.

import { endsOf } from "../words.js";
import { concernedBy, heldInLineOf } from "./line.js";

/** @import { Frame } from "../frame.js" */
/** @import { Scene } from "../types.js" */

/** A choice is of a whole line, so it passes to the interval's successor, and back when the step goes back. */
export class Choice {
  #id = 0;
  #ends = "";

  /**
   * @param {Scene} scene
   * @param {number} id 0 to follow the step
   */
  set(scene, id) {
    this.#id = id;
    this.#ends = id ? String(endsOf(scene, id)) : "";
  }

  /**
   * Ids are positions, so in another scene the chosen one may mean another interval, or one that is never held.
   * @param {Scene} scene
   */
  standsIn(scene) {
    const id = this.#id;
    return (
      id > 0 && id <= scene.count && scene.steps.action[id] !== "reject" && String(endsOf(scene, id)) === this.#ends
    );
  }

  /**
   * Before the chosen line begins, it is as if nothing were chosen.
   * @param {Frame} frame
   */
  heldAt(frame) {
    if (!frame.scene.charging) return 0;
    return (this.standsIn(frame.scene) && heldInLineOf(frame, this.#id)) || concernedBy(frame);
  }
}
