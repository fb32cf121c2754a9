// Which layers of a run are on show. A tour leaves out those that it has yet to explain.

import { setText } from "./dom.js";

/** @import { Parts } from "./parts.js" */
/** @import { FigureName, LayerName, Look } from "./types.js" */

/** @type {LayerName[]} */
const LAYERS = ["arrivals", "optimum", "charges", "tallies", "memory", "algorithm", "compared", "nesting"];
/** @type {FigureName[]} */
export const FIGURES = ["alg", "fees", "net", "opt", "ratio", "k", "depth", "bound"];
const LANE_NAMES = { arrivals: "Arrivals", optimum: "OPT", algorithm: "ALG", nesting: "Nesting" };

/**
 * @param {Look} look
 * @param {LayerName} layer
 */
export function shows({ lanes }, layer) {
  // An arrow needs both of the lanes that it joins.
  const needed = layer === "charges" ? /** @type {const} */ (["charges", "optimum", "algorithm"]) : [layer];
  return !lanes || needed.every((name) => lanes.includes(name));
}

/**
 * Have the stylesheet hide what a look leaves out, and name the lanes as it does.
 * @param {Parts} parts
 * @param {Look} look
 */
export function applyLook({ part, find }, look) {
  part("app").dataset.hides = LAYERS.filter((layer) => !shows(look, layer)).join(" ");
  for (const name of FIGURES) find(`.stat.${name}`).hidden = !(look.figures ?? FIGURES).includes(name);
  find(".stats").hidden = look.figures?.length === 0;
  for (const [lane, name] of Object.entries({ ...LANE_NAMES, ...look.names })) {
    if (lane in LANE_NAMES) setText(find(`.lane.${lane} h2`), name);
  }
}
