// Messages that float over the page, and those shown beside the field that caused them.

import { html } from "../player/dom.js";
import { part } from "./page.js";

/** @import { Failure } from "./types.js" */

const INFO_MS = 7000;

/** @type {Map<string, HTMLElement>} */
const showing = new Map();

/**
 * Show a message in place of the last one on its topic. Only plain information leaves by itself.
 * @param {"info" | "error" | "connection" | "storage"} topic
 * @param {string} text
 * @param {{label: string, run: () => void}} [action]
 */
export function notify(topic, text, action) {
  dismiss(topic);
  const notice = html(
    "div",
    { class: `notice ${topic}`, role: topic === "info" ? "status" : "alert" },
    html("p", {}, text),
  );
  const close = html("button", { class: "button quiet icon-only", "data-icon": "close", "aria-label": "Dismiss" });
  close.addEventListener("click", () => notice.remove());
  if (action) {
    const button = notice.appendChild(html("button", { class: "button small" }, action.label));
    button.addEventListener("click", () => {
      notice.remove();
      action.run();
    });
  }
  notice.append(close);
  part("notices").append(notice);
  showing.set(topic, notice);
  if (topic === "info") setTimeout(() => notice.remove(), INFO_MS);
}

/** @param {Parameters<typeof notify>[0]} topic */
export function dismiss(topic) {
  showing.get(topic)?.remove();
}

/** @param {Failure} failure */
export function sentenceOf({ message }) {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? "" : ".");
}

/**
 * Tell the user of a failure, if there is one that matters.
 * @param {Failure | null | undefined} failure
 * @param {string} [context] what failed, as a sentence
 * @param {Parameters<typeof notify>[2]} [action]
 */
export function report(failure, context = "", action = undefined) {
  if (failure && !failure.superseded) notify("error", `${context} ${sentenceOf(failure)}`.trim(), action);
}
