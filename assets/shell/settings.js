// How the user likes to look at things. Buttons with `data-setting` change these and show their state.

import { Kept } from "./kept.js";

/** @import { Commands, Settings } from "./types.js" */

export const SPEEDS = ["0.5", "1", "2", "4", "16", "64"];

/** @type {{[Name in keyof Settings]: Settings[Name][]}} What each may be; the first is the default. */
const ALLOWED = {
  axis: ["scale", "even"],
  optimum: ["hindsight", "prefix"],
  chain: [false, true],
  snapGrid: [true, false],
  snapEnds: [true, false],
  speed: ["1", ...SPEEDS],
  panel: ["explain", "list", "script", "rule"],
  theme: ["", "light", "dark"],
  welcome: [true, false],
};

/** Dispatches an event named after each setting that changes, and then "change". */
export class Preferences extends EventTarget {
  values = /** @type {Settings} */ (
    /** @type {unknown} */ (Object.fromEntries(Object.entries(ALLOWED).map(([name, [first]]) => [name, first])))
  );

  /** @type {Kept<{theme: Settings["theme"]}>} All pages share it. */
  #appearance = new Kept("appearance");

  constructor() {
    super();
    this.restore({});
  }

  /** @param {Partial<Settings>} stored */
  restore(stored) {
    this.set({ ...stored, ...this.#appearance.read(({ theme }) => typeof theme === "string") });
  }

  /** @type {Commands} */
  commands = {
    set: ({ dataset }) => this.set({ [String(dataset.setting)]: dataset.value }),
    toggle: ({ dataset }) =>
      this.set({ [String(dataset.setting)]: !Reflect.get(this.values, String(dataset.setting)) }),
    theme: () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const next = (this.values.theme || system) === "dark" ? "light" : "dark";
      this.set({ theme: next === system ? "" : next });
      this.#appearance.write({ theme: this.values.theme }, false);
    },
  };

  /** @param {Partial<Settings>} changes unknown names and values are ignored, since they may come from storage */
  set(changes) {
    const changed = Object.entries(changes).filter(
      ([name, value]) => Reflect.get(ALLOWED, name)?.includes?.(value) && value !== Reflect.get(this.values, name),
    );
    Object.assign(this.values, Object.fromEntries(changed));
    this.#reflect();
    for (const [name] of changed) this.dispatchEvent(new Event(name));
    if (changed.length) this.dispatchEvent(new Event("change"));
  }

  #reflect() {
    const { theme, panel, welcome } = this.values;
    Object.assign(document.documentElement.dataset, { theme, panel, welcome: String(welcome) });
    for (const button of document.querySelectorAll(".toggle[data-setting], [data-command=set]")) {
      const value = Reflect.get(this.values, String(button.getAttribute("data-setting")));
      button.ariaPressed = String(String(value) === (button.getAttribute("data-value") ?? "true"));
    }
  }
}
