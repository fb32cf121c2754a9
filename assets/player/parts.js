// Finds the pieces of the layout by their `data-` hooks, within one page or one embedded timeline.

/** @typedef {ReturnType<typeof partsOf>} Parts */

/**
 * @param {Document | ShadowRoot} root
 * @param {ParentNode} [within] where to look, if the root has more than one layout
 */
export function partsOf(root, within = root) {
  /** @type {Map<string, HTMLElement>} */
  const found = new Map();

  /** @param {string} selector */
  function find(selector) {
    const element = within.querySelector(selector);
    if (!(element instanceof HTMLElement)) throw new Error(`The page lacks ${selector}`);
    return element;
  }

  /**
   * Each step looks up dozens of parts, in a page that can have thousands of elements.
   * @param {string} selector
   */
  function remembered(selector) {
    if (!found.get(selector)?.isConnected) found.set(selector, find(selector));
    return /** @type {HTMLElement} */ (found.get(selector));
  }

  return {
    root,
    find,
    /** @param {string} name */
    part: (name) => remembered(`[data-part="${name}"]`),
    /** @param {string} name a part that not every layout has */
    optionalPart(name) {
      const selector = `[data-part="${name}"]`;
      return found.has(selector) || within.querySelector(selector) ? remembered(selector) : null;
    },
    /** @param {string} name */
    statistic: (name) => remembered(`[data-stat="${name}"]`),
    /** @param {string} command */
    commandButton: (command) => /** @type {HTMLButtonElement} */ (remembered(`[data-command="${command}"]`)),
  };
}
