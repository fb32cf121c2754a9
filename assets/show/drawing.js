// Drawing and dragging in the arrivals lane: for a task that asks for it, or else while presenting.

import { Drawing } from "../editing/drawing.js";
import { nameOf } from "../player/words.js";
import { Live } from "./live.js";
import { withInterval } from "./task-controls.js";

/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Chapters } from "./chapters.js" */

/**
 * @param {PageStage} stage
 * @param {Chapters} chapters
 * @returns {Commands}
 */
export function connectDrawing(stage, chapters) {
  const [card, live] = [chapters.task, new Live(stage, chapters)];

  /**
   * @param {number} id 0 for a new interval
   * @param {{start: string, end: string}} ends
   */
  async function place(id, ends) {
    const { task, state } = card;
    if (!task?.interval || !state || live.isOn) await live.place(id, ends);
    else if (id && task.control === "drag" && id !== task.interval)
      card.say(`Here only ${nameOf(task.interval)} moves.`);
    else if (id && id < task.interval) card.say("That one stays. Start your drag in an empty part of the lane.");
    else await card.play(withInterval(task, state, `${ends.start} ${ends.end}`, id));
  }

  function allow() {
    stage.player.timeline.arrivals.drawable = Boolean(card.task?.interval) || stage.presenter.presenting;
  }

  const edits = { add: (/** @type {{start: string, end: string}} */ ends) => place(0, ends), update: place };
  const drawing = new Drawing(stage.player, edits, stage.preferences, { id: 0, select() {} });
  stage.isForEditing = (event) => drawing.claims(event);
  card.addEventListener("state", allow);
  stage.presenter.addEventListener("presenting", allow);
  return live.commands;
}
