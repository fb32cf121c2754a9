// A whole page's buttons and keys.

import { dialog } from "./fields.js";
import { part } from "./page.js";
import { routeCommands } from "./routing.js";

/** @import { Commands } from "./types.js" */

export function pageIsReady() {
  part("app").dataset.ready = "";
}

/**
 * @param {Commands} own
 * @param {Record<string, string>} [ownKeys]
 */
export function connectCommands(own, ownKeys = {}) {
  routeCommands(document, { help: () => dialog("help").showModal(), ...own }, ownKeys);
}
