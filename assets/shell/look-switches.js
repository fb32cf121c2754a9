// The switches for which lanes and figures a picture has.

import { part } from "./page.js";

/** @import { Look, Scene } from "../player/types.js" */

/**
 * @param {string} name of their part
 * @param {(look: Look) => void} change is given the list that has changed
 * @returns {(look: Look, scene: Scene) => void} shows a look
 */
export function connectLookSwitches(name, change) {
  const switches = [...part(name).querySelectorAll("button")];
  for (const button of switches) {
    button.addEventListener("click", () => {
      const { key } = button.dataset;
      button.ariaPressed = String(button.ariaPressed !== "true");
      const on = switches.filter((each) => each.dataset.key === key && each.ariaPressed === "true");
      change({ [String(key)]: [...(key === "lanes" ? ["arrivals"] : []), ...on.map((each) => each.dataset.name)] });
    });
  }
  return (look, { charging, memory, compared, fee }) => {
    /** @type {Record<string, unknown>} What not every run has. */
    const has = { charges: charging, tallies: charging, memory, compared, fees: fee, net: fee };
    for (const button of switches) {
      const { key, name = "" } = button.dataset;
      /** @type {string[] | undefined} */
      const listed = key === "lanes" ? look.lanes : look.figures;
      button.ariaPressed = String(listed?.includes(name) ?? true);
      button.hidden = name in has && !has[name];
    }
  };
}
