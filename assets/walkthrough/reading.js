// How a file was read: a bar that says so for as long as the file is on show, and a dialog to change it.

import { html } from "../player/dom.js";
import { dialog, field, setOptions } from "../shell/fields.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands, Doc, Failure, How, Opened } from "../shell/types.js" */

/** @typedef {{content: Blob, name: string}} Upload */
/** @typedef {{file: Upload, how: How, opened: Opened, isDismissed?: boolean}} Read one reading of a file */

const FIRST_WINDOW = 1000;

/** @type {(document: Doc) => string} What a large file's result and window depend on. */
const setupOf = ({ algorithm, order, seed }) => String([algorithm, order, order === "random" && seed]);

const DAYS = ["read-first-day", "read-last-day"];

/** @returns {How} With both days blank, the calendar's own window is used again. */
function chosenWindow() {
  const days = DAYS.map((name) => field(name).value);
  return { window: days.some(Boolean) ? days.join("..") : "" };
}

/** @param {Opened["account"]["choices"]} choices */
function showChoices({ layout, rooms, window }) {
  const days = window === undefined ? [] : [...window.split(".."), ""];
  const values = { "read-layout": layout, "read-rooms": rooms, [DAYS[0]]: days[0], [DAYS[1]]: days[1] };
  for (const [name, value] of Object.entries(values)) {
    const control = field(name);
    /** @type {HTMLElement} */ (control.closest("label")).hidden = value === undefined;
    // A date is read again while it is being typed, and must not be overwritten then.
    if (control !== document.activeElement) control.value = value ?? "";
  }
}

export class Reading {
  /** @type {Read | null} What the dialog is about. It may have failed, and so never have been shown. */
  #latest = null;
  /** @type {Read | null} What the document on show came from. */
  #shown = null;
  /** @type {WeakMap<Doc["source"], Read | null>} Undo and redo bring back the very same sources. */
  #origins = new WeakMap();
  /** @type {Read | null} */
  #inBar = null;
  #roles;
  #bar = part("file-bar");

  /**
   * @param {Workspace} workspace
   * @param {string[]} roles what a column can hold
   * @param {(file: Upload, how: How) => void} reread
   */
  constructor(workspace, roles, reread) {
    this.#roles = roles;
    /** @type {Commands} */
    this.commands = {
      reading: (button) => {
        if (this.#shown && this.#bar.contains(button)) this.#turnTo(this.#shown);
        this.open();
      },
      "hide-file": () => {
        if (this.#shown) this.#shown.isDismissed = true;
        this.#showBar();
      },
    };
    /** @type {(read: Read | null, change: How) => void} */
    const readAgain = (read, change) => {
      // The file on show keeps the order that has been chosen for it.
      const { order = "given", seed } = workspace.document;
      const arriving = read?.file === this.#shown?.file ? { order, seed } : {};
      if (read) reread(read.file, { ...read.how, ...arriving, ...change });
    };
    /** @type {Record<string, (value: string) => How>} */
    const changes = {
      "file-instance": (value) => ({ instance: Number(value), first: 1 }),
      "window-first": (value) => ({ first: Math.floor(Number(value)) }),
      "window-count": (value) => ({ count: Math.floor(Number(value)) }),
      "read-closed": (value) => ({ closed: Boolean(value) }),
      "read-skip": (value) => ({ skip_invalid: Boolean(value) }),
      "read-weights": (weights) => ({ weights }),
      "read-dates": (dates) => ({ dates }),
      // These two change what the columns are.
      "read-layout": (layout) => ({ layout, columns: undefined }),
      "read-rooms": (rooms) => ({ rooms, columns: undefined }),
      "read-first-day": chosenWindow,
      "read-last-day": chosenWindow,
    };
    for (const [name, change] of Object.entries(changes)) {
      const control = field(name);
      control.addEventListener("change", () => {
        readAgain(this.#bar.contains(control) ? this.#shown : this.#latest, change(control.value));
      });
    }
    part("read-sample").addEventListener("change", () => {
      const columns = [...part("read-sample").querySelectorAll("select")].map(({ value }) => value).join(",");
      readAgain(this.#latest, { columns });
    });
    let setup = setupOf(workspace.document);
    workspace.addEventListener("shown", () => {
      const changed = setup !== setupOf(workspace.document);
      setup = setupOf(workspace.document);
      this.#shown = this.#originOf(workspace);
      this.#showBar();
      // The whole file's result is for one setup. Reading it again must cost no edits, and nothing to redo.
      const { document, future } = workspace.history;
      const opened = this.#bar.hidden ? undefined : this.#shown?.opened;
      const isAsRead = document.source === opened?.document?.source && !future.length;
      if (changed && workspace.arrival.kind === "vary" && opened?.whole && isAsRead) readAgain(this.#shown, {});
    });
  }

  /** Whether the dialog has anything to offer for the latest file. */
  get canChange() {
    const account = this.#latest?.opened.account;
    return Boolean(account && (account.sample.length || Object.keys(account.choices).length));
  }

  /** Whether the latest file cannot be read until the user says what its columns hold. */
  get isAsking() {
    return Boolean(this.#latest?.opened.asks);
  }

  forget() {
    this.#latest = null;
    part("read-sample").replaceChildren();
  }

  /** @param {Read} read */
  learn(read) {
    const { file, how, opened } = read;
    // While columns are being chosen, the menus are the user's.
    if (!how.columns || file !== this.#latest?.file) this.#showSample(opened.account, how);
    this.#latest = read;
    if (opened.document) this.#origins.set(opened.document.source, read);
    field("read-closed").value = how.closed ? "yes" : "";
    field("read-skip").value = how.skip_invalid ? "yes" : "";
    field("read-weights").value = how.weights ?? "given";
    field("read-dates").value = how.dates ?? "";
    showChoices(opened.account.choices);
    part("read-notes").replaceChildren(...opened.account.notes.map((note) => html("li", {}, note)));
  }

  /** @param {Failure | null} failure */
  showProblem(failure) {
    if (failure?.superseded) return;
    part("read-problem").textContent = failure ? sentenceOf(failure) : "";
  }

  /** @param {Read} read */
  #turnTo(read) {
    this.forget();
    this.learn(read);
    this.showProblem(null);
  }

  /**
   * An edited list still comes from the file that it was edited from.
   * @param {Workspace} workspace
   */
  #originOf({ document, history, arrival }) {
    const line = arrival.kind === "edit" ? [...history.past, document] : [document];
    const known = line.findLast(({ source }) => this.#origins.has(source));
    const origin = (known && this.#origins.get(known.source)) ?? null;
    this.#origins.set(document.source, origin);
    return origin;
  }

  #showBar() {
    const read = this.#shown;
    this.#bar.hidden = !read || read.isDismissed || !(read.opened.account.notes.length || read.opened.whole);
    // Filling it again would have a screen reader repeat it after every edit.
    if (!read || read === this.#inBar) return;
    this.#inBar = read;
    const { how, opened } = read;
    const { account, instances = [], whole } = opened;
    this.#bar.classList.toggle("doubtful", account.doubtful);
    part("file-notes").textContent = account.notes.join(" ");
    part("file-result").textContent = whole?.text ?? "";
    part("instances").hidden = instances.length < 2;
    setOptions(field("file-instance"), [...instances.entries()]);
    field("file-instance").value = String(how.instance ?? 0);
    part("window").hidden = !whole;
    field("window-first").value = String(how.first ?? 1);
    field("window-count").value = String(how.count ?? FIRST_WINDOW);
    commandButton("reading").hidden = !account.sample.length;
  }

  open() {
    dialog("paste").close();
    dialog("reading").showModal();
  }

  /**
   * @param {Opened["account"]} account
   * @param {How} how
   */
  #showSample({ header, sample, columns: found }, how) {
    const columns = how.columns?.split(",") ?? found;
    const width = Math.max(header.length, ...sample.map((cells) => cells.length));
    const menus = Array.from({ length: width }, (_, place) => {
      const options = this.#roles.map((role) => html("option", {}, role));
      const menu = html("select", { "aria-label": `Column ${place + 1}` }, ...options);
      menu.value = columns[place] ?? "skip";
      return html("th", { scope: "col" }, menu);
    });
    const rows = sample.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell))));
    const names = header.length ? [html("tr", {}, ...header.map((name) => html("th", { scope: "col" }, name)))] : [];
    const table = html(
      "table",
      { class: "data" },
      html("thead", {}, html("tr", {}, ...menus), ...names),
      html("tbody", {}, ...rows),
    );
    part("read-sample").replaceChildren(table);
  }
}
