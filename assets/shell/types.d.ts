// What the pages exchange with dashapp/pages, and what they keep in the browser.

import type { AxisMode, LaneOptions, Scene, Times } from "../player/types.js";
import type { TourResults } from "../show/types.js";
import type { TalkResults } from "../talk/types.js";
import type { Batch } from "../tree/types.js";

export interface Row {
  start: string;
  end: string;
  weight?: string;
  label?: string;
}

export interface InstanceSource {
  kind: "instance";
  closed: boolean;
  intervals: Row[];
}

export interface ScriptSource {
  kind: "script";
  closed: boolean;
  text: string;
  parameters: Record<string, string>;
}

export interface Doc {
  format: "aois";
  version: number;
  title: string;
  description: string;
  source: InstanceSource | ScriptSource;
  algorithm: string;
  seed: number;
  step: number;
  rule?: string;
  compare?: string;
  outcome?: number[];
  weights?: string;
  times?: Times;
  /** The order of arrival, if it is not the source's own. */
  order?: string;
  fee?: string;
}

export interface Parameter {
  name: string;
  kind: "number" | "text" | "flag" | "literal";
  value: string;
  hint: string;
  bounds: [number, number] | null;
  choices: string[];
}

export interface Figure {
  data: object[];
  layout: { margin: { l: number; r: number } };
}

export interface Presentation {
  title: string;
  description: string;
  scene: Scene;
  /** While an order is in force: by id − 1, each interval's id in the source's own order. */
  givenIds?: number[] | null;
  chart: Figure;
  /** `offerLines` has, by id − 1, the line of `text` that made each offer, or 0 where that is not known. */
  script: { text: string; output: string; random: boolean; parameters: Parameter[]; offerLines?: number[] } | null;
  ruleOutput: string;
}

/** How to read a file, and which part of it to show. */
export interface How {
  closed?: boolean;
  columns?: string;
  skip_invalid?: boolean;
  dates?: string;
  layout?: string;
  rooms?: string;
  /** A calendar's first and last day, as `FIRST..LAST`. */
  window?: string;
  weights?: string;
  instance?: number;
  first?: number;
  count?: number;
  order?: string;
  seed?: number;
}

/** It has a `document`, a `rule` or a `problem`. */
export interface Opened {
  account: {
    notes: string[];
    doubtful: boolean;
    columns: string[];
    header: string[];
    sample: string[][];
    /** The options that only some kinds of file have, with their values. */
    choices: Pick<How, "layout" | "rooms" | "window">;
  };
  document?: Doc;
  rule?: string;
  problem?: Failure;
  /** Whether the problem is that the user has to say what the columns hold. */
  asks?: boolean;
  /** Whether the file was a saved document, which brings its own algorithm. */
  saved?: boolean;
  instances?: string[];
  /** The result of a file of which the document is a window. */
  whole?: { count: number; text: string } | null;
}

export interface Defence {
  scene: Scene;
  ending?: {
    result: string;
    fragment: string;
    tree: { document: Doc; k: number; subject: string };
  };
}

export interface Attack extends Presentation {
  goal: string;
  met: boolean;
  verdict: string;
}

export interface Question {
  kind: string;
  algorithm?: string;
  points?: string;
  ask?: string[];
  intervals?: string[][];
  closed?: boolean;
  k?: number;
  ratio?: string;
  order?: string;
}

export interface Sheet {
  version: number;
  title: string;
  student: string;
  self_check: boolean;
  questions: Question[];
  /** The line that tells a marker which intervals were answered. */
  stamp: string;
}

/** What a student has set up to check. */
export interface Subject {
  kind: string;
  algorithm: string;
  budget: string;
  target: string;
  times: Times;
  intervals: string[][];
  closed: boolean;
}

export interface Verdict {
  status: "correct" | "wrong" | "invalid";
  message: string;
  first_wrong: number | null;
  about: number[];
  needs_person: boolean;
  read_as: string;
}

/** Whether an answer can be read. `text` says how it was, or why it cannot be. */
export interface Legibility {
  status: "read" | "unreadable" | "blank";
  text: string;
}

export interface Answered {
  /** The instructor's own words, and aois's. Either may be empty. */
  prompt: string;
  task: string;
  rule: { title: string; lines: string[]; note: string } | null;
  /** For each arrival of a construction, its place in the student's list, from 1. */
  places?: number[];
  /** What a click on each interval writes, where a bare number might be taken for a label. */
  spellings?: string[];
  caption?: string;
  parts: string[];
  scene: Scene;
  step: number;
  listing: string[];
  readable?: boolean;
  marks?: { correct: boolean; parts: Record<string, Verdict> };
  pictures?: Record<string, { scene: Scene; step: number }>;
}

export interface Practised {
  scene: Scene;
  accepted: number;
  verdicts: Verdict[];
  hint: string;
  teaches: string[];
  fragment: string;
}

export interface Results extends TourResults, TalkResults {
  run: Presentation;
  file: Opened;
  link: { document: Doc };
  share: { fragment: string };
  break: { progress?: object; done: number; status: string; found?: Doc | null };
  prove: Batch;
  leaves: { pictures: Record<string, string> };
  defend: Defence;
  attack: Attack;
  solution: { document: Doc };
  sheet: Sheet;
  question: { question: Required<Question>; times: Times };
  answer: Answered;
  readings: { parts: Record<string, Legibility> };
  practice: Practised;
  model: { scene: Scene };
  preview: { image: string; description: string; page: number; pages: number };
  /** The file is in base 64. */
  export: { content: string; warnings: string[] };
}

export interface Failure {
  message: string;
  line?: number | null;
  /** Whether the line is one of the user's `decide`. */
  in_rule?: boolean;
  /** The server asks for the same request again in a moment. */
  busy?: boolean;
  /** The request did not get through, so nothing is known against the input. */
  unreachable?: boolean;
  /** A newer request took its place; nobody needs to be told. */
  superseded?: boolean;
}

export type Reply<Result> = { result: Result; error?: undefined } | { result?: undefined; error: Failure };

/** How a changed document should appear. */
export interface Arrival {
  /** "load": another subject. "vary": the same one, set up differently. "edit": the user changed intervals. */
  kind: "load" | "vary" | "edit" | "restore";
  /** Whether the last interval was just drawn. */
  drawn?: boolean;
  /** Whether the change, unlike a gesture, may well be invalid. */
  typed?: boolean;
  /** Whether the selection still holds: it does through its own moves, resizes and reorderings. */
  keepsIds?: boolean;
}

export interface History {
  document: Doc;
  past: Doc[];
  future: Doc[];
}

export interface Settings extends Pick<LaneOptions, "optimum" | "chain" | "future"> {
  axis: AxisMode;
  snapGrid: boolean;
  snapEnds: boolean;
  speed: string;
  panel: "explain" | "proof" | "list" | "script" | "rule";
  theme: "" | "light" | "dark";
  welcome: boolean;
}

export interface Stored extends History {
  version: number;
  settings: Settings;
  view: [from: number, to: number];
  /** The same view with its left end as exact text, and whether it follows the run. Older workspaces have neither. */
  exactView?: [left: string, span: number];
  following?: boolean;
  /** Script text that has not been run, by the text of the script that it started from. */
  drafts: [base: string, draft: string][];
}

export interface Boot {
  first: { document: Doc; shown: Presentation };
  blank: Doc;
  gallery: Record<string, Doc>;
  largestFile: number;
  mostSlides: number;
  roles: string[];
}

export type Commands = Record<string, (button: HTMLElement) => unknown>;

declare global {
  const dash_clientside: {
    set_props(id: string | object, props: object): void;
    no_update: object;
    callback_context: { triggered: { value?: { points?: { customdata?: object }[] } }[]; triggered_id: object };
  };
}
