// What a person does to the marks. Each change is stored at once, and only then sent to the server to be shown.

import { notify } from "../shell/notices.js";
import { course, keep } from "./course.js";
import { fill, pressed } from "./dash.js";
import { areMarksCurrent, marks, submissionOf } from "./marking.js";

/** @import { Course } from "./types.js" */

/** @typedef {{override: "points" | "comment", of: string, number: number, digest: string}} FieldId */

const TYPING_PAUSE_MS = 400;
let timer = 0;

/** @param {Partial<Course["table_view"]>} changes */
function changeView(changes) {
  keep({ table_view: { ...course.table_view, ...changes } });
  fill("table-view", course.table_view);
}

/** @param {string} key */
function open(key) {
  changeView({ selected: key });
  reopen();
  document.getElementById("student")?.scrollTo(0, 0);
  if (matchMedia("(max-width: 1000px)").matches) document.getElementById("student")?.scrollIntoView();
}

/** Show the chosen student with the marks as they are now. */
export function reopen() {
  const key = course.table_view.selected;
  if (key) fill("opened", { key, marks: marks(false), overrides: course.overrides, ...submissionOf(key) });
}

/**
 * @param {string[]} values
 * @param {FieldId[]} ids
 * @param {number} [confirmed] the question whose mark is to stand as it is
 */
function keepTyped(values, ids, confirmed) {
  const overrides = structuredClone(course.overrides);
  for (const [index, { override: field, of, number, digest }] of ids.entries()) {
    const [before, typed] = [overrides[of]?.[number], values[index].trim()];
    if (typed === (before?.[field] ?? "") && confirmed !== number) continue;
    // A comment does not confirm a mark that was given to an earlier answer.
    const isConfirming = field === "points" || !before?.points || confirmed === number;
    if (isConfirming && before && before.digest !== digest)
      dash_clientside.set_props({ stale: number }, { hidden: true });
    const seen = isConfirming ? { digest, comment_digest: digest } : { comment_digest: digest };
    overrides[of] = { ...overrides[of], [number]: { ...before, [field]: typed, ...seen } };
  }
  if (JSON.stringify(overrides) === JSON.stringify(course.overrides)) return;
  keep({ overrides });
  clearTimeout(timer);
  timer = setTimeout(() => fill("overrides", course.overrides), TYPING_PAUSE_MS);
}

/**
 * Dash may call back some frames after a key is pressed, by when the page may have been left.
 * @param {Event} event
 */
export function keepAsTyped({ target }) {
  const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  if (isField && target.id.includes('"override":')) keepTyped([target.value], [JSON.parse(target.id)]);
}

export const reviewing = {
  sortBy() {
    const sort = pressed()?.sort;
    if (sort) changeView({ sort, page: 0 });
  },

  /** @param {[number[], {page: number}]} values */
  turnPage(...[, { page }]) {
    changeView({ page: Math.max(0, page + Number(pressed()?.turn ?? 0)) });
  },

  toFirstPage: () => changeView({ page: 0 }),

  openRow() {
    const key = pressed()?.row;
    if (key) open(key);
  },

  /** @param {[number[], {waiting: string[]}]} values */
  openNext(...[, { waiting }]) {
    if (!pressed()) return;
    const current = course.table_view.selected;
    const next = waiting[(waiting.indexOf(current) + 1) % waiting.length];
    if (next && next !== current) open(next);
    else notify("info", "Nobody else needs a person.");
  },

  /**
   * @param {string[]} values
   * @param {number[]} _confirmations
   * @param {FieldId[]} ids
   */
  override(values, _confirmations, ids) {
    keepTyped(values, ids, Number(pressed()?.confirm));
  },

  /** @param {[number[], unknown[], {ruling: string, unchanged: string}[]]} form */
  rule(...[, values, ids]) {
    const { rule, of, seen } = pressed() ?? {};
    if (!rule) return;
    const given = ids.flatMap(({ ruling, unchanged }, index) =>
      String(values[index] ?? "") === unchanged ? [] : [[ruling, values[index]]],
    );
    if (rule === "apply" && !given.some(([name]) => name === "student"))
      return notify("info", "Choose who handed it in first.");
    const ruling = rule === "apply" ? Object.fromEntries(given) : rule === "ignore" ? { is_ignored: true } : {};
    keep({ rulings: { ...course.rulings, [of]: { ...ruling, seen } } });
    fill("rulings", course.rulings);
  },

  /**
   * @param {string} place
   * @param {unknown[][]} pictures
   */
  showPicture: (place, pictures) => pictures[Number(place)],

  askForFile() {
    const download = pressed()?.download;
    if (!download) return;
    if (!areMarksCurrent()) return notify("info", "The marks are not all in yet.");
    fill("file-request", {
      download,
      marks: marks(download === "feedback"),
      overrides: course.overrides,
      at: Date.now(),
    });
  },
};
