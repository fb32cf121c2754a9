// The chosen slide's form: its words, its steps, and what its picture has.

import { clamp } from "../player/dom.js";
import { field } from "../shell/fields.js";
import { connectLookSwitches } from "../shell/look-switches.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";
import { addressOf } from "../shell/server.js";
import { lookOfView } from "../shell/view-look.js";
import { plainText } from "../show/rich-text.js";
import { connectCaptions } from "./captions.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Commands } from "../shell/types.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Slide, WorkedOut } from "./types.js" */

const OTHER_WORDS = ["cases", "transfer"];

/** @param {Slide} slide */
const hasSentences = ({ until, words, playback }) =>
  until !== undefined && playback !== false && (words?.includes("sentence") ?? true);

/**
 * @param {Draft} draft
 * @param {Stage} stage
 * @returns {{commands: Commands, show: (result: WorkedOut | undefined) => void}}
 */
export function connectForm(draft, stage) {
  const { player } = stage;
  const texts = { title: field("slide-name"), text: field("slide-text"), notes: field("slide-notes") };
  const [first, last] = ["slide-first", "slide-last"].map(field);
  const showLook = connectLookSwitches("slide-look", (look) => draft.revise(look));
  const showCaptions = connectCaptions(draft, player);

  for (const [key, input] of Object.entries(texts)) {
    input.addEventListener("input", () => draft.revise({ [key]: input.value }, key));
  }

  /**
   * @param {number} step
   * @param {number} until
   */
  function setSteps(step, until) {
    // Marks and a proof were made for the step that the slide began with.
    const stale = step === draft.slide?.step ? {} : { marks: undefined, proof: undefined };
    draft.revise({ step, until, ...stale });
  }

  /** @param {HTMLInputElement} input */
  const stepIn = (input) => clamp(Math.round(Number(input.value)), 0, player.scene.count);
  first.addEventListener("change", () => setSteps(stepIn(first), Math.max(stepIn(first), stepIn(last))));
  last.addEventListener("change", () => setSteps(Math.min(stepIn(first), stepIn(last)), stepIn(last)));

  /** @param {WorkedOut | undefined} result */
  function show(result) {
    const { slide } = draft;
    if (!slide) return;
    for (const [key, input] of Object.entries(texts)) {
      const text = Reflect.get(slide, key) ?? "";
      if (input.value !== text) input.value = text;
    }
    const switches = {
      picture: slide.picture !== false,
      markup: slide.markup !== false,
      sentence: hasSentences(slide),
    };
    for (const [name, on] of Object.entries(switches)) commandButton(`switch-${name}`).ariaPressed = String(on);
    part("for-picture").hidden = !switches.picture;
    if (!result) return;
    const [{ scene, fragment }] = result.chapter.runs;
    const step = slide.step ?? scene.count;
    [first.value, last.value] = [String(step), String(slide.until ?? step)];
    first.max = last.max = String(scene.count);
    // A task has its own steps.
    first.disabled = last.disabled = commandButton("all-steps").disabled = Boolean(slide.task);
    showLook(slide, scene);
    showCaptions(step, slide.until ?? step);
    part("slide-problem").textContent = result.problem && sentenceOf({ message: result.problem });
    const reads = result.chapter.beats[0].text.map(plainText).join(" ");
    part("slide-reads").hidden = !switches.markup || !reads || Boolean(result.problem);
    part("slide-reads").textContent = `It reads: ${reads}`;
    part("slide-link").hidden = !fragment;
    part("slide-link").setAttribute("href", addressOf(`#${fragment}`));
  }

  return {
    show,
    commands: {
      "all-steps": () => setSteps(0, player.scene.count),
      "keep-view": () => draft.revise(lookOfView(stage)),
      "switch-picture": () => draft.revise({ picture: draft.slide?.picture === false }),
      "switch-markup": () => draft.revise({ markup: draft.slide?.markup === false }),
      "switch-sentence"() {
        const { slide } = draft;
        if (!slide) return;
        const others = OTHER_WORDS.filter((each) => slide.words?.includes(each) ?? true);
        if (hasSentences(slide)) draft.revise({ words: others });
        else draft.revise({ words: ["sentence", ...others], playback: undefined, until: stepIn(last) });
      },
    },
  };
}
