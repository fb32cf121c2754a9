// Shows the edits that no callback has answered yet: an outline where an interval will be, a veil where one was.

import { clamp, svg } from "../player/dom.js";
import { parse } from "../player/rational.js";

/** @import { Player } from "../player/player.js" */
/** @import { Box } from "../player/types.js" */
/** @import { Draft, Entry } from "./draft.js" */

/**
 * @param {Player} player
 * @param {Draft} draft
 */
export function connectOutlines(player, draft) {
  const { arrivals, overlay } = player.timeline;
  const group = overlay.appendChild(svg("g"));

  /** @type {(kind: string, entry: Entry, box: Box) => SVGRectElement} */
  function mark(kind, { row }, { top, height }) {
    const { axis } = player;
    const [left, right] = [row[0], row[1]].map((end) => clamp(axis.xOf(parse(end)), -12, axis.width + 12));
    return svg("rect", { "data-draft": kind, x: left, y: top, width: Math.max(2, right - left), height, rx: 5 });
  }

  player.addEventListener("draw", () => {
    if (!draft.isAhead) return group.replaceChildren();
    const [shown, latest] = [new Set(draft.shown), new Set(draft.latest)];
    const rows = new Map(draft.shown.map(({ key }, index) => [key, player.scene.intervals.row[index]]));
    const boxOf = (/** @type {Entry} */ { key, drawnAt }) =>
      drawnAt && !rows.has(key) ? drawnAt : arrivals.rowBox(rows.get(key) ?? 0);
    group.replaceChildren(
      ...draft.shown.filter((entry) => !latest.has(entry)).map((entry) => mark("old", entry, boxOf(entry))),
      ...draft.latest.filter((entry) => !shown.has(entry)).map((entry) => mark("new", entry, boxOf(entry))),
    );
  });
}
