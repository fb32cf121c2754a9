// How the user likes to look at things. Buttons with `data-setting` change these and show their state.

/** @import { Commands, Settings } from "./types.js" */

export const SPEEDS = ["0.5", "1", "2", "4", "16", "64"];

/** @type {{[Name in keyof Settings]: Settings[Name][]}} What each may be; the first is the default. */
const ALLOWED = {
  axis: ["scale", "even"],
  optimum: ["hindsight", "prefix"],
  chain: [false, true],
  future: [false, true],
  snapGrid: [true, false],
  snapEnds: [true, false],
  speed: ["1", ...SPEEDS],
  panel: ["explain", "proof", "list", "script", "rule"],
  theme: ["", "light", "dark"],
  welcome: [true, false],
};

/** Dispatches an event named after each setting that changes, and then "change". */
export class ViewSettings extends EventTarget {
  values = /** @type {Settings} */ (
    /** @type {unknown} */ (Object.fromEntries(Object.entries(ALLOWED).map(([name, [first]]) => [name, first])))
  );

  #root;

  /** @param {ParentNode} root where its buttons are */
  constructor(root) {
    super();
    this.#root = root;
    this.#reflect();
  }

  /** @type {Commands} */
  commands = {
    set: ({ dataset }) => this.set({ [String(dataset.setting)]: dataset.value }),
    toggle: ({ dataset }) =>
      this.set({ [String(dataset.setting)]: !Reflect.get(this.values, String(dataset.setting)) }),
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
    for (const button of this.#root.querySelectorAll(".toggle[data-setting], [data-command=set]")) {
      const value = Reflect.get(this.values, String(button.getAttribute("data-setting")));
      button.ariaPressed = String(String(value) === (button.getAttribute("data-value") ?? "true"));
    }
  }
}
