// Having the server deal the class's sheets in batches, and then asking for the file that is made of them.

import { course, rosterInUse } from "./course.js";
import { fill, pressed } from "./dash.js";

/** @import { Dealt } from "./types.js" */

/** The sheets of this assignment so far, by student. They serve each of the downloads. */
let dealt = { assignment: "", sheets: /** @type {Record<string, object>} */ ({}) };
/** @type {{course: object, handout: string} | null} */
let request = null;

/**
 * @param {number[]} _clicks
 * @param {string | null} assignment
 */
export function askForHandout(_clicks, assignment) {
  const handout = pressed()?.handout;
  if (!handout) return;
  if (!assignment) return report("", "The assignment has a fault; see step 1.");
  if (assignment !== dealt.assignment) dealt = { assignment, sheets: {} };
  request = { course: { assignment, roster: { ...rosterInUse(), known: course.known } }, handout };
  if (handout === "autograder") finish();
  else deal("Making the variants…");
}

/** @param {Dealt} reply */
export function keepDealt({ sheets, left, pause, problem }) {
  if (problem) return report("", problem);
  Object.assign(dealt.sheets, sheets);
  if (pause) setTimeout(deal, pause, "The server is busy. Trying again…");
  else if (left) deal(`Making the variants: ${left.toLocaleString("en")} to go…`);
  else finish();
}

/** @param {string} status */
function deal(status) {
  report(status);
  fill("dealing", { course: request?.course, known: Object.keys(dealt.sheets), attempt: Date.now() });
}

function finish() {
  report("");
  fill("handout-request", { ...request, sheets: dealt.sheets, attempt: Date.now() });
}

/**
 * @param {string} status
 * @param {string | null} [problem]
 */
function report(status, problem = null) {
  dash_clientside.set_props("handout-status", { children: status });
  dash_clientside.set_props("handout-problem", { children: problem });
}
