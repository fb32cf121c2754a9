// The thumbnails. A click chooses a slide, and a drag moves it.

import { html, setAttributes, setText } from "../player/dom.js";
import { part } from "../shell/page.js";

/** @import { Draft } from "./draft.js" */
/** @import { WorkedOut } from "./types.js" */

/**
 * @param {Draft} draft
 * @returns {(results: (WorkedOut | undefined)[]) => void} shows the talk as it now is
 */
export function connectStrip(draft) {
  const list = part("slides");
  let dragged = -1;
  let shown = -1;
  /** @param {Event} event */
  const indexOf = ({ target }) =>
    [...list.children].findIndex((item) => target instanceof Node && item.contains(target));

  list.addEventListener("click", (event) => indexOf(event) >= 0 && draft.choose(indexOf(event)));
  list.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.key === "Delete") draft.remove();
    else if (!by) return;
    else if (event.altKey) draft.move(draft.index, draft.index + by);
    else draft.choose(draft.index + by);
    event.preventDefault();
    list.children[draft.index]?.querySelector("button")?.focus();
  });
  list.addEventListener("dragstart", (event) => {
    dragged = indexOf(event);
    event.dataTransfer?.setData("text/plain", String(dragged + 1));
  });
  list.addEventListener("dragover", (event) => {
    const over = indexOf(event);
    if (dragged < 0 || over < 0) return;
    event.preventDefault();
    markDrop(over);
  });
  list.addEventListener("drop", (event) => {
    event.preventDefault();
    draft.move(dragged, indexOf(event));
  });
  list.addEventListener("dragend", () => {
    dragged = -1;
    markDrop(-1);
  });

  /** @param {number} over */
  function markDrop(over) {
    for (const [index, item] of [...list.children].entries()) {
      setAttributes(item, {
        "data-drop": index !== over || over === dragged ? "" : over < dragged ? "before" : "after",
      });
    }
  }

  return (results) => {
    const { slides } = draft.talk;
    while (list.children.length > slides.length) list.lastElementChild?.remove();
    while (list.children.length < slides.length) list.append(newItem());
    for (const [index, item] of [...list.children].entries()) {
      const [button, image, name] = item.querySelectorAll("button, img, span");
      const result = results[index];
      if (result) setAttributes(image, { src: result.thumbnail });
      setText(name, `${index + 1}. ${slides[index].title}${result?.problem ? " (has a fault)" : ""}`);
      setAttributes(button, {
        "aria-current": String(index === draft.index),
        tabindex: index === draft.index ? 0 : -1,
      });
      item.toggleAttribute("data-faulty", Boolean(result?.problem));
    }
    if (shown !== draft.index) list.children[draft.index]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    shown = draft.index;
  };
}

function newItem() {
  const button = html("button", { type: "button" }, html("img", { alt: "", draggable: "false" }), html("span"));
  return html("li", { draggable: "true" }, button);
}
