// The stage of a whole page, which can also be presented, and whose theme is stored.

import { ProofPanel } from "../player/proof/panel.js";
import { pageParts } from "./page.js";
import { Presenter } from "./presenter.js";
import { Preferences } from "./settings.js";
import { Stage } from "./stage.js";

/** @import { Scene } from "../player/types.js" */

export class PageStage extends Stage {
  /** @param {Scene} scene */
  constructor(scene) {
    const preferences = new Preferences();
    super(scene, pageParts, preferences);
    /** @type {Preferences} */
    this.preferences = preferences;
    this.presenter = new Presenter(this.player);
    Object.assign(this.commands, this.presenter.commands);
    if (pageParts.optionalPart("proof-card")) Object.assign(this.commands, new ProofPanel(this).commands);
    preferences.addEventListener("theme", () => this.recolour());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.recolour());
  }
}
