// Practice: predict each of Algorithm 1's steps. The server judges a move only once it has been made.

import { html } from "../player/dom.js";
import { typeset } from "../player/words.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { field } from "../shell/fields.js";
import { dismiss, report } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { addressOf, ask, cancel } from "../shell/server.js";
import { Progress } from "./progress.js";

/** @import { Scene } from "../player/types.js" */
/** @import { Practised, Verdict } from "../shell/types.js" */

const TELLING_HINT = 3;

/** @param {{blank: Scene}} boot */
export async function start({ blank }) {
  const stage = new PageStage(blank);
  const progress = new Progress();
  const [difficulty, seed, timing] = ["difficulty", "seed", "timing"].map(field);
  let [hints, count, waiting] = [0, 1, false];

  /**
   * @param {string[]} moves
   * @param {number} [hint]
   */
  async function submit(moves, hint = 0) {
    const { exercise } = progress;
    waiting = true;
    // Neither an earlier verdict nor a late model answer may be taken as about this move or exercise.
    cancel("model");
    for (const name of ["feedback", "teaches"]) part(name).replaceChildren();
    part("score").textContent = `This exercise: ${progress.result}.`;
    const { result, error } = await ask("practice", { ...exercise, moves, hint, retry: exercise.timing === "now" });
    waiting = Boolean(error?.superseded);
    if (error) return report(error);
    dismiss("error");
    const moved = moves.length > exercise.moves.length;
    count = result.scene.count;
    if (hint === TELLING_HINT) progress.score(moves.length, false);
    for (const [index, { status }] of result.verdicts.entries()) progress.score(index, status === "correct");
    hints = moved && result.accepted === moves.length ? 0 : Math.max(hint, moves.length ? hints : 0);
    progress.move(moves.slice(0, result.accepted), count);
    show(result, moved);
  }

  /**
   * @param {Practised} reply
   * @param {boolean} moved
   */
  function show({ scene, accepted, verdicts, hint, teaches, fragment }, moved) {
    const finished = accepted === count;
    const atOnce = progress.exercise.timing === "now";
    const said = atOnce ? verdicts.slice(-1).filter(() => moved) : verdicts.filter(({ status }) => status === "wrong");
    stage.description = "";
    stage.show(scene, accepted + 1, { kind: "vary" });
    stage.mark(said[0]?.about ?? []);
    if (!atOnce && said.length) stage.player.seek(said[0].first_wrong ?? 0);
    part("feedback").replaceChildren(
      ...said.map(verdictLine),
      ...(hint ? [html("p", { class: "verdict" }, html("strong", {}, "Hint. "), ...typeset(hint))] : []),
      ...(finished ? [html("p", { class: "verdict" }, html("strong", {}, `Finished: ${progress.result}.`))] : []),
    );
    for (const name of ["take", "replace", "reject", "hint"]) commandButton(name).ariaDisabled = String(finished);
    part("onwards").setAttribute("href", addressOf(`homework#${fragment}`));
    part("teaches").textContent = finished ? `This exercise had: ${teaches.join(", ")}.` : "";
    part("score").textContent = `This exercise: ${progress.result}.`;
    part("record").textContent = progress.record;
  }

  /** @param {Partial<typeof progress.exercise>} changes */
  function begin(changes) {
    progress.begin(changes);
    return resume();
  }

  function resume() {
    const { exercise } = progress;
    [difficulty.value, seed.value, timing.value] = [exercise.difficulty, String(exercise.seed), exercise.timing];
    return submit(exercise.moves);
  }

  /** @type {(next: () => unknown) => () => unknown} */
  const whileOpen = (next) => () => waiting || progress.exercise.moves.length >= count || next();
  /** @param {string} verb */
  const move = (verb) => whileOpen(() => submit([...progress.exercise.moves, verb]));
  for (const control of [difficulty, seed, timing]) {
    control.addEventListener("change", () => {
      if (!seed.reportValidity()) return;
      void begin({ difficulty: difficulty.value, seed: Number(seed.value), timing: timing.value });
    });
  }
  connectCommands(
    {
      ...stage.commands,
      take: move("take"),
      replace: move("replace"),
      reject: move("reject"),
      hint: whileOpen(() => submit(progress.exercise.moves, Math.min(TELLING_HINT, hints + 1))),
      restart: () => begin({}),
      "next-exercise": () => begin({ seed: (progress.exercise.seed + 1) % 2 ** 32 }),
      async model() {
        const { result, error } = await ask("model", progress.exercise);
        if (error) return report(error);
        // What has been shown can no longer be a first attempt.
        for (let index = 0; index < count; index++) progress.score(index, false);
        progress.move(progress.exercise.moves, count);
        stage.description = "The model answer. Make a move, or start again, to return to your own.";
        stage.mark([]);
        stage.show(result.scene, 0);
        stage.player.play();
      },
    },
    { a: "take", s: "replace", r: "reject", h: "hint" },
  );
  await resume();
  pageIsReady();
}

/** @param {Verdict} verdict */
function verdictLine({ status, message }) {
  const opening = html("strong", {}, status === "correct" ? "✓ Right. " : "✗ Not so. ");
  return html("p", { class: "verdict", "data-status": status }, opening, ...typeset(message));
}
