// How the last file was read: a bar that says so, and a dialog to change it.

import { html } from "../player/dom.js";
import { dialog, field, setOptions } from "../shell/fields.js";
import { report, sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";

/** @import { Workspace } from "../editing/workspace.js" */
/** @import { Commands, Failure, How, Opened } from "../shell/types.js" */

const FIRST_WINDOW = 1000;

export class Reading {
  /** @type {How} */
  #how = {};
  /** @type {Opened | null} */
  #opened = null;
  #roles;
  #bar = part("file-bar");

  /**
   * @param {Workspace} workspace
   * @param {string[]} roles what a column can hold
   * @param {(how: How) => void} reread
   */
  constructor(workspace, roles, reread) {
    this.#roles = roles;
    /** @type {Commands} */
    this.commands = { reading: () => this.open(), "hide-file": () => this.#hideBar() };
    /** @type {Record<string, (value: string) => How>} */
    const changes = {
      "file-instance": (value) => ({ instance: Number(value), first: 1 }),
      "window-first": (value) => ({ first: Math.floor(Number(value)) }),
      "window-count": (value) => ({ count: Math.floor(Number(value)) }),
      "read-closed": (value) => ({ closed: Boolean(value) }),
      "read-skip": (value) => ({ skip_invalid: Boolean(value) }),
      "read-weights": (weights) => ({ weights }),
      "read-dates": (dates) => ({ dates }),
    };
    for (const [name, change] of Object.entries(changes)) {
      field(name).addEventListener("change", () => reread({ ...this.#how, ...change(field(name).value) }));
    }
    part("read-sample").addEventListener("change", () => {
      const columns = [...part("read-sample").querySelectorAll("select")].map(({ value }) => value).join(",");
      reread({ ...this.#how, columns });
    });
    let algorithm = workspace.document.algorithm;
    workspace.addEventListener("shown", () => {
      const changed = algorithm !== workspace.document.algorithm;
      algorithm = workspace.document.algorithm;
      if (workspace.arrival.kind === "load") this.#hideBar();
      // The whole file's result is one algorithm's.
      else if (changed && !this.#bar.hidden && this.#opened?.whole) reread(this.#how);
    });
  }

  get hasColumns() {
    return Boolean(this.#opened?.account.sample.length);
  }

  forget() {
    this.#hideBar();
    this.#opened = null;
    part("read-sample").replaceChildren();
  }

  /**
   * @param {How} how
   * @param {Opened} opened
   */
  learn(how, opened) {
    this.#how = how;
    this.#opened = opened;
    field("read-closed").value = how.closed ? "yes" : "";
    field("read-skip").value = how.skip_invalid ? "yes" : "";
    field("read-weights").value = how.weights ?? "given";
    field("read-dates").value = how.dates ?? "";
    part("read-notes").replaceChildren(...opened.account.notes.map((note) => html("li", {}, note)));
    // While columns are being chosen, the menus are the user's.
    if (!how.columns) this.#showSample(opened.account);
  }

  /** @param {Failure | null} failure */
  showProblem(failure) {
    if (failure?.superseded) return;
    part("read-problem").textContent = failure ? sentenceOf(failure) : "";
    if (!dialog("reading").open && !this.#bar.hidden) report(failure);
  }

  showBar() {
    if (!this.#opened) return;
    const { account, instances = [], whole } = this.#opened;
    this.#bar.hidden = !account.notes.length && !whole;
    this.#bar.classList.toggle("doubtful", account.doubtful);
    part("file-notes").textContent = account.notes.join(" ");
    part("file-result").textContent = whole?.text ?? "";
    part("instances").hidden = instances.length < 2;
    setOptions(field("file-instance"), [...instances.entries()]);
    field("file-instance").value = String(this.#how.instance ?? 0);
    part("window").hidden = !whole;
    field("window-first").value = String(this.#how.first ?? 1);
    field("window-count").value = String(this.#how.count ?? FIRST_WINDOW);
    commandButton("reading").hidden = !this.hasColumns;
  }

  open() {
    dialog("paste").close();
    dialog("reading").showModal();
  }

  #hideBar() {
    this.#bar.hidden = true;
  }

  /** @param {Opened["account"]} account */
  #showSample({ sample, columns }) {
    const width = Math.max(0, ...sample.map((cells) => cells.length));
    const menus = Array.from({ length: width }, (_, place) => {
      const options = this.#roles.map((role) => html("option", {}, role));
      const menu = html("select", { "aria-label": `Column ${place + 1}` }, ...options);
      menu.value = columns[place] ?? "skip";
      return html("th", { scope: "col" }, menu);
    });
    const rows = sample.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell))));
    const table = html(
      "table",
      { class: "data" },
      html("thead", {}, html("tr", {}, ...menus)),
      html("tbody", {}, ...rows),
    );
    part("read-sample").replaceChildren(table);
  }
}
