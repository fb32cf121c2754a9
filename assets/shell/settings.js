// A whole page's view settings. They style the page itself, and the theme is stored for all pages.

import { Kept } from "./kept.js";
import { ViewSettings } from "./view-settings.js";

/** @import { Settings } from "./types.js" */

export class Preferences extends ViewSettings {
  /** @type {Kept<{theme: Settings["theme"]}>} */
  #appearance = new Kept("appearance");

  constructor() {
    super(document);
    this.commands.theme = () => this.#switchTheme();
    // Added first, so that the page is restyled before any other listener looks at it.
    for (const name of ["theme", "panel", "welcome"]) this.addEventListener(name, () => this.#stylePage());
    this.#stylePage();
    this.restore({});
  }

  /** @param {Partial<Settings>} stored */
  restore(stored) {
    this.set({ ...stored, ...this.#appearance.read(({ theme }) => typeof theme === "string") });
  }

  #switchTheme() {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (this.values.theme || system) === "dark" ? "light" : "dark";
    this.set({ theme: next === system ? "" : next });
    this.#appearance.write({ theme: this.values.theme }, false);
  }

  #stylePage() {
    const { theme, panel, welcome } = this.values;
    Object.assign(document.documentElement.dataset, { theme, panel, welcome: String(welcome) });
  }
}
