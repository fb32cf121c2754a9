// A browser takes the focus from whatever is hidden, and `dcc.Loading` hides a timeline during each callback.
// This gives the focus back afterwards, so that the keys go on working.

export class FocusKeeper {
  #app;
  #frame = 0;
  #listening = new AbortController();

  /** @param {HTMLElement} app the timeline's outermost element that can have the focus */
  constructor(app) {
    this.#app = app;
    const options = { capture: true, signal: this.#listening.signal };
    app.addEventListener(
      "focusout",
      ({ target, relatedTarget }) => {
        if (!relatedTarget && !isVisible(app)) this.focus(/** @type {HTMLElement | SVGElement} */ (target));
      },
      options,
    );
    document.addEventListener("focusin", () => this.#stopWaiting(), options);
    // A press on the spinner that covers the timeline is not a move elsewhere.
    document.addEventListener(
      "pointerdown",
      (event) => this.#frame && !isOver(app, event) && this.#stopWaiting(),
      options,
    );
  }

  /**
   * Take the focus as soon as the timeline is visible, unless the user goes elsewhere first.
   * @param {HTMLElement | SVGElement} [element] the part to focus, if it still can be
   */
  focus(element = this.#app) {
    this.#stopWaiting();
    if (!isVisible(this.#app)) {
      // No event tells of a change in visibility.
      this.#frame = requestAnimationFrame(() => this.focus(element));
      return;
    }
    element.focus({ preventScroll: true });
    if (!this.#app.matches(":focus-within")) this.#app.focus({ preventScroll: true });
  }

  close() {
    this.#stopWaiting();
    this.#listening.abort();
  }

  #stopWaiting() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }
}

/** @param {Element} element */
function isVisible(element) {
  return element.getClientRects().length > 0 && getComputedStyle(element).visibility === "visible";
}

/**
 * @param {Element} element
 * @param {MouseEvent} event
 */
function isOver(element, { clientX, clientY }) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return clientX > left && clientX < right && clientY > top && clientY < bottom;
}
