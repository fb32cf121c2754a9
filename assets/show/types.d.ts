// The tour that aois_core/teaching/tour makes, and the tour page's operations.

import type { AxisMode, Look, Scene } from "../player/types.js";
import type { Reply } from "../shell/types.js";

export interface Tour {
  title: string;
  chapters: Chapter[];
}

export interface Chapter {
  id: string;
  title: string;
  /** True if its one beat is about the whole run, which the reader steps through. */
  stepwise: boolean;
  /** `fragment` opens the run in the walkthrough. It is empty if that cannot be done. */
  runs: { scene: Scene; fragment: string; algorithm: string }[];
  beats: Beat[];
}

export interface Beat {
  text: Paragraph[];
  /** An index into the chapter's runs. */
  run: number;
  step: number;
  /** If it is given, a clicker goes on through the steps as far as this one, and each has its sentence. */
  until?: number;
  notes: string;
  look: TourLook;
  marks: Mark[];
  /** The held interval whose line of replacements is drawn. */
  proof?: number;
  task?: Task;
  /** A link to a tool on another page. It takes the place of the one to the walkthrough. */
  invitation?: { words: string; address: string };
  /** A suggestion, which nothing checks. */
  try?: Paragraph[];
}

export interface TourLook extends Look {
  /** What the player may say by itself. All of it, if this is missing. */
  words?: string[];
  caption?: string;
  future?: boolean;
  chain?: boolean;
  /** Whether the view closes in on the action, or shows the whole line. Without it, the stage decides. */
  follow?: boolean;
  playback?: boolean;
  /** The stretch of the line that is in view. */
  window?: [start: string, end: string];
  axis?: AxisMode;
  /** False for the optimum of what has arrived so far. */
  hindsight?: boolean;
  /** False for a slide of words alone. */
  picture?: boolean;
}

export type Span = string | { words: string; strong?: boolean; term?: string; interval?: number };
export type Paragraph = Span[];

export type Mark =
  | { kind: "stretch"; start: string; end: string; label: string }
  | { kind: "ends" | "outline"; id: number; start: string; end: string; label: string; lane: MarkedLane }
  | { kind: "places"; places: [start: string, end: string][]; lane: MarkedLane }
  | { kind: "grips"; id: number }
  | { kind: "tag"; id: number; label: string; lane: MarkedLane }
  | { kind: "pair"; id: number; label: string; lane: MarkedLane };
export type MarkedLane = "arrivals" | "optimum" | "algorithm";

export interface Picture {
  scene: Scene;
  step: number;
  marks: Mark[];
  look: TourLook;
  proof?: number;
  until?: number;
}

export interface Coming extends Picture {
  title: string;
  words: string;
}

export interface Outlook {
  title: string;
  place: string;
  notes: string;
  text: string;
  nextStep: Coming | null;
  nextSlide: Coming | null;
}

/** What the speaker's window is told. */
export interface Prompt extends Outlook {
  theme: string;
  isBlank: boolean;
  isPresenting: boolean;
}

export interface Task {
  control: "buttons" | "intervals" | "slider" | "results" | "draw" | "drag" | "attempts";
  /** The slider's name. */
  label?: string;
  /** The interval to drag, or the first that the reader draws. */
  interval?: number;
  first: TaskState;
  answer: TaskState;
  /** What the server needs to work out any other state. In an exported page it is empty. */
  recipe: string;
  /** In an exported page, every state as compressed JSON; empty if the task needs the server. */
  packed?: string;
}

export interface TaskState extends Omit<Picture, "look" | "proof"> {
  moves: string[];
  verdict: "ask" | "miss" | "done";
  says: Paragraph[];
  choices: { label: string; moves: string[]; interval?: number }[];
  /** What changes in the beat's look. */
  look?: TourLook;
  /** What some of the moves come to, each with its share of OPT. */
  results?: Record<string, { words: string; share: number }>;
}

export type StateFinder = (task: Task, moves: string[]) => Promise<Reply<TaskState>>;

/** What an exported run's page holds. */
export interface Replay {
  title: string;
  description: string;
  scene: Scene;
  step: number;
  look: TourLook;
}

export interface TourResults {
  tour: Tour;
  "tour-task": TaskState;
}
