// Menus that drop from a button. They are `details` elements, which only need closing.

/** @import { Parts } from "../player/parts.js" */

/** @param {Parts} parts */
export function connectMenus({ root, part }) {
  const openMenus = () => /** @type {HTMLDetailsElement[]} */ ([...root.querySelectorAll("details.menu[open]")]);
  part("app").addEventListener("pointerdown", (event) => {
    for (const menu of openMenus()) menu.open = event.composedPath().includes(menu);
  });
  part("app").addEventListener("focusin", (event) => {
    const isInDialog = event.target instanceof Element && event.target.closest("dialog");
    for (const menu of isInDialog ? [] : openMenus()) menu.open = event.composedPath().includes(menu);
  });
  part("app").addEventListener("keydown", ({ key }) => {
    for (const menu of key === "Escape" ? openMenus() : []) {
      menu.open = false;
      menu.querySelector("summary")?.focus();
    }
  });
}
