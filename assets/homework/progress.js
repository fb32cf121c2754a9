// What a student has practised, kept in the browser. Only the first attempt at a step is scored.

import { Kept } from "../shell/kept.js";

/** @typedef {{difficulty: string, seed: number, timing: string, moves: string[]}} Exercise */
/** @typedef {{firsts: (boolean | null)[], finished: boolean}} Score */
/** @typedef {{exercise: Exercise, scores: Record<string, Score>}} Saved */

export class Progress {
  /** @type {Kept<Saved>} */
  #kept = new Kept("practice");
  /** @type {Saved} */
  #saved = this.#kept.read(
    ({ exercise, scores }) =>
      Array.isArray(exercise.moves) && Object.values(scores).every((s) => Array.isArray(s.firsts)),
  ) ?? {
    exercise: { difficulty: "easy", seed: 1, timing: "now", moves: [] },
    scores: {},
  };

  get exercise() {
    return this.#saved.exercise;
  }

  get result() {
    return summary([this.#score]);
  }

  get record() {
    const finished = Object.values(this.#saved.scores).filter((score) => score.finished);
    if (!finished.length) return "No exercise finished yet.";
    return `${finished.length} exercise${finished.length > 1 ? "s" : ""} finished: ${summary(finished)}.`;
  }

  /** @param {Partial<Exercise>} changes */
  begin(changes) {
    Object.assign(this.exercise, changes, { moves: [] });
  }

  /**
   * @param {number} index of a step, from 0
   * @param {boolean} right
   */
  score(index, right) {
    this.#score.firsts[index] ??= right;
  }

  /**
   * @param {string[]} moves
   * @param {number} count of the exercise's steps
   */
  move(moves, count) {
    this.exercise.moves = moves;
    this.#score.finished ||= moves.length === count;
    this.#kept.write(this.#saved);
  }

  get #score() {
    const name = `${this.exercise.difficulty} ${this.exercise.seed}`;
    this.#saved.scores[name] ??= { firsts: [], finished: false };
    return this.#saved.scores[name];
  }
}

/** @param {Score[]} scores */
function summary(scores) {
  const firsts = scores.flatMap((score) => score.firsts).filter((first) => typeof first === "boolean");
  return `${firsts.filter(Boolean).length} of ${firsts.length} right at the first attempt`;
}
