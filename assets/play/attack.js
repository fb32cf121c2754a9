// You are the adversary: draw intervals until the algorithm's ratio reaches a target, within a budget of lengths.

import { connectEditor } from "../editing/editor.js";
import { Workspace } from "../editing/workspace.js";
import { html } from "../player/dom.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { field } from "../shell/fields.js";
import { Kept } from "../shell/kept.js";
import { report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { ask } from "../shell/server.js";

/** @import { Attack, Doc, Presentation } from "../shell/types.js" */

/** @typedef {{algorithm: string, k: number, ratio: string}} Goal */
/** @typedef {{level: string, own: Goal, drawings: Record<string, Doc>, won?: string[]}} Saved */

/** @param {{blank: Doc, shown: Presentation, levels: Record<string, Goal & {hints: string[]}>, hints: string[]}} boot */
export async function start({ blank, shown, levels, hints }) {
  /** @type {Kept<Saved>} */
  const kept = new Kept("attack");
  const saved = kept.read(({ level, own, drawings }) => level && own.ratio && drawings) ?? {
    level: Object.keys(levels)[0],
    own: { algorithm: "algorithm1", k: 2, ratio: "4" },
    drawings: {},
  };
  const names = Object.keys(levels);
  /** The paper's solution has another title, and wins nothing. */
  const isOwnWork = (/** @type {Doc | undefined} */ document) => document?.title === blank.title;
  const won = new Set(Array.isArray(saved.won) ? saved.won : await judgeStoredDrawings());
  const goal = () => levels[saved.level] ?? saved.own;
  const workspace = new Workspace(blank, shown, (document) => ask("attack", { ...goal(), document }));
  const stage = new PageStage(shown.scene);
  const editing = connectEditor(workspace, stage);
  const [level, algorithm, budget, target] = ["level", "algorithm", "budget", "target"].map(field);
  stage.preferences.set({ panel: "list" });

  workspace.addEventListener("shown", () => {
    const attack = /** @type {Attack} */ (workspace.shown);
    part("goal").textContent = attack.goal;
    const praise = isOwnWork(workspace.document) ? "You win." : "From the paper’s construction.";
    part("verdict").textContent = attack.met ? `${praise} ${attack.verdict}` : attack.verdict;
    part("verdict").dataset.status = attack.met ? "correct" : "";
    if (attack.met && saved.level in levels && isOwnWork(workspace.document)) won.add(saved.level);
    showProgress(attack.met);
    saved.won = [...won];
    kept.write(saved);
  });
  workspace.addEventListener("history", () => {
    saved.drawings[saved.level] = workspace.document;
    kept.write(saved);
  });

  /** The first release stored the drawings, but not which of them won. */
  async function judgeStoredDrawings() {
    const winners = [];
    for (const name of names.filter((each) => isOwnWork(saved.drawings[each]))) {
      const { result } = await ask("attack", { ...levels[name], document: saved.drawings[name] });
      if (result?.met) winners.push(name);
    }
    return winners;
  }

  /** The next level that is still to be won. After them all, the player sets a goal. */
  function nextLevel() {
    const place = names.indexOf(saved.level);
    return [...names.slice(place + 1), ...names.slice(0, place)].find((name) => !won.has(name)) ?? "own";
  }

  /** @param {boolean} isMet */
  function showProgress(isMet) {
    for (const option of level.querySelectorAll("option")) {
      option.dataset.title ??= option.text;
      option.text = option.dataset.title + (won.has(option.value) ? " ✓ won" : "");
    }
    const button = commandButton("next-level");
    button.hidden = !(saved.level in levels && (isMet || won.has(saved.level)));
    button.children[0].textContent = nextLevel() === "own" ? "Set a goal" : "Next level";
  }

  async function begin() {
    part("own").hidden = saved.level in levels;
    part("hints").replaceChildren();
    commandButton("hint").ariaDisabled = "false";
    const document = { ...(saved.drawings[saved.level] ?? blank), algorithm: goal().algorithm };
    workspace.history = { document, past: [], future: [] };
    report(await workspace.moveTo(workspace.history, { kind: "load" }));
  }

  level.value = saved.level in levels ? saved.level : "own";
  [algorithm.value, budget.value, target.value] = [saved.own.algorithm, String(saved.own.k), saved.own.ratio];
  for (const control of [level, algorithm, budget, target]) {
    control.addEventListener("change", () => {
      saved.level = level.value;
      saved.own = { algorithm: algorithm.value, k: Math.floor(Number(budget.value)), ratio: target.value || "2" };
      void begin();
    });
  }
  connectCommands({
    ...stage.commands,
    ...editing,
    clear: async () => report(await workspace.change({ ...blank, algorithm: goal().algorithm }, { kind: "load" })),
    "next-level"() {
      saved.level = level.value = nextLevel();
      // The button is about to go.
      level.focus();
      return begin();
    },
    hint() {
      const [all, given] = [levels[saved.level]?.hints ?? hints, part("hints").childElementCount];
      if (given < all.length) part("hints").append(html("li", {}, all[given]));
      commandButton("hint").ariaDisabled = String(given + 1 >= all.length);
    },
    async solution() {
      const { result, error } = await ask("solution", goal());
      const failure = error ?? (await workspace.change(result.document, { kind: "load" }));
      report(failure);
      if (failure) return;
      part("verdict").textContent =
        `The paper’s construction. ${/** @type {Attack} */ (workspace.shown).verdict} Undo brings yours back.`;
      stage.player.play();
    },
  });
  await begin();
  pageIsReady();
}
