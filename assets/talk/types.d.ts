// A talk as aois_core/teaching/tour/talk.py describes it. The browser stores one, so keys may only be added.

import type { Doc } from "../shell/types.js";
import type { Chapter, TourLook } from "../show/types.js";

export interface Talk {
  title: string;
  slides: Slide[];
}

/** It may also have a beat's other keys, which the form leaves as they are. */
export interface Slide extends TourLook {
  title: string;
  document: Doc;
  text: string;
  markup?: boolean;
  notes?: string;
  step?: number;
  until?: number;
  captions?: Record<string, string>;
  task?: object;
  proof?: number;
  marks?: object[];
}

export interface State {
  talk: Talk;
  /** Of the chosen slide. */
  index: number;
}

export interface WorkedOut {
  chapter: Chapter;
  thumbnail: string;
  problem: string;
}

export interface TalkBoot {
  words: Slide;
  /** Stands in for a slide until that has been worked out. */
  waiting: Chapter;
  gallery: Record<string, Doc>;
  mostSlides: number;
}

export interface TalkResults {
  "slide-of": Slide;
  slides: { slides: WorkedOut[] };
  "open-talk": Talk;
  "save-talk": Blob;
}
