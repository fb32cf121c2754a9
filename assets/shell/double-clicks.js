// The first click of a double click may put something else under the pointer: a dialog, a link, the next row's
// button. The user aimed at none of those, so the second click is dropped.

const CONTROLS = "a, button, input, label, select, summary, textarea";

/** @typedef {{control: Element | null, box?: DOMRect}} Press */

/** @param {Document | ShadowRoot} root */
export function guardDoubleClicks(root) {
  /** @type {[before: Press, latest: Press]} */
  let presses = [{ control: null }, { control: null }];
  let hasStrayed = false;

  /** @param {Event} event */
  function notePress({ target }) {
    // A dialog is itself the target only on its backdrop.
    const control = target instanceof HTMLDialogElement ? target : /** @type {Element} */ (target).closest(CONTROLS);
    presses = [presses[1], { control, box: control?.getBoundingClientRect() }];
  }

  /** @param {Event} event */
  function dropIfStray(event) {
    // A click from the keyboard has a count of 0.
    if (!(event instanceof MouseEvent) || !event.detail) return;
    const [before, latest] = presses;
    // Two quick taps on neighbouring buttons can count as a double click, and both are meant.
    const hasStayed = !before.box || contains(before.box, event);
    hasStrayed = event.detail > 1 && (hasStrayed || (hasStayed && !isSame(before.control, latest.control)));
    // A row's button stays in place, but now acts on another interval.
    const isOtherRow = event.detail === 2 && hasStayed && latest.control?.matches("tr[data-row] button");
    if (!hasStrayed && !isOtherRow) return;
    event.preventDefault();
    event.stopPropagation();
  }

  root.addEventListener("pointerdown", notePress, true);
  for (const type of ["mousedown", "click", "dblclick"]) root.addEventListener(type, dropIfStray, true);
}

/**
 * A control that has been drawn afresh is still the same one.
 * @param {Element | null} one
 * @param {Element | null} other
 */
const isSame = (one, other) => one === other || Boolean(one?.isEqualNode(other));

/**
 * @param {DOMRect} box
 * @param {MouseEvent} event
 */
const contains = ({ left, right, top, bottom }, { clientX, clientY }) =>
  left - 1 <= clientX && clientX <= right && top - 1 <= clientY && clientY <= bottom;
