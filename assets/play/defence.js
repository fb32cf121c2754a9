// You are the algorithm, against the Theorem 2 adversary.

import { html } from "../player/dom.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { dialog, field } from "../shell/fields.js";
import { dismiss, report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { addressOf, ask } from "../shell/server.js";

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
    part("ways").replaceChildren(...ending.rounds.map(way));
    if (wasMoving) commandButton("why").focus();
  }

  /** @param {boolean} take */
  const move = (take) => () => waiting || state.ending || play([...takes, take]);
  lengths.addEventListener("change", () => play([]));
  connectCommands(
    {
      ...stage.commands,
      take: move(true),
      reject: move(false),
      undo: () => play(takes.slice(0, -1)),
      restart: () => play([]),
      why: () => dialog("why").showModal(),
    },
    { a: "take", r: "reject" },
  );
  show(first);
  pageIsReady();
}

/** @param {NonNullable<Defence["ending"]>["rounds"][number]} round */
function way({ takes, picture, alg, opt, yours }) {
  return html(
    "div",
    { class: yours ? "exhibit yours" : "exhibit" },
    html("img", { src: picture, alt: "" }),
    html("strong", {}, `You ${alg}, OPT ${opt}${yours ? " · you played this" : ""}`),
    html("span", { class: "note" }, takes.map((take) => (take ? "accept" : "reject")).join(", ")),
  );
}
