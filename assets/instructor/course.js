// The course, kept in IndexedDB, since a class's submissions would not fit in localStorage.

import { notify } from "../shell/notices.js";

/** @import { Course } from "./types.js" */

const VERSION = 1;
const SHELF = "course";
const CANNOT_STORE = "This browser will not store your work. Save the assignment and the marks before you leave.";

/** @returns {Course} */
function blank() {
  return {
    draft: null,
    roster: {},
    controls: { server: new URL(".", location.href).href },
    files: [],
    rulings: {},
    overrides: {},
    handed_out: "",
    table_view: { sort: "status", page: 0, selected: "" },
    texts: {},
    results: {},
  };
}

export const course = blank();
const otherTabs = new BroadcastChannel("aois.course");
/** @type {IDBDatabase | null} */
let database = null;
let isOutdated = false;

export async function load() {
  // A tab that another has overtaken would write its older course over the newer one.
  otherTabs.addEventListener("message", () => {
    isOutdated = true;
    notify("storage", "The course has changed in another tab.", { label: "Reload", run: () => location.reload() });
    document.querySelector("main")?.setAttribute("inert", "");
  });
  try {
    const opening = indexedDB.open("aois.instructor", 1);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(SHELF));
    database = await outcome(opening);
    const shelf = database.transaction(SHELF).objectStore(SHELF);
    const stored = await Promise.all(Object.keys(course).map(async (name) => [name, await outcome(shelf.get(name))]));
    const present = stored.filter(([, kept]) => kept);
    if (present.some(([, kept]) => kept.version !== VERSION)) return await setAside();
    Object.assign(course, Object.fromEntries(present.map(([name, kept]) => [name, kept.value])));
  } catch {
    notify("storage", CANNOT_STORE);
  }
}

/** Put a course that cannot be opened where saving will not overwrite it, and start afresh. */
export async function setAside() {
  if (database) {
    const shelf = database.transaction(SHELF, "readwrite").objectStore(SHELF);
    for (const name of Object.keys(course)) {
      shelf.put(await outcome(shelf.get(name)), `unreadable.${Date.now()}.${name}`);
      shelf.delete(name);
    }
  }
  Object.assign(course, blank());
  notify("storage", "What this page had stored is damaged, or from a newer aois. It has been set aside.");
}

/**
 * Change the course, and store what differs.
 * @param {Partial<Course>} changes
 * @returns {Promise<unknown>} settles once it is stored
 */
export function keep(changes) {
  const changed = Object.entries(changes).filter(([name, value]) => !isSame(value, Reflect.get(course, name)));
  Object.assign(course, changes);
  if (!database || isOutdated || !changed.length) return Promise.resolve();
  const transaction = database.transaction(SHELF, "readwrite");
  for (const [name, value] of changed) transaction.objectStore(SHELF).put({ version: VERSION, value }, name);
  // Without this, a write that is made just before the page is left may be dropped.
  transaction.commit();
  if (changed.some(([name]) => !["controls", "table_view", "results"].includes(name))) otherTabs.postMessage("changed");
  transaction.addEventListener("abort", () => notify("storage", CANNOT_STORE));
  return new Promise((resolve) => transaction.addEventListener("complete", resolve));
}

/** @param {(keyof Course)[]} spared */
export async function startAfresh(...spared) {
  if (database && !spared.length) database.transaction(SHELF, "readwrite").objectStore(SHELF).clear();
  await keep({ ...blank(), ...Object.fromEntries(spared.map((name) => [name, course[name]])) });
  location.reload();
}

/**
 * @param {unknown} first
 * @param {unknown} second
 */
function isSame(first, second) {
  return first === second || JSON.stringify(first) === JSON.stringify(second);
}

/**
 * @template Value
 * @param {IDBRequest<Value>} request
 * @returns {Promise<Value>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}
