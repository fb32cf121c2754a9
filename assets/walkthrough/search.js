// The search for an input that hurts the algorithm, a round at a time. Closing its dialog stops it.

import { dialog, field } from "../shell/fields.js";
import { report, sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { ask, cancel } from "../shell/server.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands, Doc } from "../shell/types.js" */
/** @import { CodePanel } from "./code-panel.js" */

/**
 * @param {Workspace} workspace
 * @param {CodePanel} rule
 * @returns {Commands}
 */
export function connectSearch(workspace, rule) {
  const bar = /** @type {HTMLProgressElement} */ (part("break-progress"));
  const options = ["break-ratio", "break-weights", "break-lengths", "break-order"].map(field);
  const [ratio, weights, lengths, order] = options;
  /** @type {Doc | null | undefined} */
  let found = null;

  async function search() {
    const source = { kind: "instance", intervals: [] };
    const request = {
      document: { ...workspace.document, source },
      ratio: ratio.value.trim(),
      weights: weights.value,
      lengths: lengths.value.trim(),
      random_order: Boolean(order.value),
    };
    commandButton("open-found").disabled = true;
    part("break-problem").textContent = "";
    part("break-status").textContent = "Trying the paper’s adversaries.";
    bar.value = 0;
    for (let progress = /** @type {object | undefined} */ ({}); progress; ) {
      /** @type {import("../shell/types.js").Reply<import("../shell/types.js").Results["break"]>} */
      const { result, error } = await ask("break", { ...request, progress });
      if (error) {
        if (!error.superseded) part("break-problem").textContent = sentenceOf(error);
        return;
      }
      ({ progress, found } = result);
      bar.value = result.done;
      part("break-status").textContent = result.status;
    }
    commandButton("open-found").disabled = !found;
  }

  dialog("break").addEventListener("close", () => cancel("break"));
  for (const option of options) option.addEventListener("change", search);
  return {
    search,
    async break(button) {
      if (button.closest(".rule") && (await rule.run())) return;
      order.value = workspace.document.order === "random" ? "random" : "";
      dialog("break").showModal();
      await search();
    },
    async "open-found"() {
      dialog("break").close();
      if (found) report(await workspace.change(found, { kind: "load" }));
    },
  };
}
