// The figures above the timeline, and the sentences and pseudocode beside it.

import { find, html, part } from "./dom.js";
import { parse, toFloat } from "./rational.js";
import { typeset } from "./words.js";

/** @import { Frame } from "./frame.js" */

/**
 * @param {Frame} frame
 * @param {string} description what the run is about, shown when a step has no caption
 */
export function showReadout(frame, description) {
  showFigures(frame);
  showSentences(frame);
  showPseudocode(frame);
  const { scene, step } = frame;
  const ended = step > 0 && step === scene.count;
  const caption = [scene.captions[step], ...(ended ? [scene.captions[step + 1], scene.outcome] : [])]
    .filter(Boolean)
    .join(" ");
  const convention = scene.closed
    ? "Intervals are closed, so touching is a conflict."
    : "Intervals are half-open, so touching is no conflict.";
  const element = part("caption");
  element.textContent = element.title = caption || description || convention;
  element.classList.toggle("event", Boolean(caption));
}

/** @param {Frame} frame */
function showFigures({ scene, step }) {
  for (const name of /** @type {const} */ (["alg", "opt", "ratio", "k", "depth", "bound"])) {
    const text = String(scene.steps[name][step] ?? "none");
    const value = find(`[data-stat="${name}"]`);
    value.textContent = value.title = text;
    value.classList.toggle("long", text.length > 7);
    part(`${name}-aside`).textContent = text.includes("/") ? approximately(text) : "";
  }
  part("alg-formula").textContent = scene.weighted ? "weight" : "";
  part("bound-formula").textContent = scene.weighted ? "(weights)" : scene.algorithm.bound;
}

/** @param {string} fraction */
function approximately(fraction) {
  const value = parse(fraction);
  return `${100n % value.d ? "≈" : "="} ${Number(toFloat(value).toFixed(2))}`;
}

/** @param {Frame} frame */
function showSentences({ scene, step, direct, transfer }) {
  part("reason-title").textContent = step ? `Step ${step} of ${scene.count}` : "Before the first arrival";
  if (!step) {
    const hint = scene.count
      ? `Press Play, or →, to let ${scene.count === 1 ? "the interval" : `the ${scene.count} intervals`} arrive.`
      : "Drag in the Arrivals lane to draw an interval. It is decided as soon as you let go.";
    part("sentences").replaceChildren(html("p", {}, html("strong", {}, "Nothing is held yet. "), hint));
    return;
  }
  const headline = html("strong", {}, ...typeset(scene.steps.headline[step]));
  const sentences = [html("p", {}, headline, " ", ...typeset(scene.steps.reason[step]))];
  if (transfer) sentences.push(html("p", { class: "transfer" }, ...typeset(transfer[2])));
  if (direct) sentences.push(html("p", { class: "direct" }, ...typeset(direct[2])));
  part("sentences").replaceChildren(...sentences);
}

/** @param {Frame} frame */
function showPseudocode({ scene, step }) {
  const { title, pseudocode } = scene.algorithm;
  part("pseudocode-title").textContent = part("algorithm-title").textContent = title;
  part("pseudocode").replaceChildren(
    ...pseudocode.map((line, index) =>
      html("li", index === scene.steps.line[step] ? { "aria-current": "step" } : {}, line),
    ),
  );
}
