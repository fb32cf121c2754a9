// Keeps the player and what surrounds it in step with the workspace and the settings.

import { commandButton, part } from "../player/dom.js";
import { showLedger } from "../player/ledger.js";
import { showReadout } from "../player/readout.js";
import { connectTransport } from "../player/transport.js";
import { dismiss, notify } from "./notices.js";

/** @import { Player } from "../player/player.js" */
/** @import { Preferences } from "./settings.js" */
/** @import { Commands } from "./types.js" */
/** @import { Workspace } from "./workspace.js" */

const ZOOM = 1.6;

/**
 * @param {Workspace} workspace
 * @param {Player} player
 * @param {Preferences} preferences
 * @returns {Commands}
 */
export function connectView(workspace, player, preferences) {
  const speed = /** @type {HTMLSelectElement} */ (part("speed"));
  let axisChosen = false;

  function showHistory() {
    commandButton("undo").disabled = !workspace.history.past.length;
    commandButton("redo").disabled = !workspace.history.future.length;
  }

  workspace.addEventListener("shown", () => {
    const { shown, document, arrival } = workspace;
    if (arrival.kind === "load") axisChosen = false;
    const choose = arrival.kind === "load" || (arrival.kind === "vary" && !axisChosen);
    const axis = choose ? shown.scene.axis.preferred : preferences.values.axis;
    player.load(shown.scene, document.step, axis, { keepView: arrival.kind === "edit", drawn: arrival.drawn });
    preferences.set({ axis });
    dismiss("error");
    showHistory();
  });
  workspace.addEventListener("history", showHistory);
  workspace.addEventListener("connection", () => {
    if (workspace.offline)
      notify("connection", "The server cannot be reached. Your changes are kept, and will appear when it is back.");
    else dismiss("connection");
  });

  connectTransport(player);
  player.addEventListener("frame", () => {
    workspace.noteStep(player.step);
    showReadout(player.frame, workspace.shown.description);
    showLedger(player.frame);
  });

  preferences.addEventListener("axis", () => {
    if (player.axis.mode === preferences.values.axis) return;
    axisChosen = true;
    player.switchAxis(preferences.values.axis);
  });
  preferences.addEventListener("change", () => {
    const { optimum, chain } = preferences.values;
    speed.value = preferences.values.speed;
    player.speed = Number(speed.value);
    if (optimum === player.options.optimum && chain === player.options.chain) return;
    player.options = { optimum, chain };
    player.redraw();
  });
  speed.value = preferences.values.speed;
  speed.addEventListener("change", () => preferences.set({ speed: speed.value }));

  /** @param {() => void} change */
  const looking = (change) => () => {
    change();
    player.redraw();
  };

  /** Zooming in heads for the current arrival, if it is in view. */
  function zoomCentre() {
    const bar = player.timeline.arrivals.bars.layer.get(player.step)?.item;
    return bar ? (bar.left + bar.right) / 2 : player.axis.width / 2;
  }

  return {
    play: () => (player.playing ? player.pause() : player.play()),
    first: () => player.seek(0),
    back: () => player.seek(player.step - 1),
    forward: () => player.seek(player.step + 1),
    last: () => player.seek(player.scene.count),
    "zoom-in": looking(() => player.axis.zoom(ZOOM, zoomCentre())),
    "zoom-out": looking(() => player.axis.zoom(1 / ZOOM, player.axis.width / 2)),
    "pan-left": looking(() => player.axis.pan(-player.axis.width / 5)),
    "pan-right": looking(() => player.axis.pan(player.axis.width / 5)),
    fit: looking(() => player.axis.fit()),
  };
}
