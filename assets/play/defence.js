// You are the algorithm, against the Theorem 2 adversary.

import { connectCommands, pageIsReady } from "../shell/commands.js";
import { dialog, field } from "../shell/fields.js";
import { dismiss, report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { addressOf, ask } from "../shell/server.js";
import { Prover } from "../tree/prover.js";

/** @import { Defence } from "../shell/types.js" */

/** @param {Defence} first for two lengths */
export function start(first) {
  const stage = new PageStage(first.scene);
  const lengths = field("lengths");
  /** @type {boolean[]} */
  let takes = [];
  let state = first;
  let waiting = false;
  lengths.value = "2";
  stage.description = "Accept or reject each arrival. The adversary decides what comes next.";
  stage.preferences.set({ optimum: "prefix" });

  /** @param {boolean[]} moves */
  async function play(moves) {
    waiting = true;
    const { result, error } = await ask("defend", { k: Number(lengths.value), takes: moves });
    waiting = Boolean(error?.superseded);
    if (error) return report(error);
    dismiss("error");
    takes = moves;
    show(result);
  }

  /** @param {Defence} next */
  function show(next) {
    const { scene, ending } = next;
    const wasMoving = part("moves").contains(document.activeElement);
    state = next;
    stage.show(scene, scene.count, { kind: takes.length ? "continue" : "vary" });
    part("moves").hidden = Boolean(ending);
    part("ending").hidden = !ending;
    commandButton("undo").disabled = !takes.length;
    if (!ending) return;
    part("result").textContent = ending.result;
    part("replay").setAttribute("href", addressOf(`#${ending.fragment}`));
    if (wasMoving) commandButton("why").focus();
  }

  const prover = new Prover((answers, depth) => {
    dialog("why").close();
    lengths.value = String(state.ending?.tree.k ?? lengths.value);
    void play([...answers.slice(0, depth)].map((answer) => answer === "T"));
  });

  function explain() {
    if (!state.ending) return;
    const { document, subject } = state.ending.tree;
    part("tree-subject").textContent = subject;
    dialog("why").showModal();
    return prover.check({ document }, takes.map((take) => (take ? "T" : "R")).join(""));
  }

  /** @param {boolean} take */
  const move = (take) => () => waiting || state.ending || play([...takes, take]);
  lengths.addEventListener("change", () => play([]));
  connectCommands(
    {
      ...stage.commands,
      ...prover.commands,
      take: move(true),
      reject: move(false),
      undo: () => play(takes.slice(0, -1)),
      restart: () => play([]),
      why: explain,
    },
    { a: "take", r: "reject" },
  );
  show(first);
  pageIsReady();
}
