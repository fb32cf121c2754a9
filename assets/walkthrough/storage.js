// The workspace in the browser's storage. Each tab has its own copy, so two tabs cannot overwrite each other's
// work; a new tab starts from the one saved last.

import { oncePer } from "../player/dom.js";
import { WORKSPACE_KEY } from "../shell/stored-document.js";

/** @import { Doc, Stored } from "../shell/types.js" */

export const VERSION = 1;
// Browsers allow about five million characters in all.
const HISTORY_CHARACTERS = 1_000_000;

/** @type {(source: Doc["source"]) => string} A source is never changed in place, and can be large. */
const sourceText = oncePer((source) => JSON.stringify(source));

/** @param {Doc} document */
const documentText = ({ source, ...rest }) => `${JSON.stringify(rest).slice(0, -1)},"source":${sourceText(source)}}`;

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
export function writeStored({ document, past, future, ...rest }) {
  const start = `${JSON.stringify(rest).slice(0, -1)},"document":${documentText(document)}`;
  const history = `"past":[${nearest(past.toReversed()).reverse()}],"future":[${nearest(future)}]`;
  return [history, '"past":[],"future":[]'].some((attempt) => {
    try {
      const text = `${start},${attempt}}`;
      sessionStorage.setItem(WORKSPACE_KEY, text);
      localStorage.setItem(WORKSPACE_KEY, text);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * As many documents from the front as there is room for, as JSON.
 * @param {Doc[]} documents
 */
function nearest(documents) {
  let room = HISTORY_CHARACTERS;
  const texts = [];
  for (const document of documents) {
    room -= sourceText(document.source).length + (document.rule?.length ?? 0);
    if (room < 0) break;
    texts.push(documentText(document));
  }
  return texts;
}
