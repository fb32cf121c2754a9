// The two things that a user can program: the adversary and the algorithm.

import { LAST_STEP } from "../editing/workspace.js";
import { fileStem } from "../shell/transfer.js";
import { CodePanel } from "./code-panel.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Player } from "../player/player.js" */

const ADVERSARY = `"""My adversary"""

rounds = 3  # times to go deeper, 1..10

size = 4**rounds
start = 0
for _ in range(rounds):
    if offer(start, start + size):
        say("This one barely overlaps.")
        edge = start + size - 1
        offer(edge, edge + size)
    size //= 4
    start += size
`;
const RULE = `def decide(new, conflicts, held):
    # Take it if it is shorter than all its conflicts.
    return all(new.length < old.length for old in conflicts)
`;

/**
 * @param {Workspace} workspace
 * @param {Map<string, string>} drafts
 * @param {Player} player
 */
export function scriptPanel(workspace, drafts, player) {
  const panel = new CodePanel(workspace, drafts, {
    name: "script",
    label: "Script",
    starter: ADVERSARY,
    current() {
      const { document, shown } = workspace;
      const base = document.source.kind === "script" ? document.source.text : "";
      return { ...shown.script, base, file: fileStem(shown.script ? shown.title : "adversary") };
    },
    apply(text) {
      const { document } = workspace;
      // The text has the controls' values written in, so none need overriding.
      const source = { kind: /** @type {const} */ ("script"), closed: document.source.closed, text, parameters: {} };
      const changes = { title: "Your script", description: "", source, step: LAST_STEP, times: undefined };
      return workspace.change({ ...document, ...changes }, { kind: "vary" });
    },
  });
  player.addEventListener("frame", () => panel.showStep(player.step));
  return panel;
}

/**
 * @param {Workspace} workspace
 * @param {Map<string, string>} drafts
 */
export const rulePanel = (workspace, drafts) =>
  new CodePanel(workspace, drafts, {
    name: "rule",
    label: "Your decide function",
    starter: RULE,
    current() {
      const { rule } = workspace.document;
      return { base: `rule:${rule ?? ""}`, text: rule, output: workspace.shown.ruleOutput, file: "my_algorithm" };
    },
    apply(rule) {
      const { document } = workspace;
      const algorithm = document.compare === "custom" ? document.algorithm : "custom";
      return workspace.change({ ...document, algorithm, rule, outcome: undefined, step: LAST_STEP }, { kind: "vary" });
    },
  });
