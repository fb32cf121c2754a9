// Check my work: one question at a time, answered by typing or on the timeline.

import { html } from "../player/dom.js";
import { typeset } from "../player/words.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, find, part } from "../shell/page.js";
import { PageStage } from "../shell/page-stage.js";
import { ask } from "../shell/server.js";
import { AnswerForm, answerText, ownWork } from "./form.js";
import { handInCommands } from "./hand-in.js";
import { Notebook } from "./notebook.js";
import { connectPointing } from "./pointing.js";
import { Questions } from "./questions.js";
import { showRule } from "./rule.js";

/** @import { Scene } from "../player/types.js" */
/** @import { Answered, Doc } from "../shell/types.js" */

const TYPING_PAUSE_MS = 200;

/** @param {{blank: Scene, gallery: Record<string, Doc>}} boot */
export async function start({ blank, gallery }) {
  const stage = new PageStage(blank);
  const notebook = new Notebook();
  const questions = new Questions(notebook, gallery);
  const form = new AnswerForm();
  /** @type {Answered | null} */
  let shown = null;
  const pointing = connectPointing(
    stage,
    form,
    () => questions.current.kind,
    () => shown,
  );
  let timer = 0;
  /** @type {Answered | null} */
  let checked = null;
  let showsMistake = false;

  /** @param {{check?: boolean, fresh?: boolean}} [how] */
  async function refresh({ check = false, fresh = false } = {}) {
    clearTimeout(timer);
    const { current: question, times } = questions;
    const answer = answerText(question, form.values);
    const { result, error } = await ask("answer", { question, times, check, free: !questions.sheet, answer });
    if (error?.superseded) return;
    part("problem").textContent = error ? sentenceOf(error) : "";
    if (error) return;
    form.offer(result.parts);
    part("prompt").textContent = result.prompt || result.task;
    part("task").textContent = result.prompt && result.task;
    showRule(result.rule);
    part("listing").replaceChildren(...result.listing.map((entry) => html("span", {}, ...typeset(entry))));
    if (fresh || result.readable !== false) draw(result, fresh);
    pointing.markAnswer();
    if (result.marks && answer === answerText(question, form.values)) {
      checked = result;
      showMarks(result.marks, result);
    }
    if (questions.sheet?.self_check === false) await showReadings();
  }

  /**
   * @param {Answered} reply
   * @param {boolean} fresh
   */
  function draw(reply, fresh) {
    [shown, showsMistake] = [reply, false];
    stage.description = reply.scene.count ? (reply.caption ?? "") : reply.task;
    stage.show(reply.scene, reply.step, { kind: fresh ? "load" : "edit" });
  }

  async function showReadings() {
    const question = questions.current;
    const answer = answerText(question, ownWork(notebook.answers(question)));
    const { result } = await ask("readings", { question, answer });
    if (!result || question !== questions.current) return;
    for (const [name, legibility] of Object.entries(result.parts)) form.showLegibility(name, legibility);
  }

  /**
   * @param {NonNullable<Answered["marks"]>} marks
   * @param {Answered} reply
   */
  function showMarks(marks, { pictures = {}, parts }) {
    const verdicts = Object.entries(marks.parts);
    const unreadable = verdicts.some(([, { status }]) => status === "invalid");
    const attempts = notebook.countAttempt(questions.current, !unreadable);
    for (const [name, verdict] of verdicts) form.showVerdict(name, verdict, name in pictures);
    const right = verdicts.filter(([, { status }]) => status === "correct").length;
    const open = parts.length - verdicts.length;
    const trouble = verdicts.some(([, verdict]) => verdict.needs_person) ? "marked here" : "read";
    part("score").textContent = unreadable
      ? `Something cannot be ${trouble}, so this is no attempt.`
      : `${marks.correct ? "All correct" : `${right} of ${verdicts.length} correct`}${open ? `, ${open} unanswered` : ""}. Attempt ${attempts}.`;
    const first = verdicts.find(([name]) => name in pictures);
    if (first) showMistake(first[0]);
  }

  /** @param {string} name */
  function showMistake(name) {
    const [picture, verdict] = [checked?.pictures?.[name], checked?.marks?.parts[name]];
    if (!picture || !verdict) return;
    showsMistake = true;
    stage.description = verdict.message;
    stage.show(picture.scene, picture.step, { kind: ["implement", "adversary"].includes(name) ? "load" : "edit" });
    stage.mark(verdict.about);
  }

  questions.addEventListener("change", () => {
    form.reset(notebook.answers(questions.current));
    part("score").textContent = "";
    const isText = questions.current.kind === "text";
    commandButton("check").hidden = isText || questions.sheet?.self_check === false;
    find(".workbench").classList.toggle("writing", isText);
    part("hand-in").hidden = !questions.sheet;
    // The address holds the assignment, so the tabs that lead to this page have to keep it.
    for (const tab of document.querySelectorAll("a[aria-current=page]"))
      tab.setAttribute("href", `./homework${questions.sheet ? location.hash : ""}`);
    void refresh({ fresh: true });
  });
  form.addEventListener("input", () => {
    notebook.keep(questions.current, form.values);
    part("score").textContent = "";
    if (showsMistake && shown) draw(shown, false);
    pointing.markAnswer();
    clearTimeout(timer);
    timer = setTimeout(refresh, TYPING_PAUSE_MS);
  });
  const check = () => commandButton("check").hidden || refresh({ check: true });
  form.addEventListener("submit", check);

  connectCommands({
    ...stage.commands,
    ...questions.commands,
    ...pointing.commands,
    ...handInCommands(() => questions.sheet, notebook),
    check,
    mistake: (button) => showMistake(String(button.dataset.name)),
  });
  await questions.start();
  await refresh({ fresh: true });
  pageIsReady();
}
