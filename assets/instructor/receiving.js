// Sending dropped files to the server a piece at a time. dashapp/pages/instructor/receiving.py says which pieces.

import { course, keep } from "./course.js";
import { fill, showProblem, showProgress } from "./dash.js";

/** @import { File, Read } from "./types.js" */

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
  const arrived = incoming.map((file) => /** @type {const} */ ([file.path, { ...file, text: "" }]));
  // A file replaces an earlier one of the same name.
  const all = [
    ...new Map([...course.files.map((file) => /** @type {const} */ ([file.path, file])), ...arrived]).values(),
  ];
  const texts = { ...course.texts, ...Object.fromEntries(incoming.map(({ digest, text }) => [digest, text ?? ""])) };
  if (!incoming.length && !problem) showProblem("There are no files in it.");
  incoming = [];
  setFiles(all, texts);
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
  void keep({ files, texts: Object.fromEntries(used), ...(files.length ? {} : { results: {} }) });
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
