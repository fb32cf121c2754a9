// The card that shows the rule to be traced or defeated.

import { part } from "../shell/page.js";

/** @import { Answered } from "../shell/types.js" */

/** @param {Answered["rule"]} rule */
export function showRule(rule) {
  part("given-rule").hidden = !rule;
  if (!rule) return;
  part("given-rule-title").textContent = rule.title;
  part("given-rule-note").textContent = rule.note;
  const code = rule.lines.join("\n");
  // It comes again at each key, and redrawing it would lose the reader's place.
  if (part("given-rule-code").textContent !== code) part("given-rule-code").textContent = code;
}
