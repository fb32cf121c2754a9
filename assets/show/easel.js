// Puts the picture of a beat, or of a task's state, on the stage: its run, its look, its marks and its proof.

import { html } from "../player/dom.js";
import { ProofPicture } from "../player/proof/picture.js";
import { part } from "../shell/page.js";
import { moveViewTo } from "../shell/view-look.js";
import { drawMarks } from "./marks.js";
import { continues } from "./runs.js";

/** @import { PageStage } from "../shell/page-stage.js" */
/** @import { Picture } from "./types.js" */

const WORDS = ["sentence", "cases", "transfer"];

export class Easel {
  #stage;
  /** @type {Picture | null} */
  #picture = null;
  #proofPlace = html("div", { class: "tour-proof" });
  #proof = new ProofPicture(this.#proofPlace);

  /** @param {PageStage} stage */
  constructor(stage) {
    const { player } = stage;
    this.#stage = stage;
    part("timeline").after(this.#proofPlace);
    this.#proof.onPoint = (id) => stage.inspector.inspect(id, false);
    // Marks belong to one step, so they go when the reader leaves it.
    player.addEventListener("draw", () => drawMarks(player, this.#isAtStep ? (this.#picture?.marks ?? []) : []));
    player.addEventListener("frame", () => this.#showStep());
  }

  /** @param {Picture} picture */
  show(picture) {
    const stage = this.#stage;
    const { player } = stage;
    const { scene, step, look } = picture;
    const before = this.#picture;
    this.#picture = picture;
    part("app").toggleAttribute("data-still", look.playback === false);
    part("app").toggleAttribute("data-with-proof", Boolean(picture.proof));
    part("app").toggleAttribute("data-words-only", look.picture === false);
    const unsaid = WORDS.filter((words) => !(look.words ?? WORDS).includes(words));
    // A lane that has been renamed speaks for itself.
    part("app").dataset.unsaid = [...unsaid, ...Object.keys(look.names ?? {})].join(" ");
    stage.description = look.caption ?? "";
    // A switch that no look has set stays as the reader left it.
    for (const name of /** @type {const} */ (["future", "chain"])) {
      if (look[name] || before?.look[name] || part("app").hasAttribute("data-beats")) {
        stage.preferences.set({ [name]: look[name] ?? false });
      }
    }
    if (part("app").hasAttribute("data-beats") || look.hindsight === false || before?.look.hindsight === false)
      stage.preferences.set({ optimum: look.hindsight === false ? "prefix" : "hindsight" });
    stage.setLook(look);
    if (scene !== before?.scene || scene !== player.scene) {
      const goesOn = before?.scene === player.scene && !before.look.window && continues(before.scene, scene);
      const isNext = goesOn && step === player.step + 1 && scene.steps.action[step] !== "open";
      stage.show(scene, isNext ? step - 1 : step, { kind: goesOn ? "continue" : "load" });
    }
    if (look.axis || before?.look.axis) stage.preferences.set({ axis: look.axis ?? "scale" });
    // Arriving from the step before plays that step's animation.
    if (step > player.step) player.seek(step - 1);
    player.seek(step);
    moveViewTo(stage, look);
    this.#showStep();
  }

  returnToStep() {
    if (this.#picture) this.#stage.player.seek(this.#picture.step);
  }

  get #isAtStep() {
    const { scene, step } = this.#stage.player;
    return scene === this.#picture?.scene && step === this.#picture.step;
  }

  #showStep() {
    const { step } = this.#stage.player;
    const { step: first = 0, until = -1 } = this.#picture ?? {};
    part("app").toggleAttribute("data-strayed", !this.#isAtStep && !(first <= step && step <= until));
    if (this.#picture?.proof) this.#proof.show(this.#stage.player.frame, this.#picture.proof);
  }
}
