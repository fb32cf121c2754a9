// A random run's card: its expectation, its outcomes, and the coins so far.

import { html } from "./dom.js";
import { approximately } from "./readout.js";

/** @import { Frame } from "./frame.js" */
/** @import { Parts } from "./parts.js" */
/** @import { Chance, Scene } from "./types.js" */

const MOST_BUTTONS = 12;
const MOST_COINS = 10;

/**
 * @param {Parts} parts
 * @param {Scene} scene
 * @param {((draw: number[]) => void) | null} choose runs another outcome, where that is possible
 */
export function showChance({ root, part, optionalPart }, { chance }, choose) {
  if (!optionalPart("chance")) return;
  part("chance-card").hidden = !chance;
  if (!chance) return;
  /** @type {(label: string, name: string, value: string) => HTMLElement} */
  const figure = (label, name, value) =>
    html("span", {}, `${label} `, html("strong", { "data-stat": name }, value), ` ${approximately(value)}`);
  const mean = `E[${chance.measure ?? "ALG"}]`;
  const hadFocus = part("chance").contains(root.activeElement);
  part("chance").replaceChildren(
    html(
      "p",
      { class: "averages" },
      figure(mean, "expected", chance.expected),
      figure(`OPT / ${mean}`, "expected-ratio", chance.ratio),
      html("span", { class: "note" }, `at the end; ${chance.method}`),
    ),
    html("p", { class: "coins", "data-part": "coins" }),
    ...(chance.outcomes.length > 1 ? [outcomeList(chance, choose)] : []),
    html("p", { class: "note" }, chance.note),
  );
  const current = part("chance").querySelector("select, [aria-pressed=true]");
  if (hadFocus && current instanceof HTMLElement) current.focus();
}

/**
 * @param {Parts} parts
 * @param {Frame} frame
 */
export function showCoins({ optionalPart }, { scene, step }) {
  const drawn = scene.chance?.coins.filter(([at]) => at <= step);
  const coinList = drawn && optionalPart("coins");
  if (!coinList) return;
  const chips = drawn
    .slice(-MOST_COINS)
    .map(([at, result]) =>
      html("span", { class: at === step ? "coin now" : "coin" }, at ? `step ${at}: ${result}` : result),
    );
  coinList.replaceChildren(drawn.length > MOST_COINS ? "… " : "", ...(chips.length ? chips : ["No coin tossed yet."]));
}

/**
 * @param {Chance} chance
 * @param {((draw: number[]) => void) | null} choose
 */
function outcomeList({ outcomes, current }, choose) {
  if (outcomes.length > MOST_BUTTONS) {
    const options = outcomes.map(([label, , probability, alg]) =>
      html("option", {}, `${label}: ALG ${alg}, chance ${probability}`),
    );
    const menu = html("select", { "aria-label": "Outcome" }, ...options);
    menu.selectedIndex = current;
    menu.disabled = !choose;
    menu.addEventListener("change", () => choose?.(outcomes[menu.selectedIndex][1]));
    return menu;
  }
  const buttons = outcomes.map(([label, draw, probability, alg], index) => {
    const button = html(
      "button",
      { type: "button", class: "outcome", "data-outcome": index, "aria-pressed": String(index === current) },
      html("span", {}, label),
      html("span", {}, html("strong", {}, `ALG ${alg}`), ` · ${probability}`),
    );
    button.title = `Chance ${probability}`;
    button.ariaDisabled = String(!choose);
    button.addEventListener("click", () => choose?.(draw));
    return button;
  });
  return html("div", { class: "outcomes", role: "group", "aria-label": "Outcomes" }, ...buttons);
}
