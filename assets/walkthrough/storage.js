// The workspace in the browser's storage. Each tab has its own copy, so two tabs cannot overwrite each other's
// work; a new tab starts from the one saved last.

/** @import { Doc, Stored } from "./types.js" */

export const VERSION = 1;
const KEY = "aois.workspace";
const RESCUE_KEY = "aois.unreadable";
// Browsers allow about five million characters in all.
const HISTORY_CHARACTERS = 1_000_000;

/** @returns {string | null} */
export function readStored() {
  try {
    return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
  } catch {
    return null; // storage is switched off; saving will say so
  }
}

/**
 * @param {string} text
 * @returns {Stored | null} null if it is damaged, or from a later version
 */
export function parseStored(text) {
  try {
    const stored = JSON.parse(text);
    const documents = [stored.document, ...stored.past, ...stored.future];
    const whole = documents.every(({ source }) => Array.isArray(source.intervals) || typeof source.text === "string");
    const drafts = [...new Map(stored.drafts)].flat().every((draft) => typeof draft === "string");
    return stored.version === VERSION && whole && drafts && Array.isArray(stored.view) && stored.settings
      ? stored
      : null;
  } catch {
    return null;
  }
}

/**
 * @param {Stored} stored
 * @returns {boolean} whether it was saved
 */
export function writeStored(stored) {
  const trimmed = { ...stored, past: nearest(stored.past.toReversed()).reverse(), future: nearest(stored.future) };
  return [trimmed, { ...stored, past: [], future: [] }].some((attempt) => {
    try {
      const text = JSON.stringify(attempt);
      sessionStorage.setItem(KEY, text);
      localStorage.setItem(KEY, text);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * Put work that cannot be opened where saving will not overwrite it.
 * @param {string} text
 */
export function rescue(text) {
  try {
    localStorage.setItem(`${RESCUE_KEY}.${Date.now()}`, text);
  } catch {
    // No room: the notice still offers it as a download.
  }
}

/**
 * As many documents from the front as there is room for.
 * @param {Doc[]} documents
 */
function nearest(documents) {
  let room = HISTORY_CHARACTERS;
  const tooMany = documents.findIndex((document) => {
    room -= JSON.stringify(document).length;
    return room < 0;
  });
  return tooMany < 0 ? documents : documents.slice(0, tooMany);
}
