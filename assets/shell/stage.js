// The player with all that surrounds it in a page or embedded in another app: the figures, the cards, the transport and their keys.

import { showChance, showCoins } from "../player/chance.js";
import { html } from "../player/dom.js";
import { Inspector } from "../player/inspector.js";
import { Ledger } from "../player/ledger.js";
import { connectLengthKey, EVERY_LENGTH, NO_LENGTH } from "../player/lengths.js";
import { applyLook } from "../player/look.js";
import { connectNavigation } from "../player/navigation.js";
import { Player } from "../player/player.js";
import { showReadout } from "../player/readout.js";
import { markLine, showRule, showWarnings } from "../player/rule-card.js";
import { runTable } from "../player/table.js";
import { connectTransport } from "../player/transport.js";
import { connectMenus } from "./menus.js";
import { SPEEDS } from "./view-settings.js";

/** @import { Parts } from "../player/parts.js" */
/** @import { Look, Scene } from "../player/types.js" */
/** @import { Arrival, Commands } from "./types.js" */
/** @import { ViewSettings } from "./view-settings.js" */

const ZOOM = 1.6;

export class Stage {
  /** What the run is about, shown when a step has no caption. */
  description = "";
  /** @type {string[]} What to say before the first arrival, in place of the usual. */
  opening = [];
  /** @type {(event: PointerEvent) => boolean} Whether a drag that starts so is an edit, and no pan. */
  isForEditing = () => false;
  /** @type {((draw: number[]) => void) | null} */
  chooseOutcome = null;

  /**
   * @param {Scene} scene
   * @param {Parts} parts
   * @param {ViewSettings} preferences
   */
  constructor(scene, parts, preferences) {
    const player = new Player(scene, parts);
    const ledger = parts.optionalPart("ledger") && new Ledger(parts.part("ledger"));
    this.preferences = preferences;
    this.player = player;
    this.inspector = new Inspector(player);
    connectNavigation(player, (event) => this.isForEditing(event));
    connectTransport(player);
    connectLengthKey(player);
    connectMenus(parts);
    player.camera.addEventListener("change", () => {
      parts.commandButton("follow").ariaPressed = String(player.camera.following);
    });
    player.addEventListener("frame", () => {
      this.#showReadout();
      markLine(parts, player.scene.steps.line[player.step]);
      ledger?.show(player.frame);
      showCoins(parts, player.frame);
    });
    this.#followPreferences();
    /** @type {Commands} */
    this.commands = { ...this.preferences.commands, ...this.#playback() };
  }

  /**
   * @param {Scene} scene
   * @param {number} step
   * @param {{kind?: Arrival["kind"] | "continue", drawn?: boolean}} [arrival] "continue" for the same run, carried further
   */
  show(scene, step, { kind = "load", drawn = false } = {}) {
    const axis = kind === "load" ? scene.axis.preferred : this.preferences.values.axis;
    // A run that opens at its end, as a file does, is there for its result and not for its last decision.
    const opening = kind === "load" && step >= scene.count ? "result" : "new";
    const { parts } = this.player;
    showRule(parts, scene);
    showWarnings(parts, scene);
    showChance(parts, scene, this.chooseOutcome);
    const differs = Boolean(scene.compared?.firstDifference);
    parts.commandButton("difference").ariaDisabled = String(!differs);
    parts.commandButton("difference").children[0].textContent = differs
      ? `Step ${scene.compared?.firstDifference} ≠`
      : "Alike";
    this.player.load(scene, step, axis, { kind: kind === "edit" || kind === "continue" ? kind : opening, drawn });
    this.preferences.set({ axis });
  }

  /** @param {number[]} ids intervals to pick out, such as those that a message is about */
  mark(ids) {
    this.player.options.marked = ids;
    this.player.redraw();
  }

  /** @param {Look} look */
  setLook(look) {
    const { player } = this;
    player.options.look = look;
    applyLook(player.parts, look);
    player.timeline.measure();
    player.redraw();
    this.#showReadout();
  }

  /**
   * Light up what a term stands for.
   * @param {string} term a `LayerName`, a `FigureName`, "held", "rejected", "revoked", "conflict", "direct" or
   *   "transfer"; empty for none
   */
  light(term) {
    const { player } = this;
    const litLength = term === "k" ? EVERY_LENGTH : NO_LENGTH;
    player.parts.part("app").dataset.lit = term;
    if (litLength === player.options.litLength) return;
    player.options.litLength = litLength;
    player.redraw();
  }

  /** The canvas does not follow the stylesheet by itself, so call this when the theme changes. */
  recolour() {
    this.player.timeline.crowd.forgetColours();
    this.player.redraw();
  }

  #showReadout() {
    const { parts, frame, options } = this.player;
    showReadout(parts, frame, this.description, this.opening, options.look);
  }

  #followPreferences() {
    const { player, preferences } = this;
    const speed = /** @type {HTMLSelectElement} */ (player.parts.part("speed"));
    speed.append(...SPEEDS.map((value) => html("option", { value }, `${value}×`)));
    speed.value = preferences.values.speed;
    speed.addEventListener("change", () => preferences.set({ speed: speed.value }));
    preferences.addEventListener("axis", () => {
      if (player.axis.mode === preferences.values.axis) return;
      player.switchAxis(preferences.values.axis);
    });
    preferences.addEventListener("change", () => {
      const { optimum, chain, future } = preferences.values;
      speed.value = preferences.values.speed;
      player.speed = Number(speed.value);
      const { options } = player;
      if (optimum === options.optimum && chain === options.chain && future === options.future) return;
      Object.assign(options, { optimum, chain, future });
      player.parts.part("app").toggleAttribute("data-future", future);
      player.redraw();
    });
  }

  /** @returns {Commands} */
  #playback() {
    const { player } = this;
    /** @param {() => void} change */
    const looking = (change) => () => {
      player.camera.takeOver(change);
      player.redraw();
    };
    /** Zooming in heads for the current arrival, if it is in view. */
    const zoomCentre = () => {
      const bar = player.timeline.arrivals.bars.layer.get(player.step)?.item;
      return bar ? (bar.left + bar.right) / 2 : player.axis.width / 2;
    };
    return {
      play: () => (player.playing ? player.pause() : player.play()),
      first: () => player.seek(0),
      back: () => player.seek(player.step - 1),
      forward: () => player.seek(player.step + 1),
      last: () => player.seek(player.scene.count),
      difference: () => player.seek(player.scene.compared?.firstDifference || player.step),
      "zoom-in": looking(() => player.axis.zoom(ZOOM, zoomCentre())),
      "zoom-out": looking(() => player.axis.zoom(1 / ZOOM, player.axis.width / 2)),
      "pan-left": looking(() => player.axis.pan(-player.axis.width / 5)),
      "pan-right": looking(() => player.axis.pan(player.axis.width / 5)),
      "to-scale": () => this.preferences.set({ axis: "scale" }),
      whole: () => {
        // Where the true scale would lose intervals, only even spacing can show every charge.
        if (player.axis.losesIntervals(player.scene)) this.preferences.set({ axis: "even" });
        player.camera.showWhole();
      },
      fit: () => player.camera.showWhole(),
      follow: () => (player.camera.following ? player.camera.takeOver(() => player.redraw()) : player.camera.follow()),
      table() {
        player.parts.part("table").replaceChildren(runTable(player.scene));
        /** @type {HTMLDialogElement} */ (player.parts.part("table-dialog")).showModal();
      },
    };
  }
}
