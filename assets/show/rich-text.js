// A tour's paragraphs. Intervals and terms have the colours that they have in the picture, and light up there.

import { html } from "../player/dom.js";
import { shows } from "../player/look.js";
import { typeset } from "../player/words.js";

/** @import { Frame } from "../player/frame.js" */
/** @import { Look } from "../player/types.js" */
/** @import { Stage } from "../shell/stage.js" */
/** @import { Paragraph, Span } from "./types.js" */

/** @param {Paragraph} spans */
export const plainText = (spans) => spans.map((span) => (typeof span === "string" ? span : span.words)).join("");

/** @param {Paragraph[]} text */
export function paragraphsOf(text) {
  return text.map((spans) => html("p", /^\d\. /.test(plainText(spans)) ? { class: "item" } : {}, ...spans.map(nodeOf)));
}

/** @param {string} words in which no line should end in the middle of a formula */
const unbroken = (words) => words.replace(/ ([≤≥=≈·+/]) /g, "\u00a0$1\u00a0");

/** @param {Span} span */
function nodeOf(span) {
  if (typeof span === "string") return unbroken(span);
  const { words, strong, term, interval } = span;
  const node = html(strong ? "strong" : "span", {}, ...(interval ? typeset(words) : [unbroken(words)]));
  if (term) node.dataset.term = term;
  if (interval) node.dataset.names = String(interval);
  if (term || interval) node.tabIndex = 0;
  return node;
}

/**
 * @param {Element} within
 * @param {Frame} frame
 * @param {Look} look
 */
export function colourIntervals(within, frame, look) {
  for (const name of within.querySelectorAll("[data-names]")) {
    const fate = shows(look, "algorithm") ? frame.fate(Number(name.getAttribute("data-names"))) : "open";
    name.setAttribute("data-fate", name.hasAttribute("data-term") ? "optimal" : fate);
  }
}

/**
 * Light up what is pointed at or focused, unless it is in a paragraph about another run.
 * @param {HTMLElement} within
 * @param {Stage} stage
 */
export function connectPointing(within, stage) {
  /** @param {EventTarget | null} target */
  function point(target) {
    const found = target instanceof Element ? target.closest("[data-names], [data-term]") : null;
    const id = Number(found?.closest(".elsewhere") ? 0 : found?.getAttribute("data-names"));
    stage.inspector.inspect(id, false);
    stage.light(found?.hasAttribute("data-names") ? "" : (found?.getAttribute("data-term") ?? ""));
  }
  for (const type of ["pointerover", "focusin"]) within.addEventListener(type, ({ target }) => point(target));
  within.addEventListener("focusout", () => point(null));
  // A finger leaves as soon as it lifts, so what it touched stays lit until the focus moves.
  within.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || point(null));
}
