// Drawing and dragging in the arrivals lane, while a task asks for it.

import { Drawing } from "../editing/drawing.js";
import { nameOf } from "../player/words.js";
import { withInterval } from "./task-controls.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { TaskCard } from "./task-card.js" */

/**
 * @param {Stage} stage
 * @param {TaskCard} card
 */
export function connectTaskDrawing(stage, card) {
  /**
   * @param {number} id 0 for a new interval
   * @param {{start: string, end: string}} ends
   */
  async function place(id, { start, end }) {
    const { task, state } = card;
    if (!task?.interval || !state) return;
    if (id && task.control === "drag" && id !== task.interval) card.say(`Here only ${nameOf(task.interval)} moves.`);
    else if (id && id < task.interval) card.say("That one stays. Start your drag in an empty part of the lane.");
    else await card.play(withInterval(task, state, `${start} ${end}`, id));
  }

  const edits = { add: (/** @type {{start: string, end: string}} */ ends) => place(0, ends), update: place };
  const drawing = new Drawing(stage.player, edits, stage.preferences, { id: 0, select() {} });
  stage.isForEditing = (event) => drawing.claims(event);
  card.addEventListener("state", () => {
    stage.player.timeline.arrivals.drawable = Boolean(card.task?.interval);
  });
}
