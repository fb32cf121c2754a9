// The controls with which a reader makes a task's moves. Each is built once, and then follows the task's state.

import { html } from "../player/dom.js";
import { endsOf, nameOf, typeset } from "../player/words.js";
import { part } from "../shell/page.js";

/** @import { Task, TaskState } from "./types.js" */

/** @typedef {(task: Task, place: HTMLElement, play: (moves: string[]) => void) => (state: TaskState) => void} Control */

/** @type {Control} */
export function controlFor(task, place, play) {
  const controls = { buttons, intervals: buttons, slider, results, draw: ends, drag: ends, attempts: ends };
  return controls[task.control](task, place, play);
}

/**
 * The moves so far, with an interval drawn or moved.
 * @param {Task} task
 * @param {TaskState} state
 * @param {string} move
 * @param {number} [id] the interval, if it is one that is there already
 */
export function withInterval(task, { moves }, move, id = 0) {
  if (task.control === "drag") return [move];
  return id && task.control === "draw" ? moves.with(id - (task.interval ?? 0), move) : [...moves, move];
}

/** @type {Control} */
function buttons({ first }, place, play) {
  let { choices } = first;
  const all = choices.map((_, index) => {
    const button = html("button", { type: "button", class: "button choice" });
    button.addEventListener("click", () => play(choices[index].moves));
    return place.appendChild(button);
  });
  return (state) => {
    ({ choices } = state);
    for (const [index, button] of all.entries()) {
      if (choices[index]) button.replaceChildren(html("span", {}, ...typeset(choices[index].label)));
      else if (button === document.activeElement) part("feedback").focus();
      button.disabled = !choices[index];
    }
  };
}

/** @type {Control} */
function slider({ first: { choices }, label = "" }, place, play) {
  const input = html("input", { type: "range", min: 0, max: choices.length - 1, value: 0 });
  const value = html("strong");
  const showValue = () => {
    value.textContent = input.ariaValueText = choices[input.valueAsNumber].label;
  };
  input.addEventListener("input", () => {
    showValue();
    play(choices[input.valueAsNumber].moves);
  });
  // These keys move the slider, and not the run. A clicker's keys still turn the page.
  input.addEventListener("keydown", (event) => /^(Arrow|Home|End)/.test(event.key) && event.stopPropagation());
  place.append(html("label", { class: "task-slider" }, html("span", {}, label), input), value);
  return ({ moves }) => {
    const index = choices.findIndex((choice) => choice.moves[0] === moves.at(-1));
    input.valueAsNumber = Math.max(0, index);
    showValue();
  };
}

/** @type {Control} Each button keeps its result once it has been tried, so that they can be compared. */
function results({ first: { choices } }, place, play) {
  const rows = choices.map(({ label, moves }) => {
    const result = html("span", { class: "note" }, "?");
    const button = html("button", { type: "button", class: "button result" }, html("span", {}, label), result);
    button.addEventListener("click", () => play(moves));
    return { button: place.appendChild(button), result, move: moves[0] };
  });
  return (state) => {
    for (const { button, result, move } of rows) {
      button.ariaPressed = String(move === state.moves.at(-1));
      const known = state.results?.[move];
      if (!known) continue;
      result.textContent = known.words;
      button.style.setProperty("--share", String(known.share));
    }
  };
}

/** @type {Control} What the pointer does in the lane, typed. */
function ends(task, place, play) {
  let state = task.first;
  const isDrag = task.control === "drag";
  const inputs = ["Start", "End"].map((name) =>
    html("input", { "aria-label": name, required: "", autocomplete: "off", size: 3 }),
  );
  const verb = isDrag ? typeset(`Move ${nameOf(task.interval ?? 0)}`) : ["Add"];
  const submit = html("button", { class: "button" }, html("span", {}, ...verb));
  const form = html("form", { class: "task-ends" }, "Or type it: from", inputs[0], "to", inputs[1], submit);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    play(withInterval(task, state, inputs.map(({ value }) => value.trim()).join(" ")));
  });
  place.append(form);
  return (next) => {
    state = next;
    const shown = isDrag ? endsOf(state.scene, task.interval ?? 0) : ["", ""];
    for (const [index, input] of inputs.entries()) input.value = shown[index];
  };
}
