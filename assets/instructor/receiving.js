// Sending dropped files to the server a piece at a time. dashapp/pages/instructor/receiving.py says which pieces.

import { notify } from "../shell/notices.js";
import { assignmentsWith, course, keep } from "./course.js";
import { fill, showProblem, showProgress } from "./dash.js";
import { protectStorage } from "./safety.js";

/** @import { Course, File, Read } from "./types.js" */

/** @type {{name: string, base64: string}[]} */
const uploads = [];
/** @type {File[]} */
let incoming = [];
/** @type {object} */
let lastPiece = {};

export const isReceiving = () => uploads.length > 0;

/**
 * @param {string[] | null} contents data URLs
 * @param {string[]} names
 */
export function receive(contents, names) {
  if (!contents) return;
  dash_clientside.set_props("submissions", { contents: null });
  showProblem(null);
  const wasIdle = !isReceiving();
  const base64 = (/** @type {string} */ url) => (url.includes(",") ? url.slice(url.indexOf(",") + 1) : "");
  uploads.push(...contents.map((url, index) => ({ name: names[index], base64: base64(url) })));
  if (wasIdle) send([], 0, 1);
}

/** @param {Read} reply */
export function absorb({ pause, problem, files = [], wanted = [], done, count }) {
  if (pause) return void setTimeout(resend, pause);
  if (problem) showProblem(`“${uploads[0].name}” cannot be read. ${problem}`);
  incoming.push(...files);
  if (wanted.length) return send(wanted, done, count);
  uploads.shift();
  if (isReceiving()) return send([], 0, 1);
  const texts = { ...course.texts, ...Object.fromEntries(incoming.map(({ digest, text }) => [digest, text ?? ""])) };
  if (!incoming.length && !problem) showProblem("There are no files in it.");
  const before = { files: course.files, texts: course.texts, received: course.received };
  const { files: all, replaced } = withArrivals(incoming);
  setFiles(all, texts);
  void offerUndo(incoming, replaced, before);
  incoming = [];
}

/** @param {File} file */
const versionOf = (file) => `${file.digest} ${file.content ?? ""}`;
/** One version of one file. @param {File} file */
const nameOf = (file) => `${file.path} ${versionOf(file)}`;

/**
 * @param {File[]} arrivals
 * @param {string[]} replaced
 * @param {Pick<Course, "files" | "texts" | "received">} before
 */
async function offerUndo(arrivals, replaced, before) {
  const names = new Set(arrivals.filter((file) => file.text).map(nameOf));
  const [other] = await assignmentsWith((file) => names.has(nameOf(file)));
  const after = course.files;
  const run = () => {
    if (course.files !== after) return notify("info", "Other files have come since, so that cannot be undone.");
    keep({ received: before.received });
    setFiles(before.files, before.texts);
  };
  const more = replaced.length > 3 ? `, and ${replaced.length - 3} more` : "";
  const added = replaced.length
    ? `A newer file has replaced ${replaced.slice(0, 3).join(", ")}${more}.`
    : "The files are added.";
  if (other) notify("error", `“${other}” has some of these very files. Do they belong here?`, { label: "Undo", run });
  else if (before.files.length && arrivals.length) notify("info", added, { label: "Undo", run });
}

/**
 * A file replaces an earlier version of itself. One that only has the same name is kept beside it.
 * @param {File[]} arrivals
 */
function withArrivals(arrivals) {
  const files = new Map(course.files.map((file) => [file.path, file]));
  const received = { ...course.received };
  for (const file of course.files) received[nameOf(file)] ??= file.received ?? 0;
  const now = Object.values(received).reduce((most, each) => Math.max(most, each), 0) + 1;
  const replaced = [];
  for (const file of arrivals) {
    const name = nameOf(file);
    const number = received[name] ?? now;
    received[name] = number;
    const isOtherWork = (/** @type {File | undefined} */ there) =>
      there &&
      versionOf(there) !== versionOf(file) &&
      ((there.received ?? 0) > number ||
        (there.stated_student && file.stated_student && there.stated_student !== file.stated_student));
    let path = file.path;
    for (let copy = 2; isOtherWork(files.get(path)); copy++) path = file.path.replace(/(\.[^./]*)?$/, ` (${copy})$1`);
    const there = files.get(path);
    if (there && versionOf(there) !== versionOf(file)) replaced.push(path);
    files.set(path, { ...file, path, text: "", received: number });
  }
  keep({ received, carried: [] });
  return { files: [...files.values()], replaced };
}

export function removeSubmissions() {
  setFiles([], {});
}

export function resend() {
  fill("piece", { ...lastPiece, attempt: Date.now() });
}

/**
 * @param {File[]} files
 * @param {Record<string, string>} texts
 */
function setFiles(files, texts) {
  const used = files.filter(({ digest }) => digest).map(({ digest }) => [digest, texts[digest]]);
  keep({ files, texts: Object.fromEntries(used), ...(files.length ? {} : { results: {}, tally: "" }) });
  if (!files.length) dash_clientside.set_props("open-tally", { children: "" });
  void protectStorage();
  fill("files", files);
}

/**
 * Four characters of base 64 are three bytes, so a range is widened to multiples of three.
 * @param {[number, number][]} wanted
 * @param {number} done
 * @param {number} count
 */
function send(wanted, done, count) {
  const [{ name, base64 }] = uploads;
  const size = (base64.length / 4) * 3 - (base64.slice(-2).match(/=/g)?.length ?? 0);
  const ranges = wanted.map(([start, end]) => {
    const group = Math.floor(start / 3);
    return [3 * group, base64.slice(4 * group, 4 * Math.ceil(end / 3))];
  });
  showProgress(`Reading ${name}…`, done / count);
  lastPiece = { name, size, done, ranges };
  resend();
}
