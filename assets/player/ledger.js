// The ledger: each held interval's direct and transfer charges, against their limits.

import { html, setText } from "./dom.js";
import { arrange } from "./proof/arrange.js";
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
      const row =
        previous.get(key) ??
        html(
          "tr",
          { "data-command": "proof-open", "data-held": id },
          heading(id),
          cell(charges, "direct", direct),
          cell(charges, "transfer", transfer),
        );
      row.classList.toggle("changed", id === focus);
      this.#rows.set(key, row);
    }
    const focused = this.#body.querySelector("tr:focus-within")?.getAttribute("data-held");
    arrange(this.#body, [...this.#rows.values()]);
    if (focused)
      (this.#body.querySelector(`[data-held="${focused}"]`)?.querySelector("button") ?? ledger).focus({
        preventScroll: true,
      });
    const hidden = held.length - this.#rows.size;
    const invitation = `${hidden ? `And ${hidden} more held. ` : ""}Choose a row to see why its limits hold.`;
    setText(this.#footnote, held.length ? invitation : "Each member of OPT is charged as it arrives.");
    const changed = this.#rows.size > 2 ? this.#body.querySelector(".changed") : null;
    if (changed instanceof HTMLElement) {
      requestAnimationFrame(() => ledger.scrollTo({ top: changed.offsetTop - ledger.clientHeight / 2 }));
    }
  }
}

/**
 * The whole row can be clicked; its button is for the keyboard.
 * @param {number} id
 */
function heading(id) {
  const label = `${nameOf(id)}: show the proof`;
  return html("th", { scope: "row" }, html("button", { type: "button", "aria-label": label }, ...typeset(nameOf(id))));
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
