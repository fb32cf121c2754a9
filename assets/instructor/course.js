// The course, kept in IndexedDB, since a class's submissions would not fit in localStorage.
//
// The page works on one assignment, which its address names. Each part of it is an entry, `ID/name`. The roster is
// shared, and the first assignment's entries have no prefix, as when a course had only one.

import { notify } from "../shell/notices.js";

/** @import { Course, File, Listed, Roster } from "./types.js" */

const VERSION = 1;
const SHELF = "course";
const FIRST = "0";
const LAST_OPENED = "last_opened";
const CANNOT_STORE = "This browser will not store your work. Save the assignment and the marks before you leave.";
/** A change to these leaves another tab's copy as good as it was. */
const MINOR = ["controls", "table_view", "results", "tally", "carried", "known"];

/** @returns {Course} */
function blank() {
  return {
    draft: null,
    earlier_draft: null,
    roster: {},
    known: {},
    own_roster: null,
    controls: { server: new URL(".", location.href).href },
    files: [],
    received: {},
    rulings: {},
    overrides: {},
    carried: [],
    handed_out: "",
    table_view: { sort: "status", page: 0, selected: "" },
    tally: "",
    texts: {},
    results: {},
  };
}

export const course = blank();
/** The course's assignments, oldest first. @type {{open_id: string, assignments: Listed[]}} */
export const listing = { open_id: FIRST, assignments: [{ id: FIRST, draft: null, tally: "" }] };
const OWN_NAMES = Object.keys(course).filter((name) => name !== "roster");
const otherTabs = new BroadcastChannel("aois.course");
/** @type {IDBDatabase | null} */
let database = null;
let isOutdated = false;
let wasSetAside = false;

/** @param {string} name */
const keyOf = (name, id = listing.open_id) => (id === FIRST || name === "roster" ? name : `${id}/${name}`);
/** @param {string} id */
export const addressOf = (id) => `${location.pathname}?assignment=${id}`;
/** The roster as this assignment uses it. @returns {Roster} */
export const rosterInUse = () => ({ ...course.roster, ...course.own_roster });

export async function load() {
  // A tab that another has overtaken would write its older work over the newer.
  otherTabs.addEventListener("message", ({ data }) => {
    if (data?.only && data.only !== listing.open_id) return;
    isOutdated = true;
    const label = "Reload";
    const explain = () =>
      notify("storage", "The course has changed in another tab.", { label, run: () => location.reload() });
    explain();
    // The page no longer answers a click, so the reason comes back if it was dismissed.
    addEventListener("pointerdown", () => document.querySelector(".notice.storage") || explain());
    document.querySelector("main")?.setAttribute("inert", "");
  });
  try {
    const opening = indexedDB.open("aois.instructor", 1);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(SHELF));
    database = await outcome(opening);
    await read(database.transaction(SHELF).objectStore(SHELF));
  } catch {
    database = null;
    notify("storage", CANNOT_STORE);
  }
}

/** @param {IDBObjectStore} shelf */
async function read(shelf) {
  const keys = (await outcome(shelf.getAllKeys())).map(String);
  const entry = (/** @type {string} */ key) => outcome(shelf.get(key));
  const ids = keys.flatMap((key) => (key === "draft" ? [FIRST] : (/^(\d+)\/draft$/.exec(key)?.slice(1) ?? [])));
  const last = (await entry(LAST_OPENED))?.value;
  listing.open_id =
    [new URLSearchParams(location.search).get("assignment"), last, ...ids].find((id) => ids.includes(id)) ?? FIRST;
  history.replaceState(null, "", addressOf(listing.open_id));
  const listed = [...new Set([...ids, listing.open_id])].sort().map(async (id) => {
    const [draft, tally] = await Promise.all(["draft", "tally"].map((name) => entry(keyOf(name, id))));
    return { id, draft: draft?.value ?? null, tally: tally?.value ?? "" };
  });
  listing.assignments = await Promise.all(listed);
  const stored = await Promise.all(Object.keys(course).map(async (name) => [name, await entry(keyOf(name))]));
  // Dash gives an empty store as undefined, which would leave a gap in what the server is sent.
  const present = stored.filter(([, kept]) => kept && (kept.version !== VERSION || kept.value !== undefined));
  const unknown = present.filter(([, kept]) => kept.version !== VERSION).map(([name]) => name);
  Object.assign(course, Object.fromEntries(present.map(([name, kept]) => [name, kept.value])));
  if (unknown.length) await setAside(unknown.includes("roster"));
  // Whatever was stored before a course had several assignments has no `own_roster`.
  if (!course.own_roster) {
    const own = { own_roster: { id_column: course.roster.id_column ?? "" }, carried: overridesInForce() };
    Object.assign(course, own);
    void write(Object.entries(own).map(([name, value]) => [keyOf(name), value]));
  }
  void write([[LAST_OPENED, listing.open_id]]);
}

/**
 * A later release may divide a submission differently, which must not outdate a person's marks. marking.js ties these
 * to the answers as they are read now.
 * @returns {Course["carried"]}
 */
function overridesInForce() {
  return Object.values(course.results).flatMap(({ key, marks }) =>
    Object.entries(course.overrides[key] ?? {})
      .filter(([number, { digest }]) => digest === marks[Number(number) - 1]?.digest)
      .map(([number]) => /** @type {[string, string]} */ ([key, number])),
  );
}

/** Put an assignment that cannot be opened where saving will not overwrite it. The second time, the roster goes too. */
export async function setAside(withRoster = wasSetAside) {
  wasSetAside = true;
  if (database) {
    const shelf = database.transaction(SHELF, "readwrite").objectStore(SHELF);
    for (const key of (withRoster ? Object.keys(course) : OWN_NAMES).map((name) => keyOf(name))) {
      shelf.put(await outcome(shelf.get(key)), `unreadable.${Date.now()}.${key}`);
      shelf.delete(key);
    }
  }
  Object.assign(course, blank(), withRoster ? {} : { roster: course.roster });
  notify("storage", "What this page had stored is damaged, or from a newer aois. It has been set aside.");
}

/**
 * Change the open assignment or the roster, and store what differs.
 * @param {Partial<Course>} changes
 */
export function keep(changes) {
  const changed = Object.entries(changes).filter(([name, value]) => !isSame(value, Reflect.get(course, name)));
  Object.assign(course, Object.fromEntries(changed));
  if (isOutdated || !changed.length) return;
  void write(changed.map(([name, value]) => [keyOf(name), value]));
  const names = changed.map(([name]) => name);
  if (names.some((name) => !MINOR.includes(name)))
    otherTabs.postMessage({ only: names.includes("roster") ? "" : listing.open_id });
}

/**
 * A Moodle worksheet is of one assignment, so it replaces no other's roster. The id column is each assignment's own,
 * since its sheets were made from it.
 * @param {Roster} roster
 */
export function keepRoster(roster) {
  const isNewFile = roster.base_64 !== rosterInUse().base_64 || roster.name !== rosterInUse().name;
  if (isNewFile && !(roster.is_worksheet && course.roster.name)) keep({ roster });
  keep({ own_roster: roster.is_worksheet ? roster : { id_column: roster.id_column ?? "" } });
}

/**
 * The titles of the other assignments that have any of these files.
 * @param {(file: File) => boolean} isAmong
 */
export async function assignmentsWith(isAmong) {
  const shelf = database?.transaction(SHELF).objectStore(SHELF);
  const others = listing.assignments.filter(({ id }) => id !== listing.open_id);
  const stored = await Promise.all(others.map(({ id }) => shelf && outcome(shelf.get(keyOf("files", id)))));
  return others.filter((_, place) => stored[place]?.value?.some?.(isAmong)).map(({ draft }) => draft?.title);
}

/**
 * Add an assignment to the course, and go to it.
 * @param {object | null} draft
 */
export async function addAssignment(draft) {
  const id = String(Math.max(Date.now(), ...listing.assignments.map((each) => Number(each.id) + 1)));
  const { server, previewed } = course.controls;
  const parts = { draft, own_roster: course.own_roster, controls: { server, previewed } };
  if (!database) notify("storage", CANNOT_STORE);
  else if (await write(Object.entries(parts).map(([name, value]) => [keyOf(name, id), value])))
    location.assign(addressOf(id));
}

/** @param {boolean} isWholeCourse or else the open assignment */
export async function remove(isWholeCourse) {
  isOutdated = true;
  const shelf = database?.transaction(SHELF, "readwrite").objectStore(SHELF);
  const requests = isWholeCourse ? [shelf?.clear()] : OWN_NAMES.map((name) => shelf?.delete(keyOf(name)));
  if (requests[0]) await new Promise((resolve) => requests[0]?.transaction?.addEventListener("complete", resolve));
  otherTabs.postMessage({ only: isWholeCourse ? "" : listing.open_id });
  location.replace(location.pathname);
}

/**
 * @param {[key: string, value: unknown][]} entries
 * @returns {Promise<boolean>} whether they were stored
 */
async function write(entries) {
  try {
    if (!database) return false;
    const transaction = database.transaction(SHELF, "readwrite");
    for (const [key, value] of entries) transaction.objectStore(SHELF).put({ version: VERSION, value }, key);
    // Without this, a write that is made just before the page is left may be dropped.
    transaction.commit();
    await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
    return true;
  } catch {
    notify("storage", CANNOT_STORE);
    return false;
  }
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
