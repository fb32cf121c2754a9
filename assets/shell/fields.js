// Input fields. The layout only marks their places, since React would take over a field that it rendered.

import { html } from "../player/dom.js";
import { optionalPart, part } from "./page.js";

/** @import { Parameter } from "./types.js" */

/**
 * The text field, text area or menu of that name.
 * @param {string} name
 */
export function field(name) {
  const slot = document.querySelector(`[data-field="${name}"]`);
  if (slot instanceof HTMLElement && !optionalPart(name)) {
    const { field: _, hint, ...attributes } = /** @type {Record<string, string>} */ ({ ...slot.dataset });
    if (hint) slot.before(html("span", { class: "note" }, hint));
    slot.append(html("input", { "data-part": name, autocomplete: "off", spellcheck: "false", ...attributes }));
  }
  return /** @type {HTMLInputElement} */ (part(name));
}

/** @param {string} name */
export const dialog = (name) => /** @type {HTMLDialogElement} */ (part(`${name}-dialog`));

/**
 * @param {HTMLElement} menu
 * @param {[value: string | number, text: string][]} options
 */
export function setOptions(menu, options) {
  menu.replaceChildren(...options.map(([value, text]) => html("option", { value }, text)));
}

/**
 * A labelled control for one of a script's parameters.
 * @param {Parameter} parameter
 */
export function parameterControl(parameter) {
  const input = inputFor(parameter);
  input.value = parameter.value;
  const label = html(
    "label",
    { class: "parameter", title: parameter.hint },
    html("var", {}, parameter.name.trim()),
    input,
  );
  return { label, input };
}

/** @param {Parameter} parameter */
function inputFor({ kind, bounds, choices, value }) {
  const options = kind === "flag" ? ["True", "False"] : choices;
  if (options.length)
    return html("select", {}, ...[...new Set([...options, value])].map((option) => html("option", {}, option)));
  if (bounds) return html("input", { type: "number", min: bounds[0], max: bounds[1], required: "" });
  return html("input", { type: "text", class: kind, spellcheck: "false", autocomplete: "off" });
}
