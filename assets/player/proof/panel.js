// The Proof panel: the picture, and the ways of choosing a held interval for it.

import { intervalOf } from "../dom.js";
import { nameOf, typeset } from "../words.js";
import { Choice } from "./choice.js";
import { ProofPicture } from "./picture.js";

/** @import { Stage } from "../../shell/stage.js" */
/** @import { Commands } from "../../shell/types.js" */

export class ProofPanel {
  #stage;
  #card;
  #picture;
  #choice = new Choice();
  #heldId = 0;
  /** Kept, since asking the page at each step would cost a layout. */
  #visible = false;
  /** @type {Element | undefined} */
  #outlined;

  /** @type {Commands} */
  commands = {
    "proof-left": () => this.#move(-1),
    "proof-right": () => this.#move(1),
    "proof-follow": () => this.#choose(this.#choice.standsIn(this.#stage.player.scene) ? 0 : this.#heldId),
    "proof-open": (row) => {
      this.#open(Number(row.dataset.held));
      // The ledger has gone from view, and with it the focus.
      this.#card.focus({ preventScroll: true });
    },
  };

  /** @param {Stage} stage */
  constructor(stage) {
    const { player, preferences, inspector } = stage;
    this.#stage = stage;
    this.#card = player.parts.part("proof-card");
    this.#picture = new ProofPicture(player.parts.part("proof"));
    this.#picture.onPoint = (id) => inspector.inspect(id, false);
    player.addEventListener("frame", () => this.#show());
    player.addEventListener("draw", () => this.#outline());
    player.timeline.algorithm.root.classList.add("provable");
    player.timeline.algorithm.root.addEventListener("click", (event) => {
      const id = intervalOf(event);
      if (id && player.scene.charging && !document.documentElement.hasAttribute("data-presenting")) this.#open(id);
    });
    preferences.addEventListener("panel", () => {
      document.documentElement.style.removeProperty("--side");
      this.#checkVisible();
    });
    // Presenting hides the panel too.
    new ResizeObserver(() => requestAnimationFrame(() => this.#checkVisible())).observe(this.#card);
  }

  #checkVisible() {
    const was = this.#visible;
    this.#visible = this.#card.offsetWidth > 0;
    if (this.#visible === was) return;
    this.#show();
    this.#outline();
  }

  /**
   * The column keeps the width of the panel that was open, or the clicked interval would slide from under the pointer.
   * @param {number} id
   */
  #open(id) {
    const root = document.documentElement;
    const width = getComputedStyle(root).getPropertyValue("--side");
    this.#choose(id);
    this.#stage.preferences.set({ panel: "proof" });
    root.style.setProperty("--side", width);
    // In one column the picture is below the fold, where nobody would find it.
    if (this.#card.getBoundingClientRect().top > innerHeight / 1.5) this.#card.scrollIntoView({ block: "center" });
  }

  /** @param {number} id 0 to follow the step */
  #choose(id) {
    this.#choice.set(this.#stage.player.scene, id);
    this.#show();
  }

  /** @param {number} by */
  #move(by) {
    const { held } = this.#stage.player.frame;
    const id = this.#heldId && held[held.indexOf(this.#heldId) + by];
    if (id) this.#choose(id);
  }

  #show() {
    if (!this.#visible) return;
    const { frame, parts } = this.#stage.player;
    const id = this.#choice.heldAt(frame);
    this.#heldId = id;
    this.#picture.show(frame, id);
    parts.part("proof-title").replaceChildren(...typeset(id ? `The line behind ${nameOf(id)}` : "The proof"));
    parts.commandButton("proof-left").ariaDisabled = String(!id || id === frame.held[0]);
    parts.commandButton("proof-right").ariaDisabled = String(!id || id === frame.held.at(-1));
    parts.commandButton("proof-follow").ariaPressed = String(!this.#choice.standsIn(frame.scene));
    this.#outline();
  }

  /** Show in the ALG lane which interval the picture is about. */
  #outline() {
    if (!this.#visible && !this.#outlined) return;
    const { bars } = this.#stage.player.timeline.algorithm;
    const id = this.#visible ? this.#heldId : 0;
    this.#outlined?.classList.remove("proved");
    bars.pin("proof", id);
    this.#outlined = bars.layer.get(id)?.element;
    this.#outlined?.classList.add("proved");
  }
}
