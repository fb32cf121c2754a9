// The menu from which a speaker switches the algorithm while presenting.

import { field } from "./fields.js";

/** @import { Presenter } from "./presenter.js" */

/**
 * @param {Presenter} presenter
 * @param {(algorithm: string) => unknown} choose
 */
export function connectLiveMenu(presenter, choose) {
  const menu = field("live-algorithm");
  menu.addEventListener("change", () => {
    // The next key is for the talk again.
    menu.blur();
    choose(menu.value);
  });
  return {
    /** @param {string} algorithm */
    show(algorithm) {
      menu.value = algorithm.split(":")[0];
      menu.value ||= "";
    },
    open() {
      if (!presenter.presenting) return;
      menu.focus();
      try {
        menu.showPicker();
      } catch {
        // An older browser. The arrow keys work in the closed menu.
      }
    },
  };
}
