// The Plotly chart. It loads once it is opened and in view, and is drawn once for each run; a step only moves the
// cover over what is still to come.

import { Kept } from "../shell/kept.js";
import { commandButton, part } from "../shell/page.js";

/** @import { Player } from "../player/player.js" */
/** @import { Commands, Figure } from "../shell/types.js" */
/** @import { Workspace } from "../editing/workspace.js" */

// Plotly blocks the page while it draws, so it waits until a burst of edits is over.
const REST_MS = 250;

/**
 * @param {Workspace} workspace
 * @param {Player} player
 * @returns {Commands}
 */
export function connectChart(workspace, player) {
  const cursor = part("chart-cursor");
  let mounted = false;
  let timer = 0;
  let inView = false;
  /** @type {Figure | null} */
  let waiting = null;

  function drawSoon() {
    clearTimeout(timer);
    timer = setTimeout(draw, mounted ? REST_MS : 50);
  }

  function draw() {
    const figure = waiting;
    if (!figure || !inView) return;
    waiting = null;
    if (mounted) return dash_clientside.set_props("chart", { figure });
    mounted = true;
    // A static plot takes no pointer events, so it cannot trap a finger that is scrolling.
    const props = { id: "chart", figure, responsive: true, config: { staticPlot: true }, style: { height: "100%" } };
    dash_clientside.set_props("chart-slot", { children: { namespace: "dash_core_components", type: "Graph", props } });
  }

  workspace.addEventListener("shown", () => {
    const { l, r } = workspace.shown.chart.layout.margin;
    Object.assign(cursor.style, { left: `${l}px`, right: `${r}px` });
    waiting = workspace.shown.chart;
    drawSoon();
  });
  new IntersectionObserver((entries) => {
    inView = entries.at(-1)?.isIntersecting ?? false;
    drawSoon();
  }).observe(cursor);
  player.addEventListener("frame", () =>
    cursor.style.setProperty("--done", String((player.step + 0.5) / (player.scene.count + 1))),
  );
  cursor.addEventListener("click", (event) => {
    player.seek(Math.floor((event.offsetX / cursor.clientWidth) * (player.scene.count + 1)));
  });
  return connectSwitch();
}

/**
 * The buttons that choose between the ledger and the chart. The choice is kept for the next visit.
 * @returns {Commands}
 */
function connectSwitch() {
  /** @type {Kept<boolean>} */
  const kept = new Kept("chart");

  /** @param {boolean} open */
  function show(open) {
    part("ledger-card").toggleAttribute("data-chart", open);
    commandButton("show-chart").ariaPressed = String(open);
    commandButton("show-charges").ariaPressed = String(!open);
  }

  /** @param {boolean} open */
  const choosing = (open) => () => {
    show(open);
    kept.write(open, false);
  };

  show(kept.read((open) => typeof open === "boolean") ?? false);
  return { "show-chart": choosing(true), "show-charges": choosing(false) };
}
