// The scene that aois_core/scene/build.py makes. Exact numbers are text; every `number` is an id, an index,
// a count or a position for drawing. Users may have stored scenes: see VERSION in dashapp/timeline/scenes.py.

/** From this step on, `follower` comes after `id`. The list starts and ends at id 0. */
export type Link = [step: number, id: number, follower: number];

/** From `step` on, look at these endpoints, widened about their middle. With no shots, the whole line will do. */
export type Shot = [step: number, low: number, high: number, widening: number];

export interface Scene {
  count: number;
  closed: boolean;
  weighted: boolean;
  /** For a user's rule, `memory` says whether it counts as memoryless, and why. */
  algorithm: { title: string; pseudocode: string[]; memory: string; told?: Told };
  /** With a fee, the steps have `fees` and `net`, and the ratio is OPT / net. */
  fee?: string | null;
  warnings: string[];
  /** True for a question, which has its decisions so far and nothing else. */
  concealed: boolean;
  guarantee: { statement: string; formula: string; conditions: [name: string, breach: string | null][] } | null;
  /** `preferred` is "even" only in a stored scene that has no `shots`, and so cannot be followed. */
  axis: {
    endpoints: string[];
    positions: number[];
    preferred: AxisMode;
    shots?: Shot[];
    /** Whether it is a long run that jumps about. It has no shots, and is followed only on request. */
    scattered?: boolean;
    times: Times;
  };
  /** Indexed by id − 1. `start` and `end` index the axis's endpoints; `revokedAt` is 0 for never. */
  intervals: {
    start: number[];
    end: number[];
    row: number[];
    /** The id of the first of its copies, or 0 if it has none. */
    stack: number[];
    length: string[];
    weight: string[];
    label: string[];
    /** What to show in place of I₁, I₂, …, where a question's labels look like those names. */
    name?: string[];
    revokedAt: number[];
  };
  /** Indexed by step, from 0. `leftmost` and `rightmost` are the arrival's outer conflicts, or 0. */
  steps: {
    action: string[];
    line: number[];
    leftmost: number[];
    rightmost: number[];
    headline: string[];
    reason: string[];
    alg: string[];
    fees?: string[];
    net?: string[];
    opt: string[];
    ratio: string[];
    k: number[];
    depth: number[];
    bound: (number | null)[];
  };
  captions: Record<string, string>;
  outcome: string;
  optimum: number[];
  bestSoFar: Link[];
  /** Cell 2r is endpoint r, and cell 2r + 1 the gap after it. */
  nesting: { rises: [step: number, fromCell: number, untilCell: number][]; chain: Link[] };
  charging: {
    direct: [opt: number, to: number, sentence: string][];
    transfers: [to: number, revoked: number, sentence: string][];
    directLimit: number;
    transferLimit: number[];
  } | null;
  chargingNote: string;
  chance: Chance | null;
  /** A mark shows from step `since` to before `until`. A place of 2.5 is half way from endpoint 2 to 3. */
  memory: {
    rows: string[];
    titles: [since: number, title: string][];
    marks: [since: number, until: number, row: number, style: string, label: string, start: number, end: number][];
  } | null;
  compared: {
    title: string;
    random: boolean;
    action: string[];
    headline: string[];
    alg: string[];
    net?: string[];
    revokedAt: number[];
    /** 0 if there is none. */
    firstDifference: number;
  } | null;
}

/** What an algorithm is told before the first arrival. */
export interface Told {
  subject: string;
  facts: string;
  sentence: string;
}

export interface Chance {
  /** What `expected` is the expectation of, if not ALG. */
  measure?: string;
  expected: string;
  /** The 95 % confidence interval of an estimate; otherwise empty. */
  interval: string;
  ratio: string;
  method: string;
  note: string;
  outcomes: [label: string, draw: number[], probability: string, alg: string][];
  /** The index of this run's outcome, or −1. */
  current: number;
  coins: [step: number, result: string][];
}

export type Times = "" | "clock" | "date" | "moment";

export type AxisMode = "scale" | "even";
export type Fate = "upcoming" | "open" | "held" | "rejected" | "revoked";

export interface Charge {
  opt: number;
  to: number;
  kind: "direct" | "transfer";
}

export interface Rational {
  n: bigint;
  d: bigint;
}

/** A stretch of the line, in positions. Its place is exact, since it can be narrower than a float can tell. */
export interface View {
  left: Rational;
  span: number;
}

export interface Box {
  top: number;
  height: number;
}

/** An interval as drawn, in pixels. */
export interface Bar extends Box {
  id: number;
  left: number;
  right: number;
  state: string;
  /** Space-separated emphasis: current, conflict, chain, marked, edge, differs, tinted, faded. */
  flags: string;
  /** For the face of a stack, how many copies it has. */
  count: string;
  /** An arrow for each side on which it goes out of view. */
  beyond: string;
  /** What its label tells of its length. */
  measure: "" | "length" | "class";
  /** The colour of its length, or −1 for none. */
  tone: number;
}

/** How the lanes are being looked at. */
export interface Sight {
  /** Whether what has yet to arrive is drawn. */
  future: boolean;
  /** Whether the view follows the run. What it leaves out then keeps its hooks, as if the view were whole. */
  following: boolean;
  /** While the view glides, the share of its remaining way that this picture covers; otherwise 1. */
  catchUp: number;
}

export interface LaneOptions {
  optimum: "hindsight" | "prefix";
  chain: boolean;
  /** Whether what has yet to arrive is drawn. */
  future: boolean;
  marked: number[];
  litLength: number;
  look: Look;
}

/** A lane, or "charges" for the arrows, or "tallies" for the count under each held interval. */
export type LayerName =
  "arrivals" | "optimum" | "charges" | "tallies" | "memory" | "algorithm" | "compared" | "nesting";
export type FigureName = "alg" | "fees" | "net" | "opt" | "ratio" | "k" | "depth" | "bound";

/** What is on show. A missing key means all of them, under their usual names. */
export interface Look {
  lanes?: LayerName[];
  figures?: FigureName[];
  names?: Partial<Record<"arrivals" | "optimum" | "algorithm" | "nesting", string>>;
}
