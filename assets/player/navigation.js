// Zooming and panning by wheel, drag and pinch. A plain wheel and a vertical swipe still scroll the page.

import { clamp } from "./dom.js";

/** @import { Player } from "./player.js" */

const DRAG_THRESHOLD = 4;

/**
 * @param {Player} player
 * @param {(event: PointerEvent) => boolean} isForEditing whether a drag that starts so belongs to someone else
 */
export function connectNavigation(player, isForEditing) {
  const { timeline, camera } = player;
  const { root } = timeline;
  /** @type {Map<number, {x: number, pans: boolean, isOnOverview: boolean}>} */
  const pointers = new Map();

  /** @param {number} x a pixel of the overview */
  const lookAt = (x) => camera.takeOver(() => player.axis.centreOn(timeline.overview.positionAt(player.axis, x)));
  root.addEventListener("click", (event) => {
    const point = timeline.locate(event);
    if (!(event.target instanceof Element && event.target.closest(".overview-strip"))) return;
    lookAt(point.x);
    player.redraw();
  });

  root.addEventListener(
    "wheel",
    (event) => {
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 24;
      if (event.ctrlKey || event.metaKey) {
        const factor = 2 ** (-clamp(event.deltaY * unit, -50, 50) / 100);
        camera.takeOver(() => player.axis.zoom(factor, timeline.locate(event).x));
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        camera.takeOver(() => player.axis.pan((event.deltaX || event.deltaY) * unit));
      } else return;
      event.preventDefault();
      player.redrawSoon();
    },
    { passive: false },
  );

  root.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) pointers.clear();
    if (event.button >= 2) return;
    const point = timeline.locate(event);
    const isOnOverview = timeline.overview.covers(point);
    pointers.set(event.pointerId, { x: point.x, pans: !isForEditing(event), isOnOverview });
  });

  root.addEventListener("pointermove", (event) => {
    const pointer = pointers.get(event.pointerId);
    if (!pointer || !event.buttons) return;
    const { x } = timeline.locate(event);
    const other = [...pointers.values()].find((candidate) => candidate !== pointer);
    if (other) {
      const [was, now] = [pointer.x, x].map((at) => Math.max(24, Math.abs(at - other.x)));
      camera.takeOver(() => player.axis.zoom(now / was, other.x));
    } else if (!pointer.pans) {
      pointer.x = x;
      return;
    } else {
      if (!root.hasPointerCapture(event.pointerId) && Math.abs(x - pointer.x) < DRAG_THRESHOLD) return;
      root.setPointerCapture(event.pointerId);
      if (pointer.isOnOverview) lookAt(x);
      else camera.takeOver(() => player.axis.pan(pointer.x - x));
    }
    pointer.x = x;
    player.redrawSoon();
  });

  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    root.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
}
