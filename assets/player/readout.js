// The figures above the timeline, and the sentences beside it.

import { html, setAttributes, setText } from "./dom.js";
import { FIGURES, shows } from "./look.js";
import { parse, toFloat } from "./rational.js";
import { typeset, withLabels } from "./words.js";

/** @import { Frame } from "./frame.js" */
/** @import { Parts } from "./parts.js" */
/** @import { Look } from "./types.js" */

// In characters: what a new paragraph costs, and how many fit on the card in its usual type.
const PARAGRAPH = 30;
const LONG = 240;

/**
 * @param {Parts} parts
 * @param {Frame} frame
 * @param {string} description what the run is about, shown when a step has no caption
 * @param {string[]} opening what a presenter shows before the first arrival
 * @param {Look} look
 */
export function showReadout(parts, frame, description, opening, look) {
  showFigures(parts, frame);
  if (parts.optionalPart("sentences")) showSentences(parts, frame, opening, look);
  const { scene, step } = frame;
  const ended = step > 0 && step === scene.count;
  const caption = [scene.captions[step], ...(ended ? [scene.captions[step + 1], scene.outcome] : [])]
    .filter(Boolean)
    .join(" ");
  const convention = scene.closed
    ? "Intervals are closed, so touching is a conflict."
    : "Intervals are half-open, so touching is no conflict.";
  const element = parts.part("caption");
  const text = caption || description || convention;
  if (element.title !== text) element.replaceChildren(...typeset(text));
  element.title = text;
  element.classList.toggle("event", Boolean(caption));
}

/**
 * @param {Parts} parts
 * @param {Frame} frame
 */
function showFigures({ part, statistic }, { scene, step }) {
  for (const name of FIGURES) {
    const values = scene.steps[name];
    const text = values ? String(values[step] ?? "none") : "";
    const value = statistic(name);
    if (value.textContent === text) continue;
    value.textContent = value.title = text;
    value.classList.toggle("long", text.length > 7);
    part(`${name}-aside`).textContent = approximately(text);
  }
  const failed = scene.guarantee?.conditions.some(([, breach]) => breach);
  const applies = scene.steps.bound[step] !== null;
  setText(part("alg-formula"), scene.weighted ? "weight" : "");
  setText(part("bound-formula"), failed ? "(not met)" : (scene.guarantee?.formula ?? ""));
  setText(part("bound-aside"), scene.chance && applies ? "on average" : "");
  setText(part("fees-formula"), scene.fee ? `at ${scene.fee}` : "");
  setText(part("ratio-name"), scene.fee ? "OPT / net" : "OPT / ALG");
  setText(part("ratio-formula"), scene.chance ? "this run" : "");
}

/**
 * The decimal to put beside a fraction, and nothing for any other text.
 * @param {string} fraction
 */
export function approximately(fraction) {
  if (!/^-?\d+\/\d+$/.test(fraction)) return "";
  const value = parse(fraction);
  return `${100n % value.d ? "≈" : "="} ${Number(toFloat(value).toFixed(2))}`;
}

/**
 * @param {Parts} parts
 * @param {Frame} frame
 * @param {string[]} opening
 * @param {Look} look
 */
function showSentences({ part }, { scene, step, direct, transfer }, opening, look) {
  part("app").toggleAttribute("data-opening", !step && opening.length > 0);
  part("reason-title").textContent = step ? `Step ${step} of ${scene.count}` : "Before the first arrival";
  if (!step) {
    const hint = scene.count
      ? `Press Play, or →, to let ${scene.count === 1 ? "the interval" : `the ${scene.count} intervals`} arrive.`
      : "Drag in the Arrivals lane to draw an interval. It is decided as soon as you let go.";
    part("sentences").replaceChildren(
      html("p", { class: "start" }, html("strong", {}, "Nothing is held yet. "), html("span", {}, hint)),
      ...opening.map((text) => html("p", { class: "opening" }, text)),
    );
    return;
  }
  const introduced = new Set();
  const tell = (/** @type {string} */ sentence) => typeset(withLabels(scene, sentence, introduced));
  const headline = html("strong", {}, ...tell(scene.steps.headline[step]));
  const sentences = [html("p", {}, headline, " ", ...tell(scene.steps.reason[step]))];
  const withCharges = shows(look, "charges");
  if (transfer && withCharges) sentences.push(html("p", { class: "transfer" }, ...tell(transfer[2])));
  if (direct && withCharges) sentences.push(html("p", { class: "direct" }, ...tell(direct[2])));
  const { compared } = scene;
  if (compared && shows(look, "compared"))
    sentences.push(html("p", { class: "other" }, `${compared.title}: `, ...tell(compared.headline[step])));
  part("sentences").replaceChildren(...sentences);
  // The card keeps its height from step to step, so many words get smaller type.
  const characters = sentences.reduce((sum, { textContent }) => sum + textContent.length + PARAGRAPH, 0);
  setAttributes(part("sentences"), { "data-size": characters > LONG ? "long" : "" });
}
