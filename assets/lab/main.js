// What the lab needs of the browser: its storage, its address and its theme. The rest is in dashapp/pages/lab.

import { connectForms } from "../forms/controls.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { Kept } from "../shell/kept.js";
import { notify } from "../shell/notices.js";
import { Preferences } from "../shell/settings.js";
import { walkthroughDocument } from "../shell/stored-document.js";
import { recall, remember } from "./session.js";

/** @type {Kept<{fields: Record<string, string>, algorithms: string[], parameters: Record<string, string>}>} */
const settings = new Kept("lab");
let resultsFit = true;

export function start() {
  connectCommands(new Preferences().commands);
  connectForms(() => {
    if (!isRunning()) return;
    dash_clientside.set_props("status", { children: "Stopped." });
    dash_clientside.set_props("cancel", { disabled: true });
  });
  const lab = { formIsShown: pageIsReady, storeSettings, storeResults, findingsClass, clickedRow, follow };
  Object.assign(dash_clientside, { lab });
  const stored = settings.read(
    ({ fields, algorithms, parameters }) => fields.source && Array.isArray(algorithms) && parameters,
  );
  dash_clientside.set_props("stored-walkthrough", { data: JSON.stringify({ document: walkthroughDocument() }) });
  dash_clientside.set_props("stored-replay", { data: recall("replay") });
  dash_clientside.set_props("stored-results", { data: recall("results") });
  const preset = new URLSearchParams(location.search).get("preset");
  // Otherwise a reload would bring the preset back over the user's changes.
  if (preset) history.replaceState(null, "", location.pathname);
  dash_clientside.set_props("stored-preset", { data: preset });
  dash_clientside.set_props("stored-settings", { data: JSON.stringify(stored) });
}

/**
 * Only changed parameters are stored, so that the others go on following the walkthrough's document.
 * @param {[string, string, string, string, string, string, string[], string[], Record<string, string>, {parameter: string}[]]} form
 */
function storeSettings(...[source, trials, seed, sweep, values, fee, algorithms, typed, defaults, ids]) {
  const all = ids.map(({ parameter }, index) => [parameter, typed[index]]);
  const parameters = Object.fromEntries(all.filter(([name, value]) => value !== defaults[name]));
  settings.write({ fields: { source, trials, seed, sweep, values, fee }, algorithms, parameters }, false);
  // The last run's status is not about the form as it is now.
  if (!isRunning()) {
    dash_clientside.set_props("status", { children: null });
    dash_clientside.set_props("bar", { value: "0" });
  }
}

function isRunning() {
  return document.querySelector("#cancel:enabled") !== null;
}

/**
 * Results stay until a later run has found something, and are marked as earlier meanwhile.
 * @param {{run?: number} | null} order
 * @param {{run: number} | null} results
 */
function findingsClass(order, results) {
  return order?.run === results?.run ? "findings" : "findings earlier";
}

/** @param {object | null} results */
function storeResults(results) {
  if (!results) return;
  const fittedBefore = resultsFit;
  resultsFit = remember("results", results);
  if (fittedBefore && !resultsFit) {
    notify("info", "This browser cannot store these results. To keep them, download the CSV before you leave.");
  }
}

/** The id of the row whose Replay button, or whose cross in the chart, has just been clicked. */
function clickedRow() {
  const { triggered, triggered_id } = dash_clientside.callback_context;
  const click = triggered[0]?.value;
  const row = click?.points ? click.points[0].customdata : click && triggered_id;
  return row || dash_clientside.no_update;
}

/**
 * @param {string} link
 * @param {string} walkthrough
 */
function follow(link, walkthrough) {
  remember("replay", { link, walkthrough });
  location.href = link;
}
