// Editing in an embedded timeline. Each edit changes the draft, and says which step shows its effect.

import { Drawing } from "../editing/drawing.js";
import { connectOutlines } from "./outlines.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Draft } from "./draft.js" */
/** @import { DraftSelection } from "./selection.js" */

/**
 * @param {Stage} stage
 * @param {DraftSelection} selection
 * @param {Draft} draft
 * @param {() => number} currentStep which counts the edits that have no answer yet
 * @param {(nextStep: (step: number) => number) => void} edited
 * @returns {Commands}
 */
export function connectEditing(stage, selection, draft, currentStep, edited) {
  const { player } = stage;
  connectOutlines(player, draft);
  const drawing = new Drawing(
    player,
    {
      add(ends, drawnAt) {
        const place = Math.min(currentStep(), draft.latest.length) + 1;
        draft.add(place, ends, drawnAt);
        edited(() => place);
      },
      update(id, ends) {
        const place = draft.placeOf(id);
        if (!place) return;
        draft.setEnds(place, ends);
        edited((step) => Math.max(step, place));
      },
    },
    stage.preferences,
    selection,
  );
  stage.isForEditing = (event) => drawing.claims(event);

  const selectedPlace = () => (player.timeline.arrivals.drawable ? selection.place : 0);

  /** @param {number} by */
  function shift(by) {
    const place = selectedPlace();
    if (!place || place + by < 1 || place + by > draft.latest.length) return;
    draft.reorder(place, place + by);
    edited((step) => Math.max(step, place, place + by));
  }

  return {
    earlier: () => shift(-1),
    later: () => shift(1),
    delete() {
      const place = selectedPlace();
      if (!place) return;
      selection.select(0);
      draft.remove(place);
      edited((step) => (place <= step ? step - 1 : step));
    },
  };
}
