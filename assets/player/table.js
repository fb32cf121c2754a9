// The whole run as a table, for those who cannot use the picture and those who want to copy it.

import { html } from "./dom.js";
import { endsText, nameIn, typeset, verbatim, withLabels } from "./words.js";

/** @import { Scene } from "./types.js" */

const FIGURES = /** @type {const} */ (["alg", "opt", "ratio", "k", "depth"]);

/** @param {Scene} scene */
export function runTable(scene) {
  const { intervals, steps, charging, compared } = scene;
  const told = (sentence = "") => withLabels(scene, sentence);
  /** @type {Map<number, string>} */
  const events = new Map();
  for (const [step, , sentence] of [...(charging?.transfers ?? []), ...(charging?.direct ?? [])]) {
    events.set(step, `${events.get(step) ?? ""} ${sentence}`);
  }
  /** @type {[string, (id: number) => string, unknown][]} */
  const all = [
    ["Interval", (id) => `${endsText(scene, id)} ${verbatim(intervals.label[id - 1])}`, true],
    ["Weight", (id) => intervals.weight[id - 1], scene.weighted],
    [
      "Decision",
      (id) => (steps.action[id] === "open" ? "Not decided yet." : told(`${steps.headline[id]} ${steps.reason[id]}`)),
      true,
    ],
    [compared?.title ?? "", (id) => told(compared?.headline[id]), compared],
    ["Charging", (id) => told(events.get(id)), charging],
    ...FIGURES.map(
      /** @returns {[string, (id: number) => string, unknown]} */
      (name) => [name.length === 3 ? name.toUpperCase() : name, (id) => String(steps[name][id]), !scene.concealed],
    ),
    ["fees", (id) => steps.fees?.[id] ?? "", scene.fee],
    ["net", (id) => steps.net?.[id] ?? "", scene.fee],
  ];
  const columns = all.filter(([, , wanted]) => wanted);
  const head = html(
    "tr",
    {},
    ...["Step", ...columns.map(([name]) => name)].map((name) => html("th", { scope: "col" }, name)),
  );
  const body = html("tbody");
  for (let id = 1; id <= scene.count; id++) {
    const cells = columns.map(([, cell]) => html("td", {}, ...typeset(cell(id))));
    body.append(html("tr", {}, html("th", { scope: "row" }, ...typeset(nameIn(scene, id))), ...cells));
  }
  return html("table", { class: "data" }, html("thead", {}, head), body);
}
