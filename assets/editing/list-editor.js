// The intervals as an editable list, in which everything can be done by keyboard.

import { clamp, html } from "../player/dom.js";
import { add, format, parse, rational } from "../player/rational.js";
import { showTime } from "../player/times.js";
import { sentenceOf } from "../shell/notices.js";
import { commandButton, part } from "../shell/page.js";

/** @import { Inspector } from "../player/inspector.js" */
/** @import { Edits } from "./edits.js" */
/** @import { Commands, Doc, Failure, Row } from "../shell/types.js" */
/** @import { Workspace } from "./workspace.js" */

const PAGE = 50;
const FIELDS = /** @type {const} */ (["order", "start", "end", "weight", "label"]);
const ACTIONS = { up: "Arrive earlier", down: "Arrive later", trash: "Delete" };

export class ListEditor {
  #workspace;
  #edits;
  #page = 0;
  #body = html("tbody");
  #empty = html("p", { class: "note" }, "No intervals yet. Add one here, or drag in the Arrivals lane.");

  /**
   * @param {Workspace} workspace
   * @param {Edits} edits
   * @param {Inspector} inspector
   */
  constructor(workspace, edits, inspector) {
    this.#workspace = workspace;
    this.#edits = edits;
    /** @type {Commands} */
    this.commands = {
      add: () => this.#add(),
      closed: () => this.#attempt(edits.setClosed(!edits.source.closed)),
      "page-back": () => this.#turn(-1),
      "page-forward": () => this.#turn(1),
    };
    const head = html("tr", {}, ...FIELDS.map((name) => html("th", { scope: "col" }, name)), html("td"));
    part("list").append(html("table", {}, html("thead", {}, head), this.#body), this.#empty);
    this.#body.addEventListener("change", (event) => this.#submit(event));
    this.#body.addEventListener("click", (event) => this.#act(event));
    this.#body.addEventListener("keydown", (event) => this.#press(event));
    this.#body.addEventListener("input", (event) => rowOf(event)?.classList.add("typed"));
    for (const type of ["focusin", "pointerover"]) {
      this.#body.addEventListener(type, (event) => inspector.inspect(idOf(event), false));
    }
    for (const type of ["focusout", "pointerleave"]) this.#body.addEventListener(type, () => inspector.inspect(0));
    workspace.addEventListener("shown", () => {
      if (workspace.arrival.kind !== "edit") return this.#reset();
      const moved = this.#followFocus();
      this.#show();
      moved?.scrollIntoView({ block: "nearest" });
    });
  }

  /**
   * @param {number} id
   * @param {string} [name] of a field or a button
   */
  focus(id, name = "start") {
    this.#page = Math.floor((id - 1) / PAGE);
    this.#reset();
    const control = this.#body.querySelector(`[data-row="${id}"] [name="${name}"]`) ?? commandButton("add");
    if (control instanceof HTMLElement) control.focus();
    if (control instanceof HTMLInputElement) control.select();
  }

  /** Drop whatever was typed and not accepted. */
  #reset() {
    for (const row of this.#body.rows) row.className = "";
    part("list-problem").textContent = "";
    this.#show();
  }

  /**
   * An order in force may have moved the interval being typed in. Its row goes with it, and keeps the focus and the text.
   * @returns {HTMLTableRowElement | undefined} the row, if it has moved
   */
  #followFocus() {
    const row = [...this.#body.rows].find((row) => row.contains(document.activeElement));
    const id = row ? this.#edits.follow(Number(row.dataset.row)) : 0;
    if (!row || !id || String(id) === row.dataset.row) return undefined;
    this.#page = Math.floor((id - 1) / PAGE);
    // Moving the row itself would take the focus from it, so the others move.
    const others = [...this.#body.rows].filter((other) => other !== row);
    row.before(...Array.from({ length: (id - 1) % PAGE }, () => others.shift() ?? makeRow()));
    row.after(...others);
    const [order] = row.querySelectorAll("input");
    if (order.value === row.dataset.row) order.value = String(id);
    numberRow(row, id);
    return row;
  }

  #show() {
    const { arrivals: intervals, source } = this.#edits;
    this.#page = clamp(this.#page, 0, Math.max(0, Math.ceil(intervals.length / PAGE) - 1));
    const first = this.#page * PAGE;
    const visible = intervals.slice(first, first + PAGE);
    while (this.#body.rows.length > visible.length) this.#body.deleteRow(-1);
    visible.forEach((interval, index) => {
      const row = this.#body.rows[index] ?? this.#body.appendChild(makeRow());
      // Text that is being typed, or was refused, stays for the user to finish while they are in its row.
      if (!row.contains(document.activeElement)) row.className = "";
      if (!row.className) fillRow(row, first + index + 1, interval, this.#workspace.document);
    });
    if (!this.#body.querySelector(".refused")) part("list-problem").textContent = "";
    this.#empty.hidden = intervals.length > 0;
    document.querySelector("[data-command=closed]")?.setAttribute("aria-pressed", String(source.closed));
    part("pager").hidden = intervals.length <= PAGE;
    part("page").textContent = `${first + 1}–${first + visible.length} of ${intervals.length}`;
  }

  /** @param {number} by */
  #turn(by) {
    this.#page += by;
    this.#reset();
  }

  /** @param {Event} event */
  async #submit(event) {
    const row = rowOf(event);
    if (!row) return;
    const [order, start, end, weight, label] = [...row.querySelectorAll("input")].map(({ value }) => value.trim());
    const id = idOf(event);
    const count = this.#edits.source.intervals.length;
    /** @type {Failure | null} */
    let failure = { message: `Interval ${id}: the order must be a whole number from 1 to ${count}` };
    row.className = "";
    // The whole row goes, so that an end refused a moment ago is tried again with the new start.
    if (order === String(id))
      failure = await this.#edits.update(id, { start, end, weight: weight || "1", label }, true);
    else if (/^\d+$/.test(order) && Number(order) >= 1 && Number(order) <= count)
      return this.#reorder(id, Number(order), "order");
    if (failure && !failure.superseded) row.classList.add("refused");
    await this.#attempt(failure);
  }

  /** @param {MouseEvent} event */
  #act(event) {
    const name = event.target instanceof HTMLButtonElement ? event.target.name : "";
    const id = idOf(event);
    if (name === "up" || name === "down") void this.#reorder(id, id + (name === "up" ? -1 : 1), name);
    if (name === "trash") {
      void this.#attempt(this.#edits.remove(id));
      this.focus(Math.min(id, this.#edits.source.intervals.length), name);
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const name = event.target instanceof Element ? (event.target.getAttribute("name") ?? "") : "";
    const id = idOf(event);
    if (event.key === "Escape") this.#reset();
    if (!by) return;
    event.preventDefault();
    // Leaving a field submits what was typed in it.
    if (event.target instanceof HTMLInputElement && rowOf(event)?.classList.contains("typed")) event.target.blur();
    if (event.altKey) void this.#reorder(id, id + by, name);
    else this.focus(clamp(id + by, 1, this.#edits.source.intervals.length), name);
  }

  /**
   * @param {number} id
   * @param {number} position
   * @param {string} name the control that keeps the focus
   */
  async #reorder(id, position, name) {
    if (position < 1 || position > this.#edits.source.intervals.length) return;
    const outcome = this.#edits.reorder(id, position);
    this.focus(position, name);
    await this.#attempt(outcome);
  }

  /** The new interval goes after all the others, ready to be typed over. */
  async #add() {
    const start = this.#workspace.shown.scene.axis.endpoints.at(-1) ?? "0";
    const outcome = this.#edits.add({ start, end: format(add(parse(start), rational(4n))) }, false);
    this.focus(this.#edits.source.intervals.length);
    await this.#attempt(outcome);
  }

  /** @param {Promise<Failure | null> | Failure | null} outcome */
  async #attempt(outcome) {
    const failure = await outcome;
    if (!failure || failure.superseded) return;
    if (!this.#body.querySelector(".refused")) this.#show();
    part("list-problem").textContent = sentenceOf(failure);
  }
}

/** @param {Event} event */
const rowOf = (event) => (event.target instanceof Element ? event.target.closest("tr") : null);

/** @param {Event} event */
const idOf = (event) => Number(rowOf(event)?.dataset.row ?? 0);

function makeRow() {
  const inputs = FIELDS.map((name) =>
    html("td", {}, html("input", { name, autocomplete: "off", spellcheck: "false" })),
  );
  const buttons = Object.entries(ACTIONS).map(([name, title]) =>
    html("button", { name, title, class: "button small quiet icon-only", "data-icon": name }),
  );
  return html("tr", {}, ...inputs, html("td", {}, ...buttons));
}

/**
 * @param {HTMLTableRowElement} row
 * @param {number} id
 * @param {Row} interval
 * @param {Doc} document
 */
function fillRow(row, id, { start, end, weight = "1", label = "" }, { times = "", weights = "given" }) {
  /** @param {string} text as the server wrote it, or as it was typed */
  const shown = (text) => (times && /^-?\d+([./]\d*[1-9]\d*)?$/.test(text) ? showTime(parse(text), times) : text);
  const values = [String(id), shown(start), shown(end), weight, label];
  numberRow(row, id);
  row.querySelectorAll("input").forEach((input, index) => {
    if (input.value !== values[index]) input.value = values[index];
    input.disabled = input.name === "weight" && weights !== "given";
  });
}

/**
 * @param {HTMLTableRowElement} row
 * @param {number} id
 */
function numberRow(row, id) {
  row.dataset.row = String(id);
  for (const input of row.querySelectorAll("input")) input.ariaLabel = `${input.name} of interval ${id}`;
  for (const button of row.querySelectorAll("button")) button.ariaLabel = `${button.title}: interval ${id}`;
}
