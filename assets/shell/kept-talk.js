// The talk in the browser's storage, which the walkthrough adds to and the talk page edits.

import { Kept } from "./kept.js";

/** @import { Talk } from "../talk/types.js" */

/** @type {Kept<Talk>} */
export const keptTalk = new Kept("talk");

/** @returns {Talk} */
export const emptyTalk = () => ({ title: "A talk", slides: [] });

/** @param {number} most a longer talk could not be presented, nor its file opened */
export const tooManySlides = (most) => `A talk may have at most ${most} slides.`;

export function readTalk() {
  /** @param {Talk} talk */
  const isWhole = ({ title, slides }) =>
    [title, ...slides.flatMap((slide) => [slide.title, slide.text, slide.document.source.kind])].every(
      (text) => typeof text === "string",
    );
  return keptTalk.read(isWhole) ?? emptyTalk();
}
