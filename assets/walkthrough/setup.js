// The toolbar's left half: the title, a control for each of a script's parameters, and the algorithm.

import { html, part } from "../player/dom.js";
import { report } from "./notices.js";
import { LAST_STEP } from "./workspace.js";

/** @import { Doc, Parameter } from "./types.js" */
/** @import { Workspace } from "./workspace.js" */

const TYPING_PAUSE_MS = 450;

/** @param {Workspace} workspace */
export function connectSetup(workspace) {
  const algorithm = /** @type {HTMLSelectElement} */ (part("algorithm"));
  const container = part("parameters");
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  const fields = new Map();
  let layout = "";
  let typing = 0;

  /** @param {Partial<Doc>} changes */
  async function vary(changes) {
    const { document, shown } = workspace;
    const step = document.step >= shown.scene.count && document.step ? LAST_STEP : document.step;
    const failure = await workspace.change({ ...document, ...changes, step }, { kind: "vary" });
    report(failure);
    if (failure && !failure.superseded) show();
  }

  /**
   * @param {Parameter} parameter
   * @param {string} value
   */
  function submit({ name }, value) {
    clearTimeout(typing);
    typing = 0;
    const { source, seed } = workspace.document;
    if (source.kind !== "script") return;
    if (name === SEED.name) {
      if (value !== String(seed)) void vary({ seed: /^\d{1,15}$/.test(value) ? Number(value) : -1 });
      return;
    }
    const current = source.parameters[name] ?? parameters().find((known) => known.name === name)?.value;
    if (value !== current) void vary({ source: { ...source, parameters: { ...source.parameters, [name]: value } } });
  }

  function parameters() {
    const { script } = workspace.shown;
    return script
      ? [...script.parameters, ...(script.random ? [{ ...SEED, value: String(workspace.document.seed) }] : [])]
      : [];
  }

  /** @param {Parameter} parameter */
  function control(parameter) {
    const field = makeField(parameter);
    field.addEventListener("change", () => submit(parameter, field.value));
    if (field instanceof HTMLInputElement && parameter.bounds) {
      field.addEventListener("input", () => {
        clearTimeout(typing);
        typing = setTimeout(() => field.validity.valid && submit(parameter, field.value), TYPING_PAUSE_MS);
      });
    }
    fields.set(parameter.name, field);
    return html("label", { class: "parameter", title: parameter.hint }, html("var", {}, parameter.name.trim()), field);
  }

  function show() {
    const { title } = workspace.shown;
    part("title").textContent = title;
    document.title = `${title} · aois`;
    algorithm.value = workspace.document.algorithm;
    // Controls are rebuilt only when they differ, so that one keeps the focus while it is being used.
    const wanted = JSON.stringify(parameters().map((parameter) => ({ ...parameter, value: "" })));
    if (wanted !== layout) {
      layout = wanted;
      fields.clear();
      container.replaceChildren(...parameters().map(control));
    }
    for (const { name, value } of parameters()) {
      const field = fields.get(name);
      if (field && !(typing && field === document.activeElement)) field.value = value;
    }
  }

  algorithm.addEventListener("change", () => vary({ algorithm: algorithm.value }));
  workspace.addEventListener("shown", show);
}

/** @type {Parameter} The space keeps it apart from a script's own variable of that name. */
const SEED = {
  name: "seed ",
  kind: "number",
  value: "",
  hint: "Seeds the script's randomness",
  bounds: [0, 2 ** 32 - 1],
  choices: [],
};

/** @param {Parameter} parameter */
function makeField({ kind, bounds, choices, value }) {
  const options = kind === "flag" ? ["True", "False"] : choices;
  if (options.length)
    return html("select", {}, ...[...new Set([...options, value])].map((option) => html("option", {}, option)));
  if (bounds) return html("input", { type: "number", min: bounds[0], max: bounds[1], required: "" });
  return html("input", { type: "text", class: kind, spellcheck: "false", autocomplete: "off" });
}
