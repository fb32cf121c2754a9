// The ledger: each held interval's direct and transfer charges, against their limits.

import { html, setText } from "./dom.js";
import { nameOf, typeset } from "./words.js";

/** @import { Frame } from "./frame.js" */
/** @import { Charge } from "./types.js" */

const MOST_ROWS = 16;
// With more than that, it shows this many around the one that has changed.
const WINDOW = 4;
const MOST_NAMES = 16;

export class Ledger {
  #element;
  #remark = html("p", { class: "note" });
  #limits = { direct: html("span", { class: "note" }), transfer: html("span", { class: "note" }) };
  #body = html("tbody");
  #table = html("table", {}, html("thead", {}, headings(this.#limits)), this.#body);
  #footnote = html("p", { class: "note" });
  /** @type {Map<string, HTMLTableRowElement>} By all that a row shows, since laying out a new one is slow. */
  #rows = new Map();

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
    element.append(this.#remark, this.#table, this.#footnote);
  }

  /** @param {Frame} frame */
  show(frame) {
    const { scene, step, held, chargesOn } = frame;
    const ledger = this.#element;
    setText(this.#remark, scene.chargingNote);
    this.#table.hidden = this.#footnote.hidden = !scene.charging;
    if (!scene.charging) return;

    const [direct, transfer] = [scene.charging.directLimit, scene.charging.transferLimit[step]];
    setText(this.#limits.direct, `≤ ${direct}`);
    setText(this.#limits.transfer, `≤ 2d = ${transfer}`);
    const focus = frame.fate(step) === "held" ? step : scene.steps.rightmost[step];
    const size = held.length > MOST_ROWS ? WINDOW : MOST_ROWS;
    const first = Math.max(0, Math.min(held.indexOf(focus) - 1, held.length - size));
    const previous = this.#rows;
    this.#rows = new Map();
    for (const id of held.slice(first, first + size)) {
      const charges = chargesOn.get(id) ?? [];
      const key = String([
        id,
        transfer,
        charges.length,
        charges.slice(0, 2 * MOST_NAMES).map(({ opt, kind }) => opt + kind),
      ]);
      const name = () => html("th", { scope: "row" }, ...typeset(nameOf(id)));
      const row =
        previous.get(key) ??
        html("tr", {}, name(), cell(charges, "direct", direct), cell(charges, "transfer", transfer));
      row.classList.toggle("changed", id === focus);
      this.#rows.set(key, row);
    }
    for (const [key, row] of previous) if (!this.#rows.has(key)) row.remove();
    for (const [place, row] of [...this.#rows.values()].entries()) {
      if (this.#body.rows[place] !== row) this.#body.insertBefore(row, this.#body.rows[place] ?? null);
    }
    const hidden = held.length - this.#rows.size;
    setText(
      this.#footnote,
      hidden ? `and ${hidden} more held` : held.length ? "" : "Each member of OPT is charged as it arrives.",
    );
    const changed = this.#rows.size > 2 ? this.#body.querySelector(".changed") : null;
    if (changed instanceof HTMLElement) {
      requestAnimationFrame(() => ledger.scrollTo({ top: changed.offsetTop - ledger.clientHeight / 2 }));
    }
  }
}

/** @param {Record<Charge["kind"], HTMLElement>} limits */
function headings(limits) {
  const kinds = Object.entries(limits).map(([kind, limit]) =>
    html("th", { scope: "col", class: kind }, html("span", { class: `swatch line ${kind}` }), ` ${kind} `, limit),
  );
  return html("tr", {}, html("th", { scope: "col" }, "held"), ...kinds);
}

/**
 * @param {Charge[]} charges
 * @param {Charge["kind"]} kind
 * @param {number} limit
 */
function cell(charges, kind, limit) {
  const ids = charges.filter((charge) => charge.kind === kind).map(({ opt }) => opt);
  const first = ids.sort((a, b) => a - b).slice(0, MOST_NAMES);
  const names = first.map(nameOf).join(" ") + (ids.length > MOST_NAMES ? " …" : "");
  const count = html(
    "span",
    { class: ids.length && ids.length === limit ? "count full" : "count" },
    `${ids.length} of ${limit}`,
  );
  return html("td", { class: kind }, count, " ", ...typeset(names));
}
