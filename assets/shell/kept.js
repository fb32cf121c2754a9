// Small things in the browser's storage. What cannot be opened is set aside, never overwritten.

import { notify } from "./notices.js";

const VERSION = 1;

/** @template Value */
export class Kept {
  #warned = false;

  /** @param {string} name */
  constructor(name) {
    this.key = `aois.${name}`;
  }

  /**
   * @param {(value: Value) => unknown} isWhole may throw
   * @returns {Value | null}
   */
  read(isWhole) {
    let text = null;
    try {
      text = localStorage.getItem(this.key);
      const stored = JSON.parse(text ?? "null");
      if (stored?.version === VERSION && isWhole(stored.value)) return stored.value;
    } catch {
      // Storage is switched off, or the text is damaged.
    }
    if (text !== null) {
      if (rescue(text)) localStorage.removeItem(this.key);
      notify("storage", "What this page had stored is damaged, or from a newer aois. It has been set aside.");
    }
    return null;
  }

  /**
   * @param {Value} value
   * @param {boolean} [matters] whether the user should hear of a failure
   * @returns {boolean} whether it was stored
   */
  write(value, matters = true) {
    try {
      localStorage.setItem(this.key, JSON.stringify({ version: VERSION, value }));
      return true;
    } catch {
      if (matters && !this.#warned) notify("storage", "This browser will not store your work on this page.");
      this.#warned = true;
      return false;
    }
  }
}

/**
 * Put text that cannot be opened where saving will not overwrite it.
 * @param {string} text
 * @returns {boolean} whether there was room
 */
export function rescue(text) {
  try {
    localStorage.setItem(`aois.unreadable.${Date.now()}`, text);
    return true;
  } catch {
    return false;
  }
}
