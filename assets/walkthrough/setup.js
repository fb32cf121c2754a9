// The toolbar's left half: the title, a script's parameters, the algorithm with its coins, the order of arrival,
// an algorithm to compare, and the fee.

import { LAST_STEP } from "../editing/workspace.js";
import { field, parameterControl } from "../shell/fields.js";
import { report } from "../shell/notices.js";
import { part } from "../shell/page.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Stage } from "../shell/stage.js" */
/** @import { Doc, Parameter } from "../shell/types.js" */
/** @import { CodePanel } from "./code-panel.js" */

const TYPING_PAUSE_MS = 450;
const COIN_FLIP = "coin-flip";

/**
 * @param {Workspace} workspace
 * @param {Stage} stage
 * @param {CodePanel} rule
 */
export function connectSetup(workspace, stage, rule) {
  const [algorithm, order, compare, weights, fee] = ["algorithm", "order", "compare", "weights", "fee"].map(field);

  const title = field("run-title");

  /** @param {Partial<Doc>} changes */
  async function vary(changes) {
    const { document, shown } = workspace;
    const step = document.step >= shown.scene.count && document.step ? LAST_STEP : document.step;
    const failure = await workspace.change({ ...document, outcome: undefined, ...changes, step }, { kind: "vary" });
    report(failure);
    if (failure && !failure.superseded) show();
  }

  const showScript = controls(part("parameters"), (name, value) => {
    const { source } = workspace.document;
    if (source.kind !== "script") return;
    const current = source.parameters[name] ?? workspace.shown.script?.parameters.find((p) => p.name === name)?.value;
    if (value !== current) void vary({ source: { ...source, parameters: { ...source.parameters, [name]: value } } });
  });
  const showCoins = controls(part("coin-parameters"), (name, value) => {
    if (name === "p") void vary({ algorithm: `${COIN_FLIP}:${value}` });
    else if (name !== "seed") void vary({ algorithm: [algorithm.value, value.trim()].filter(Boolean).join(":") });
    else if (value !== String(workspace.document.seed))
      void vary({ seed: /^\d{1,15}$/.test(value) ? Number(value) : -1 });
  });

  function show() {
    const { shown, document: doc } = workspace;
    const [name, p = "1/2"] = doc.algorithm.split(":");
    part("title").textContent = shown.title;
    document.title = `${shown.title} · aois`;
    title.value = shown.title;
    title.disabled = doc.source.kind === "script";
    title.title = title.disabled ? "A script’s title is the first line of its docstring" : "";
    algorithm.value = name;
    order.value = doc.order ?? "given";
    compare.value = (doc.compare ?? "").split(":")[0];
    weights.value = doc.weights ?? "given";
    fee.value = doc.fee ?? "";
    showScript(shown.script?.parameters ?? []);
    const number = { kind: /** @type {const} */ ("number"), choices: [], bounds: null };
    /** @type {Parameter} */
    const seed = {
      ...number,
      name: "seed",
      value: String(doc.seed),
      hint: "Seeds all randomness",
      bounds: [0, 2 ** 32 - 1],
    };
    const isRandom = shown.script?.random || shown.scene.chance || shown.scene.compared?.random;
    const { told } = shown.scene.algorithm;
    const hint = "What the algorithm is told beforehand. Clear it to use the instance’s own.";
    showCoins([
      ...(told
        ? [{ ...number, kind: /** @type {const} */ ("text"), name: told.subject, value: told.facts, hint }]
        : []),
      ...(name === COIN_FLIP ? [{ ...number, name: "p", value: p, hint: "The probability of replacing" }] : []),
      ...(isRandom || doc.order === "random" ? [seed] : []),
    ]);
  }

  /** @param {string} name */
  function withRule(name) {
    if (name !== "custom") return {};
    stage.preferences.set({ panel: "rule" });
    return { rule: workspace.document.rule ?? rule.text };
  }

  algorithm.addEventListener("change", () => vary({ algorithm: algorithm.value, ...withRule(algorithm.value) }));
  compare.addEventListener("change", () => {
    void vary({ compare: compare.value || undefined, outcome: workspace.document.outcome, ...withRule(compare.value) });
  });
  order.addEventListener("change", () => vary({ order: order.value === "given" ? undefined : order.value }));
  weights.addEventListener("change", () => vary({ weights: weights.value }));
  fee.addEventListener("change", () =>
    vary({ fee: fee.value.trim() || undefined, outcome: workspace.document.outcome }),
  );
  title.addEventListener("change", async () => {
    // With a title of its own, an example is the user's, and an edit no longer marks it as edited.
    const titled = { ...workspace.document, title: title.value.trim(), description: "" };
    report(await workspace.change(titled, { kind: "edit", keepsIds: true }));
  });
  stage.chooseOutcome = (outcome) => vary({ outcome });
  workspace.addEventListener("shown", show);
}

/**
 * A row of controls, rebuilt only when they differ, so that one keeps the focus while it is being used.
 * @param {HTMLElement} container
 * @param {(name: string, value: string) => void} change
 * @returns {(parameters: Parameter[]) => void}
 */
function controls(container, change) {
  /** @type {ReturnType<typeof parameterControl>["input"][]} */
  let inputs = [];
  let layout = "";
  let typing = 0;

  /** @param {Parameter} parameter */
  function control(parameter) {
    const { label, input } = parameterControl(parameter);
    const submit = () => {
      clearTimeout(typing);
      typing = 0;
      change(parameter.name, input.value);
    };
    input.addEventListener("change", submit);
    input.addEventListener("input", () => {
      clearTimeout(typing);
      if (parameter.bounds) typing = setTimeout(() => input.validity.valid && submit(), TYPING_PAUSE_MS);
    });
    container.append(label);
    return input;
  }

  return (parameters) => {
    const wanted = JSON.stringify(parameters.map((parameter) => ({ ...parameter, value: "" })));
    if (wanted !== layout) {
      layout = wanted;
      container.replaceChildren();
      inputs = parameters.map(control);
    }
    inputs.forEach((input, index) => {
      if (!(typing && input === document.activeElement)) input.value = parameters[index].value;
    });
  };
}
