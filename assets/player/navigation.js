// Zooming and panning by wheel, drag and pinch. A plain wheel and a vertical swipe still scroll the page.

import { clamp } from "./dom.js";

/** @import { Player } from "./player.js" */

const DRAG_THRESHOLD = 4;

/**
 * @param {Player} player
 * @param {(event: PointerEvent) => boolean} isForEditing whether a drag that starts so belongs to someone else
 */
export function connectNavigation(player, isForEditing) {
  const { timeline } = player;
  const { root } = timeline;
  /** @type {Map<number, {x: number, pans: boolean}>} */
  const pointers = new Map();

  root.addEventListener(
    "wheel",
    (event) => {
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 24;
      if (event.ctrlKey || event.metaKey) {
        player.axis.zoom(2 ** (-clamp(event.deltaY * unit, -50, 50) / 100), timeline.locate(event).x);
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        player.axis.pan((event.deltaX || event.deltaY) * unit);
      } else return;
      event.preventDefault();
      player.redrawSoon();
    },
    { passive: false },
  );

  root.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) pointers.clear();
    if (event.button < 2) pointers.set(event.pointerId, { x: timeline.locate(event).x, pans: !isForEditing(event) });
  });

  root.addEventListener("pointermove", (event) => {
    const pointer = pointers.get(event.pointerId);
    if (!pointer || !event.buttons) return;
    const { x } = timeline.locate(event);
    const other = [...pointers.values()].find((candidate) => candidate !== pointer);
    if (other) {
      const [was, now] = [pointer.x, x].map((at) => Math.max(24, Math.abs(at - other.x)));
      player.axis.zoom(now / was, other.x);
    } else if (!pointer.pans) {
      pointer.x = x;
      return;
    } else {
      if (!root.hasPointerCapture(event.pointerId) && Math.abs(x - pointer.x) < DRAG_THRESHOLD) return;
      root.setPointerCapture(event.pointerId);
      player.axis.pan(pointer.x - x);
    }
    pointer.x = x;
    player.redrawSoon();
  });

  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    root.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
}
