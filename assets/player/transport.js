// The transport: its buttons' state, and a track with a cell for each step that doubles as the scrubber.

import { html, setAttributes } from "./dom.js";

/** @import { Player } from "./player.js" */

const MOST_CELLS = 160;

/** @param {Player} player */
export function connectTransport(player) {
  const { part, commandButton } = player.parts;
  const track = part("track");
  const counter = part("counter");
  const cells = html("div", { class: "cells", "aria-hidden": "true" });
  const slider = html("input", { type: "range", min: 0, step: 1, "aria-label": "Step" });
  let trackWidth = 0;
  track.append(cells, slider);
  slider.addEventListener("input", () => player.seek(slider.valueAsNumber));

  function layOut() {
    const width = trackWidth / (player.scene.count + 1);
    const count = player.scene.count <= MOST_CELLS && width >= 5 ? player.scene.count + 1 : 0;
    slider.max = String(player.scene.count);
    counter.style.minWidth = `${2 * slider.max.length + 2}ch`;
    // A thumb as wide as a cell makes a click on a cell land on its step.
    track.style.setProperty("--cell", `${count ? width : 14}px`);
    track.dataset.detail = !count ? "bar" : width >= 52 ? "words" : width >= 19 ? "signs" : "colours";
    if (cells.childElementCount !== count) cells.replaceChildren(...Array.from({ length: count }, () => html("span")));
  }

  function update() {
    const { scene, step } = player;
    if (slider.max !== String(scene.count)) layOut();
    slider.value = String(step);
    slider.setAttribute("aria-valuetext", `Step ${step} of ${scene.count}`);
    if (!cells.childElementCount) track.style.setProperty("--done", String(step / Math.max(1, scene.count)));
    [...cells.children].forEach((cell, index) => {
      const action = index === 0 ? "start" : player.frame.fate(index) === "upcoming" ? "" : scene.steps.action[index];
      setAttributes(cell, { "data-action": action });
      cell.classList.toggle("here", index === step);
    });
    counter.textContent = `${step} / ${scene.count}`;
    // Not `disabled`, which would drop the keyboard's focus at either end of the run.
    const idle = {
      first: !step,
      back: !step,
      forward: step === scene.count,
      last: step === scene.count,
      play: !scene.count,
    };
    for (const [command, off] of Object.entries(idle))
      setAttributes(commandButton(command), { "aria-disabled": String(off) });
  }

  player.addEventListener("frame", update);
  player.addEventListener("playing", () => {
    const button = commandButton("play");
    button.dataset.icon = player.playing ? "pause" : "play";
    button.children[0].textContent = player.playing ? "Pause" : "Play";
  });
  new ResizeObserver(([{ contentRect }]) => {
    trackWidth = contentRect.width;
    layOut();
    update();
  }).observe(track);
}
