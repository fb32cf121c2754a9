// "Against every algorithm": the script's game tree, whose branches open in the walkthrough.

import { dialog, field } from "../shell/fields.js";
import { report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { Prover } from "../tree/prover.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { CodePanel } from "./code-panel.js" */

/**
 * @param {Workspace} workspace
 * @param {CodePanel} script
 * @returns {Commands}
 */
export function connectProving(workspace, script) {
  const [ratio, revoking] = ["prove-ratio", "prove-revoking"].map(field);
  const prover = new Prover((answers, depth) => replay(answers, Math.min(depth + 1, answers.length)));

  /**
   * @param {string} answers
   * @param {number} step
   */
  async function replay(answers, step) {
    dialog("prove").close();
    const changes = { algorithm: `answers:${answers}`, outcome: undefined, order: undefined, step };
    report(await workspace.change({ ...workspace.document, ...changes }, { kind: "vary" }));
  }

  function check() {
    // Only what the tree depends on is sent, so that it is kept while its branches are replayed.
    const { format, version, source, weights, fee } = workspace.document;
    const blank = { title: "", description: "", algorithm: "algorithm1", seed: 0, step: 0 };
    const document = { format, version, source, weights, fee, ...blank };
    return prover.check({ document, ratio: ratio.value.trim(), revoking: Boolean(revoking.value) });
  }

  prover.addEventListener("change", () => {
    commandButton("open-best").disabled = prover.best === null;
  });
  for (const option of [ratio, revoking]) option.addEventListener("change", check);
  workspace.addEventListener("shown", () => {
    part("app").toggleAttribute("data-scripted", workspace.document.source.kind === "script");
  });
  return {
    ...prover.commands,
    async prove(button) {
      if (button.closest(".script") && (await script.run())) return;
      dialog("prove").showModal();
      await check();
    },
    "open-best": () => replay(prover.best ?? "", prover.best?.length ?? 0),
  };
}
