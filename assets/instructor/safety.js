// Asking the browser to keep the course, and saying how safe it is.

import { course } from "./course.js";

const ONLY_HERE = "Your assignments, marks and comments exist only in this browser; the server has no copy.";
const MAY_GO = "It has not promised to keep them: Safari deletes them after a week away.";
const ADVICE = "Save each file, and download its Gradebook and Feedback.";

let hasAsked = false;

export async function protectStorage() {
  // Firefox puts the question to the user, so it waits until there is something to lose.
  const isWorthAsking = !hasAsked && Boolean(course.roster.name || course.files.length);
  hasAsked ||= isWorthAsking;
  // There is no navigator.storage on a plain http:// address.
  show(await navigator.storage?.persisted().catch(() => false));
  if (isWorthAsking) show(await navigator.storage?.persist().catch(() => false));
}

/** @param {boolean | undefined} isPersistent */
function show(isPersistent) {
  const sentences = isPersistent ? [ONLY_HERE, ADVICE] : [ONLY_HERE, MAY_GO, ADVICE];
  dash_clientside.set_props("safety", { children: sentences.join(" ") });
}
