// For a page made of Dash's own controls and callbacks: what Dash leaves undone.

import { dismiss, notify } from "../shell/notices.js";

/** @type {Record<number, string>} */
const FAILURES = {
  413: "This is too large to send to the server.",
  500: "The server failed while working on this.",
};

/** @param {() => void} onFailure called when a callback gets no reply from the server */
export function connectForms(onFailure) {
  // dashapp/app.py has Dash send this event. Dash itself would only write the failure to the console.
  addEventListener("aois:failure", (event) => {
    const { status = 0 } = /** @type {CustomEvent<{status?: number}>} */ (event).detail;
    notify("connection", FAILURES[status] ?? "The server cannot be reached.");
    onFailure();
  });
  addEventListener("click", (event) => {
    if (event.target instanceof Element && event.target.closest("main button")) dismiss("connection");
  });
  addEventListener("click", closeOnChosenOption, { capture: true });
  addEventListener("keydown", ({ key, target, repeat, isComposing }) => {
    if (key !== "Enter" || repeat || isComposing || !(target instanceof Element)) return;
    if (target.matches("input[type=text]")) primaryButton(target)?.click();
  });
  new MutationObserver(() => {
    // A button that is disabled while it has the focus would drop it.
    if (document.activeElement?.matches(":disabled")) primaryButton(document.activeElement)?.focus();
    document.body.classList.toggle("busy", document.querySelector("._dash-loading-callback") !== null);
    repairAccessibility();
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["aria-selected", "disabled"] });
}

/**
 * @param {Element} control
 * @returns {HTMLElement | null | undefined} the main button of the control's form
 */
function primaryButton(control) {
  return control.closest(".dash-form")?.querySelector("button.primary");
}

/**
 * Dash closes a dropdown only when its value changes, or on Escape.
 * @param {Event} event
 */
function closeOnChosenOption({ target }) {
  if (target instanceof Element && target.matches(".dash-dropdown-option.selected input")) {
    target.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
  }
}

/** Dash 4's checklists and dropdowns mislead screen readers, and have no properties with which to correct that. */
function repairAccessibility() {
  // The options are real checkboxes and radio buttons, which these roles would hide.
  for (const element of document.querySelectorAll(".dash-options-list, .dash-options-list-option")) {
    element.removeAttribute("role");
    element.removeAttribute("aria-selected");
  }
  // An upload's own input has no name.
  for (const input of document.querySelectorAll("main input[type=file]:not([aria-label])")) {
    input.setAttribute("aria-label", input.parentElement?.querySelector("strong, .button")?.textContent ?? "File");
  }
  // A dropdown is named by its value alone, and is reached through an unnamed input, which the stylesheet hides.
  for (const element of document.querySelectorAll(".dash-dropdown, .dash-dropdown-content")) {
    element.removeAttribute("aria-labelledby");
    element.setAttribute("aria-label", element.closest(".field")?.firstElementChild?.textContent ?? "");
    if (element.matches("button")) {
      element.setAttribute("role", "combobox");
      element.setAttribute("aria-haspopup", "dialog");
      element.setAttribute("tabindex", "0");
    }
  }
}
