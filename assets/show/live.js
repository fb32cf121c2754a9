// What a speaker changes on the spot: an interval that is drawn or moved, or another algorithm. The slide stays as it
// was prepared.

import { LAST_STEP } from "../editing/workspace.js";
import { endsOf } from "../player/words.js";
import { connectLiveMenu } from "../shell/live-menu.js";
import { report } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";

/** @import { LayerName, Scene } from "../player/types.js" */
/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Commands, Doc, Row } from "../shell/types.js" */
/** @import { Chapters } from "./chapters.js" */

/** @type {LayerName[]} A decision cannot be seen without these. */
const DECIDING = ["algorithm", "memory"];

export class Live {
  #stage;
  #chapters;
  #menu;
  /** @type {Doc | null} */
  #changed = null;
  /** Changes wait for each other, since each starts from the picture that the last one made. */
  #queue = Promise.resolve();
  #slide = 0;

  /**
   * @param {PageStage} stage
   * @param {Chapters} chapters
   */
  constructor(stage, chapters) {
    this.#stage = stage;
    this.#chapters = chapters;
    this.#menu = connectLiveMenu(stage.presenter, (algorithm) => this.#switchTo(algorithm));
    /** @type {Commands} */
    this.commands = { restore: () => this.#restoreAll(), "switch-algorithm": this.#menu.open };
    stage.presenter.beforeClick = () => this.#restore();
    stage.presenter.addEventListener("presenting", () => this.#restore());
    chapters.addEventListener("beat", () => {
      this.#slide++;
      this.#changed = null;
      this.#menu.show(chapters.run.algorithm);
    });
  }

  get isOn() {
    return Boolean(this.#changed);
  }

  /**
   * A new interval arrives next.
   * @param {number} id 0 for a new one
   * @param {{start: string, end: string}} ends
   */
  place(id, ends) {
    return this.#change((document) => {
      const { scene, step } = this.#stage.player;
      const rows = rowsOf(scene);
      const intervals = id ? rows.with(id - 1, { ...rows[id - 1], ...ends }) : rows.toSpliced(step, 0, ends);
      return { ...asList(document, scene, intervals), step: id ? Math.max(id, step) : step + 1 };
    }, !id);
  }

  /**
   * An adversary plays afresh against the new algorithm.
   * @param {string} algorithm
   */
  #switchTo(algorithm) {
    return this.#change((document) => {
      const { scene, step } = this.#stage.player;
      const isOwnRun = this.#chapters.run.fragment && !this.#chapters.beat.task;
      const run = isOwnRun ? document : asList(document, scene, rowsOf(scene));
      return { ...run, algorithm, outcome: undefined, step: step && step === scene.count ? LAST_STEP : step };
    }, false);
  }

  /**
   * @param {(document: Doc) => Doc} revise
   * @param {boolean} drawn
   */
  #change(revise, drawn) {
    const slide = this.#slide;
    this.#queue = this.#queue.then(async () => {
      const base = this.#changed ?? (await this.#prepared());
      if (!base || slide !== this.#slide) return;
      const document = revise(base);
      const { result, error } = await ask("run", { document });
      if (slide !== this.#slide) return;
      if (error) report(error);
      else this.#show(document, result.scene, drawn);
      this.#menu.show(this.#changed?.algorithm ?? this.#chapters.run.algorithm);
    });
    return this.#queue;
  }

  /** @returns {Promise<Doc | undefined>} */
  async #prepared() {
    const { fragment } = this.#chapters.run;
    const { scene } = this.#stage.player;
    if (!fragment) {
      // A person's answers cannot decide a new arrival, so Algorithm 1 takes over.
      const blank = { title: "", description: "", algorithm: "algorithm1", seed: 0, step: 0 };
      return {
        format: "aois",
        version: 1,
        source: { kind: "instance", closed: scene.closed, intervals: [] },
        ...blank,
      };
    }
    const { result, error } = await ask("link", { fragment });
    report(error);
    return result?.document;
  }

  /**
   * @param {Doc} document
   * @param {Scene} scene
   * @param {boolean} drawn
   */
  #show(document, scene, drawn) {
    const stage = this.#stage;
    const { lanes, figures } = stage.player.options.look;
    this.#changed = document;
    this.#chapters.leftAt ??= stage.player.step;
    Object.assign(part("app").dataset, { live: "", unsaid: "" });
    stage.description = `Live, with ${scene.algorithm.title}.`;
    stage.setLook({ figures, lanes: lanes && [...lanes, ...DECIDING] });
    stage.presenter.fit();
    const kind = document.source.kind === "instance" ? "edit" : "vary";
    stage.show({ ...scene, captions: {}, outcome: "" }, document.step, { kind, drawn });
    stage.presenter.fit();
  }

  /** The view too, which a drag in a lower lane may have moved. */
  #restoreAll() {
    const { presenter, player } = this.#stage;
    if (this.isOn || !presenter.presenting || this.#chapters.beat.task) this.#restore();
    else this.#chapters.showAgain(player.step);
  }

  #restore() {
    // A change that is still on its way is dropped too.
    this.#slide++;
    if (this.#changed) this.#chapters.showAgain(this.#chapters.leftAt ?? 0);
  }
}

/**
 * @param {Scene} scene
 * @returns {Row[]}
 */
function rowsOf(scene) {
  const { weight, label } = scene.intervals;
  return weight.map((_, index) => {
    const [start, end] = endsOf(scene, index + 1);
    return { start, end, weight: weight[index], label: label[index] };
  });
}

/**
 * The document with these intervals, which arrive as they are listed.
 * @param {Doc} document
 * @param {Scene} scene
 * @param {Row[]} intervals
 * @returns {Doc}
 */
function asList(document, { closed }, intervals) {
  return { ...document, order: undefined, source: { kind: "instance", closed, intervals } };
}
