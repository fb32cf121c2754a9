// The lab: asks for batch after batch, and hands them to the Dash callback that draws the findings.

import { connectCommands, pageIsReady } from "../shell/commands.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { addressOf, ask, cancel } from "../shell/server.js";
import { Preferences } from "../shell/settings.js";
import { download } from "../shell/transfer.js";
import { Form } from "./form.js";

/** @import { Doc, Failure, Finding } from "../shell/types.js" */

const REDRAW_MS = 2500;

/** @param {{gallery: Record<string, Doc>, algorithms: Record<string, string>}} boot */
export async function start({ gallery, algorithms }) {
  const bar = /** @type {HTMLProgressElement} */ (part("progress"));
  const form = new Form(gallery, algorithms, fail);
  /** What the charts show. */
  let drawn = { request: form.request(), batches: /** @type {{job: number, finding: Finding}[]} */ ([]) };

  /** @param {Failure | null} failure */
  function fail(failure) {
    if (!failure?.superseded) part("problem").textContent = failure ? sentenceOf(failure) : "";
  }

  /** @param {typeof drawn} experiment */
  function draw({ request, batches }) {
    if (!batches.length) return;
    drawn = { request, batches: [...batches] };
    commandButton("csv").disabled = false;
    dash_clientside.set_props("batches", { data: JSON.stringify({ batches, parameter: request.parameter }) });
  }

  async function run() {
    /** @type {typeof drawn} */
    const experiment = { request: form.request(), batches: [] };
    let [job, first, jobs, lastDrawn] = [0, 0, 1, performance.now()];
    fail(null);
    bar.value = 0;
    commandButton("cancel").disabled = false;
    part("status").textContent = "Shuffling…";
    while (job < jobs) {
      const { result, error } = await ask("lab", { ...experiment.request, job, first });
      // Another run has taken over, unless this one was cancelled.
      if (error?.superseded && !commandButton("cancel").disabled) return;
      fail(error ?? null);
      if (error) break;
      const { done, total } = result.finding;
      experiment.batches.push({ job, finding: result.finding });
      jobs = result.jobs;
      bar.value = (job + done / total) / jobs;
      [job, first] = done < total ? [job, done] : [job + 1, 0];
      if (job < jobs && performance.now() > lastDrawn + REDRAW_MS) {
        draw(experiment);
        lastDrawn = performance.now();
      }
    }
    draw(experiment);
    commandButton("cancel").disabled = true;
    part("status").textContent =
      job === jobs ? "Done." : experiment.batches.length ? "Stopped. This is what it had found." : "Stopped.";
  }

  /** @param {number} batch */
  async function replay(batch) {
    if (!drawn.batches[batch]) return;
    const exact = drawn.batches.every(({ job, finding }) => job !== drawn.batches[batch].job || finding.exact);
    const { result, error } = await ask("replay", { ...drawn.request, ...drawn.batches[batch], exact });
    if (error) fail(error);
    else location.href = addressOf(`#${result.fragment}`);
  }

  addEventListener("aois:chart", (event) => replay(/** @type {CustomEvent<number>} */ (event).detail));
  commandButton("cancel").disabled = commandButton("csv").disabled = true;
  connectCommands({
    ...new Preferences().commands,
    run,
    cancel() {
      commandButton("cancel").disabled = true;
      cancel("lab");
    },
    replay: (button) => replay(Number(button.dataset.batch)),
    async csv() {
      const { result, error } = await ask("lab-csv", { batches: drawn.batches, parameter: drawn.request.parameter });
      if (error) fail(error);
      else download("aois-lab.csv", result.text);
    },
  });
  await form.restore();
  pageIsReady();
}
