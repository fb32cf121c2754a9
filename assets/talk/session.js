// The chosen slide and the undo history, kept for this tab, so that they outlast a visit to the walkthrough.

/** @import { State } from "./types.js" */

const KEY = "aois.talk-history";
const VERSION = 1;
// Browsers allow about five million characters, and the walkthrough needs some.
const MOST_CHARACTERS = 2_000_000;

/** @returns {State[]} the earliest first, and ending with the state that was current */
export function recallStates() {
  try {
    const { version, states } = JSON.parse(sessionStorage.getItem(KEY) ?? "");
    /** @param {State} state */
    const isWhole = ({ talk, index }) => Array.isArray(talk.slides) && Number.isInteger(index);
    return version === VERSION && states.every(isWhole) ? states : [];
  } catch {
    return [];
  }
}

/** @param {State[]} states as many of the latest as there is room for are kept */
export function rememberStates(states) {
  const texts = [];
  let room = MOST_CHARACTERS;
  for (const state of states.toReversed()) {
    const text = JSON.stringify(state);
    room -= text.length;
    if (room < 0) break;
    texts.unshift(text);
  }
  try {
    sessionStorage.setItem(KEY, `{"version":${VERSION},"states":[${texts}]}`);
  } catch {
    // The talk itself is stored apart from this, and says so if it cannot be.
  }
}
