// What a student has practised, kept in the browser. Only the first attempt at a step is scored.

import { Kept } from "../shell/kept.js";

/**
 * An exercise that was stored without a generator is from the first one.
 * @typedef {{difficulty: string, seed: number, generator?: number, timing: string, moves: string[]}} Exercise
 */
/** @typedef {{firsts: (boolean | null)[], finished: boolean}} Score */
/** @typedef {{exercise: Exercise, scores: Record<string, Score>}} Saved */

const NEWEST_GENERATOR = 2;

export class Progress {
  /** @type {Kept<Saved>} */
  #kept = new Kept("practice");
  /** @type {Saved} */
  #saved = this.#kept.read(
    ({ exercise, scores }) =>
      Array.isArray(exercise.moves) && Object.values(scores).every((s) => Array.isArray(s.firsts)),
  ) ?? {
    exercise: { difficulty: "easy", seed: 1, generator: NEWEST_GENERATOR, timing: "now", moves: [] },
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

  /**
   * Starting the same exercise again keeps its intervals. Any other comes from the newest generator.
   * @param {Partial<Exercise>} changes
   */
  begin(changes) {
    const before = scoreName(this.exercise);
    Object.assign(this.exercise, changes, { moves: [] });
    if (scoreName(this.exercise) !== before) this.exercise.generator = NEWEST_GENERATOR;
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
    const name = scoreName(this.exercise);
    this.#saved.scores[name] ??= { firsts: [], finished: false };
    return this.#saved.scores[name];
  }
}

/**
 * Each generator gives other intervals for the same number, so their scores are kept apart.
 * @param {Exercise} exercise
 */
function scoreName({ difficulty, seed, generator = 1 }) {
  return generator === 1 ? `${difficulty} ${seed}` : `${difficulty} ${seed} generator ${generator}`;
}

/** @param {Score[]} scores */
function summary(scores) {
  const firsts = scores.flatMap((score) => score.firsts).filter((first) => typeof first === "boolean");
  return `${firsts.filter(Boolean).length} of ${firsts.length} right at the first attempt`;
}
