// The ledger: each held interval's direct and transfer charges, against their limits.

import { html, optionalPart } from "./dom.js";
import { nameOf, typeset } from "./words.js";

/** @import { Frame } from "./frame.js" */
/** @import { Charge } from "./types.js" */

const MOST_ROWS = 16;
const MOST_NAMES = 16;

/** @param {Frame} frame */
export function showLedger(frame) {
  const { scene, step, held, chargesOn } = frame;
  const note = scene.chargingNote ? [html("p", { class: "note" }, scene.chargingNote)] : [];
  const ledger = optionalPart("ledger");
  if (!ledger) return;
  if (!scene.charging) {
    ledger.replaceChildren(...note);
    return;
  }
  const { directLimit, transferLimit } = scene.charging;
  const focus = frame.fate(step) === "held" ? step : scene.steps.rightmost[step];
  const first = Math.max(0, Math.min(held.indexOf(focus) - MOST_ROWS / 2, held.length - MOST_ROWS));
  const rows = held.slice(first, first + MOST_ROWS).map((id) => {
    const charges = chargesOn.get(id) ?? [];
    return html(
      "tr",
      { class: id === focus ? "changed" : "" },
      html("th", { scope: "row" }, ...typeset(nameOf(id))),
      cell(charges, "direct", directLimit),
      cell(charges, "transfer", transferLimit[step]),
    );
  });
  const head = html(
    "tr",
    {},
    html("th", { scope: "col" }, "held"),
    heading("direct", `≤ ${directLimit}`),
    heading("transfer", `≤ 2d = ${transferLimit[step]}`),
  );
  const hidden = held.length - rows.length;
  const footnote = hidden
    ? `and ${hidden} more held`
    : held.length
      ? ""
      : "Each member of OPT is charged as it arrives.";
  ledger.replaceChildren(
    ...note,
    html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)),
    html("p", { class: "note" }, footnote),
  );
  const changed = rows.length > 2 ? rows.find((row) => row.className) : null;
  if (changed) requestAnimationFrame(() => ledger.scrollTo({ top: changed.offsetTop - ledger.clientHeight / 2 }));
}

/**
 * @param {Charge["kind"]} kind
 * @param {string} limit
 */
function heading(kind, limit) {
  const swatch = html("span", { class: `swatch line ${kind}` });
  return html("th", { scope: "col", class: kind }, swatch, ` ${kind} `, html("span", { class: "note" }, limit));
}

/**
 * @param {Charge[]} charges
 * @param {Charge["kind"]} kind
 * @param {number} limit
 */
function cell(charges, kind, limit) {
  const ids = charges.filter((charge) => charge.kind === kind).map(({ opt }) => opt);
  const names =
    ids
      .sort((a, b) => a - b)
      .slice(0, MOST_NAMES)
      .map(nameOf)
      .join(" ") + (ids.length > MOST_NAMES ? " …" : "");
  const count = html(
    "span",
    { class: ids.length && ids.length === limit ? "count full" : "count" },
    `${ids.length} of ${limit}`,
  );
  return html("td", { class: kind }, count, " ", ...typeset(names));
}
