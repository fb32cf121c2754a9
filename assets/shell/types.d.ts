// What the page exchanges with dashapp/operations.py, and what it keeps in the browser.

import type { AxisMode, LaneOptions, Scene } from "../player/types.js";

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
  chart: Figure;
  script: { text: string; output: string; random: boolean; parameters: Parameter[] } | null;
}

export interface Results {
  run: Presentation;
  /** `saved` if the file was a saved document, which brings its own algorithm. */
  file: { document: Doc; notes: string[]; saved: boolean };
  link: { document: Doc };
  share: { fragment: string };
}

export interface Failure {
  message: string;
  line?: number | null;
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

export interface Settings extends LaneOptions {
  axis: AxisMode;
  snapGrid: boolean;
  snapEnds: boolean;
  speed: string;
  panel: "explain" | "list" | "script";
  theme: "" | "light" | "dark";
  welcome: boolean;
}

export interface Stored extends History {
  version: number;
  settings: Settings;
  view: [from: number, to: number];
  /** Script text that has not been run, by the text of the script that it started from. */
  drafts: [base: string, draft: string][];
}

export interface Boot {
  first: { document: Doc; shown: Presentation };
  blank: Doc;
  gallery: Record<string, Doc>;
  largestFile: number;
}

export type Commands = Record<string, (button: HTMLElement) => unknown>;

declare global {
  const dash_clientside: { set_props(id: string, props: object): void };
}
