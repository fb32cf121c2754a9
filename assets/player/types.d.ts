// The scene that aois_core/scene/build.py makes. Exact numbers are text; every `number` is an id, an index,
// a count or a position for drawing.

/** From this step on, `follower` comes after `id`. The list starts and ends at id 0. */
export type Link = [step: number, id: number, follower: number];

export interface Scene {
  count: number;
  closed: boolean;
  weighted: boolean;
  algorithm: { title: string; pseudocode: string[]; bound: string };
  axis: { endpoints: string[]; positions: number[]; preferred: AxisMode };
  /** Indexed by id − 1. `start` and `end` index the axis's endpoints; `revokedAt` is 0 for never. */
  intervals: {
    start: number[];
    end: number[];
    row: number[];
    length: string[];
    weight: string[];
    label: string[];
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
}

export type AxisMode = "scale" | "even";
export type Fate = "upcoming" | "held" | "rejected" | "revoked";

export interface Charge {
  opt: number;
  to: number;
  kind: "direct" | "transfer";
}

export interface Rational {
  n: bigint;
  d: bigint;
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
  /** Space-separated emphasis: current, conflict, chain. */
  flags: string;
}

export interface LaneOptions {
  optimum: "hindsight" | "prefix";
  chain: boolean;
}
