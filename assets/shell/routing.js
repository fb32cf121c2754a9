// Buttons and keys, routed to named commands.

import { guardDoubleClicks } from "./double-clicks.js";

/** @import { Commands } from "./types.js" */

/** @type {Record<string, string>} */
const KEYS = {
  " ": "play",
  ArrowLeft: "back",
  ArrowRight: "forward",
  Home: "first",
  End: "last",
  PageDown: "next",
  PageUp: "previous",
  p: "present",
  l: "loop",
  b: "blank",
  ".": "blank",
  f: "full-screen",
  n: "notes",
  r: "restore",
  a: "switch-algorithm",
  "Shift+ArrowLeft": "pan-left",
  "Shift+ArrowRight": "pan-right",
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  0: "fit",
  "?": "help",
  Delete: "delete",
  Backspace: "delete",
  Escape: "deselect",
  "Ctrl+z": "undo",
  "Ctrl+Shift+z": "redo",
  "Ctrl+y": "redo",
  "Ctrl+s": "save",
};

/**
 * @param {Document | ShadowRoot} root it hears the clicks and keys within this
 * @param {Commands} own
 * @param {Record<string, string>} [ownKeys]
 */
export function routeCommands(root, own, ownKeys = {}) {
  /** @type {Commands} */
  const commands = { close: (button) => button.closest("dialog")?.close(), ...own };
  const keys = { ...KEYS, ...ownKeys };
  /** @type {Element | null} The control that has the focus only because it was clicked. */
  let clicked = null;

  guardDoubleClicks(root);
  root.addEventListener("click", (event) => {
    if (event.target instanceof HTMLDialogElement) event.target.close();
    const button = event.target instanceof Element ? event.target.closest("[data-command]") : null;
    if (button instanceof HTMLElement) commands[String(button.dataset.command)](button);
  });
  root.addEventListener("pointerup", (event) => {
    const control = event.target instanceof Element ? event.target.closest("button, select") : null;
    if (!control?.closest("dialog")) clicked = control;
  });

  root.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent)) return;
    if (event.key === "Tab") clicked = null;
    const command = keys[chord(event)];
    if (!commands[command] || event.altKey || root.querySelector("dialog[open]")) return;
    if (event.target instanceof Element && needsKey(event.target, command, event.target === clicked)) return;
    event.preventDefault();
    commands[command](document.body);
  });
}

/** @param {KeyboardEvent} event */
function chord({ key, ctrlKey, metaKey, shiftKey }) {
  if (ctrlKey || metaKey) return `Ctrl+${shiftKey ? "Shift+" : ""}${key.toLowerCase()}`;
  return shiftKey && key.length > 1 ? `Shift+${key}` : key.length > 1 ? key : key.toLowerCase();
}

/**
 * Whether the focused control has its own use for a key. After a click, Space still means play or pause.
 * @param {Element} control
 * @param {string} command
 * @param {boolean} wasClicked
 */
function needsKey(control, command, wasClicked) {
  if (command === "save") return false;
  if (control.matches("textarea, input:not([type=range])")) {
    // In the list, the page's undo takes over once nothing typed is waiting.
    return !(["undo", "redo"].includes(command) && control.closest("tr[data-row]:not(.typed)"));
  }
  // Letters search a menu, and keys scroll what has been tabbed to for that.
  if (control.matches("select")) return !wasClicked && !["undo", "redo", "help", "next", "previous"].includes(command);
  if (control.matches(".sideways")) return true;
  return command === "play" && control.matches("button") && !wasClicked;
}
