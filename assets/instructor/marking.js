// Feeding the plan's tasks to the server in batches. A task whose result is stored already is not sent again.

import { course, keep } from "./course.js";
import { fill, showProgress } from "./dash.js";
import { isReceiving } from "./receiving.js";

/** @import { Marked, Plan, Task } from "./types.js" */

const BATCH_TASKS = 120;
const BATCH_CHARACTERS = 1_500_000;

/** @type {Plan | null} */
let plan = null;
/** The last plan that was completed, whose marks are on show. @type {Plan | null} */
let shown = null;

/** @param {Plan | null} next */
export function follow(next) {
  plan = next;
  advance();
}

/** @param {Marked} reply */
export function keepMarked({ results, pause, problem }) {
  keep({ results: { ...course.results, ...results } });
  if (!problem) return void setTimeout(advance, pause ?? 0);
  showProgress(`Marking has stopped. ${problem}`);
}

export function advance() {
  const tasks = plan?.tasks ?? [];
  const pending = tasks.filter(([name]) => !(name in course.results));
  const submissions = tasks.filter(([, task]) => task.submission.files.length).length;
  const counted = `${submissions.toLocaleString("en")} submission${submissions === 1 ? "" : "s"}`;
  const share = pending.length ? 1 - pending.length / tasks.length : undefined;
  if (!isReceiving()) showProgress(pending.length ? `Marking ${counted}…` : plan ? `${counted}.` : "", share);
  dash_clientside.set_props("review", { className: pending.length ? "review earlier" : "review" });
  if (plan && pending.length) {
    const batch = firstThatFit(pending.slice(0, BATCH_TASKS));
    const texts = textsOf(batch.map(([, task]) => task));
    return fill("batch", { course: plan.course, tasks: Object.fromEntries(batch), texts, attempt: Date.now() });
  }
  dash_clientside.set_props("review", { hidden: !plan });
  const isNew =
    JSON.stringify(shown?.tasks.map(([name]) => name)) !== JSON.stringify(plan?.tasks.map(([name]) => name));
  shown = plan;
  if (!plan || (tasks.length && !isNew)) return;
  keep({ results: Object.fromEntries(tasks.map(([name]) => [name, course.results[name]])) });
  if (course.carried.length) carryOverrides();
  fill("marks", marks(false));
  dispatchEvent(new Event("aois:marks"));
}

function carryOverrides() {
  const overrides = structuredClone(course.overrides);
  for (const [key, number] of course.carried) {
    const mark = Object.values(course.results).find((result) => result.key === key)?.marks[Number(number) - 1];
    if (mark) overrides[key][number].digest = mark.digest;
  }
  keep({ overrides, carried: [] });
  fill("overrides", overrides);
}

/**
 * The marks on show. The feedback is most of their size, and only its own download needs it.
 * @param {boolean} withFeedback
 */
export function marks(withFeedback) {
  const results = (shown?.tasks ?? []).map(([name]) => course.results[name]);
  return { course: shown?.course, results: withFeedback ? results : results.map((r) => ({ ...r, feedback: [] })) };
}

/** Whether the marks on show are those of the course as it is now. */
export const areMarksCurrent = () => shown !== null && shown === plan && !isReceiving();

/** @param {string} key */
export function submissionOf(key) {
  const task = shown?.tasks.find(([, each]) => each.submission.key === key)?.[1] ?? null;
  return { task, texts: textsOf(task ? [task] : []) };
}

/**
 * At least one, so that marking always gets on.
 * @param {[string, Task][]} tasks
 */
function firstThatFit(tasks) {
  let room = BATCH_CHARACTERS;
  return tasks.filter(([, task], index) => {
    for (const { file } of task.submission.files) room -= course.texts[file.digest]?.length ?? 0;
    return room >= 0 || index === 0;
  });
}

/**
 * The server treats a file whose text is left out as one that cannot be read.
 * @param {Task[]} tasks
 */
function textsOf(tasks) {
  let room = BATCH_CHARACTERS;
  const digests = new Set(tasks.flatMap((task) => task.submission.files.map(({ file }) => file.digest)));
  const entries = [...digests].filter((each) => each in course.texts).map((each) => [each, course.texts[each]]);
  return Object.fromEntries(
    entries.filter(([, text]) => {
      room -= text.length;
      return room >= 0;
    }),
  );
}
