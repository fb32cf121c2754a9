// The algorithm's card: its pseudocode with the line in force, and its guarantee with whether that holds here.

import { html } from "./dom.js";
import { typeset } from "./words.js";

/** @import { Parts } from "./parts.js" */
/** @import { Scene } from "./types.js" */

/**
 * @param {Parts} parts
 * @param {Scene} scene
 */
export function showRule({ part, optionalPart }, { algorithm, guarantee }) {
  part("algorithm-title").textContent = algorithm.title;
  optionalPart("rule-memory")?.replaceChildren(algorithm.memory);
  if (!optionalPart("pseudocode")) return;
  part("pseudocode-title").textContent = algorithm.title;
  part("pseudocode").replaceChildren(...algorithm.pseudocode.map((line) => html("li", {}, line)));
  const conditions = (guarantee?.conditions ?? []).map(([name, breach]) =>
    html(
      "li",
      { "data-holds": String(!breach) },
      ...typeset(breach ? `Needs ${name}, but ${breach}.` : `Holds here: ${name}.`),
    ),
  );
  part("guarantee").replaceChildren(
    html("p", {}, html("strong", {}, "Guarantee: "), guarantee?.statement ?? ""),
    html("ul", {}, ...conditions),
    ...(algorithm.told ? [html("p", { "data-part": "told" }, algorithm.told.sentence)] : []),
    ...(algorithm.memory ? [html("p", { "data-part": "memory-verdict" }, algorithm.memory)] : []),
  );
}

/**
 * @param {Parts} parts
 * @param {Scene} scene
 */
export function showWarnings({ optionalPart }, { warnings }) {
  optionalPart("warnings")?.replaceChildren(...warnings.map((warning) => html("p", {}, warning)));
}

/**
 * @param {Parts} parts
 * @param {number} line
 */
export function markLine({ optionalPart }, line) {
  for (const [index, item] of [...(optionalPart("pseudocode")?.children ?? [])].entries()) {
    item.ariaCurrent = index === line ? "step" : null;
  }
}
