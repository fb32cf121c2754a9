// Where a speaker is in a tour, and what the clicker will show next.

import { plainText } from "./rich-text.js";

/** @import { Beat, Chapter, Coming, Outlook, Paragraph, Tour } from "./types.js" */

/** @param {Paragraph[]} text */
const wordsOf = (text) => text.map(plainText).join("\n\n");

/**
 * @param {Chapter} chapter
 * @param {Beat} beat
 */
export const lastStepOf = (chapter, beat) =>
  chapter.stepwise ? chapter.runs[beat.run].scene.count : (beat.until ?? beat.step);

/**
 * @param {Tour} tour
 * @param {number} chapterIndex
 * @param {number} beatIndex
 * @param {number} step
 * @param {boolean} isTaskOpen
 * @returns {Outlook}
 */
export function outlookAt({ chapters }, chapterIndex, beatIndex, step, isTaskOpen) {
  const [chapter, following] = chapters.slice(chapterIndex);
  const [beat, later] = chapter.beats.slice(beatIndex);
  const last = lastStepOf(chapter, beat);
  const hasSteps = chapter.stepwise || beat.until !== undefined;
  const place = [
    `Slide ${chapterIndex + 1} of ${chapters.length}`,
    chapter.beats.length > 1 && `part ${beatIndex + 1} of ${chapter.beats.length}`,
    hasSteps && last > beat.step && `step ${step} of ${last}`,
  ];

  /** @returns {Coming | null} */
  function nextStep() {
    if (beat.task && isTaskOpen) {
      const { answer } = beat.task;
      return { ...answer, look: { ...beat.look, ...answer.look }, title: "", words: wordsOf(answer.says) };
    }
    if (!hasSteps || step >= last) return later ? opening(chapter, later, "") : null;
    const { scene } = chapter.runs[beat.run];
    const words = `${scene.steps.headline[step + 1]} ${scene.steps.reason[step + 1]}`;
    return { scene, step: step + 1, look: beat.look, marks: [], title: "", words };
  }

  return {
    title: chapter.title,
    place: place.filter(Boolean).join(" · "),
    notes: beat.notes,
    text: wordsOf(beat.text),
    nextStep: nextStep(),
    nextSlide: following ? opening(following, following.beats[0], following.title) : null,
  };
}

/**
 * @param {Chapter} chapter
 * @param {Beat} beat
 * @param {string} title
 * @returns {Coming}
 */
function opening(chapter, beat, title) {
  const { scene, step, marks } = beat.task?.first ?? { ...beat, scene: chapter.runs[beat.run].scene };
  return { scene, step, marks, look: beat.look, title, words: wordsOf(beat.text) };
}
