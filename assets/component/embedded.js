// A stage inside another app's page, kept in step with its Dash properties in both directions.

import { intervalOf } from "../player/dom.js";
import { partsOf } from "../player/parts.js";
import { routeCommands } from "../shell/routing.js";
import { Stage } from "../shell/stage.js";
import { ViewSettings } from "../shell/view-settings.js";
import { Draft } from "./draft.js";
import { connectEditing } from "./editing.js";
import { FocusKeeper } from "./focus.js";
import { DraftSelection } from "./selection.js";
import { followTheme } from "./theme.js";

/** @import { Scene } from "../player/types.js" */
/** @import { Kit, Props, Reported } from "./types.js" */

const NOT_A_SCENE = "The scene property needs what dashapp.timeline.scene() returns, and this is something else.";

export class EmbeddedTimeline {
  #kit;
  #parts;
  #stage;
  #selection;
  #draft = new Draft();
  #focusKeeper;
  #stopFollowingTheme;
  /** @type {Props} As Dash has them. A render that differs from these comes from a callback. */
  #props = { scene: Symbol("nothing yet"), setProps() {} };
  /** Whether the scene on show is the property's, and not the empty one that stands in for it. */
  #hasScene = false;
  #updating = false;
  /** @type {number[]} For each of the latest edits, the step to go back to if it is refused. */
  #stepsBefore = [];

  /**
   * @param {ShadowRoot} root it holds the stage's markup
   * @param {Kit} kit
   */
  constructor(root, kit) {
    this.#kit = kit;
    this.#parts = partsOf(root);
    this.#focusKeeper = new FocusKeeper(this.#parts.part("app"));
    const stage = new Stage(kit.emptyScene, this.#parts, new ViewSettings(root));
    const { player } = stage;
    const selection = new DraftSelection(player, this.#draft);
    this.#stage = stage;
    this.#selection = selection;

    const editing = connectEditing(
      stage,
      selection,
      this.#draft,
      () => this.#step,
      (nextStep) => this.#reportEdit(nextStep),
    );
    routeCommands(root, { ...stage.commands, ...editing, deselect: () => selection.select(0) });
    player.timeline.root.addEventListener("click", (event) => {
      // A drag ends in a click on the drawing as a whole.
      if (event.target !== player.timeline.root) selection.select(intervalOf(event));
    });
    player.addEventListener("frame", () => {
      if (this.#updating) return;
      // A step that is chosen after an edit stands, whatever becomes of the edit.
      this.#stepsBefore.fill(player.step);
      this.#report({ step: player.step });
    });
    selection.addEventListener("change", () => {
      // The bar of buttons is about to be hidden, and would take the keyboard's focus with it.
      if (!selection.id && this.#parts.part("selection").contains(root.activeElement)) this.#focusKeeper.focus();
      if (!this.#updating) this.#report({ selected: selection.place || null });
    });

    const app = this.#parts.part("app");
    this.#stopFollowingTheme = followTheme(root, (theme) => {
      if (app.dataset.theme === theme) return;
      app.dataset.theme = theme;
      stage.recolour();
    });
    app.dataset.ready = "";
  }

  /** @param {Props} props */
  update(props) {
    const before = this.#props;
    const { player } = this.#stage;
    const hadFocus = this.#parts.root.activeElement;
    this.#props = { ...props };
    this.#updating = true;

    if (Boolean(props.editable) !== player.timeline.arrivals.drawable) this.#setEditable(Boolean(props.editable));
    const step = wholeNumber(props.step) ?? player.step;
    if (props.step !== before.step) this.#stepsBefore.fill(step);
    const hadScene = this.#hasScene;
    if (props.scene !== before.scene) this.#load(props.scene, step);
    else if (props.step !== before.step) player.seek(step);
    if (props.selected !== before.selected || !hadScene) {
      this.#selection.select(this.#draft.idAt(wholeNumber(props.selected) ?? 0));
    }

    this.#updating = false;
    if (hadFocus && !this.#parts.root.activeElement) this.#focusKeeper.focus();
    // A step or a selection that is out of range is put right, unless the scene that it is meant for may still come.
    if (this.#hasScene) this.#report({ selected: this.#selection.place || null });
    if (this.#hasScene && !this.#draft.isAhead) this.#report({ step: player.step });
  }

  close() {
    this.#stage.player.close();
    this.#focusKeeper.close();
    this.#stopFollowingTheme();
  }

  get #step() {
    return Math.max(0, wholeNumber(this.#props.step) ?? this.#stage.player.step);
  }

  /** @param {boolean} editable */
  #setEditable(editable) {
    this.#stage.player.timeline.arrivals.drawable = editable;
    this.#parts.part("app").toggleAttribute("data-editable", editable);
    this.#stage.player.redraw();
  }

  /**
   * @param {unknown} given
   * @param {number} step
   */
  #load(given, step) {
    let problem = given === null || given === undefined ? "" : this.#versionProblem(given);
    try {
      if (given && !problem) this.#show(/** @type {Scene} */ (given), step);
    } catch {
      problem = "This scene is damaged. Make it again with dashapp.timeline.scene().";
    }
    this.#hasScene = Boolean(given) && !problem;
    if (!this.#hasScene) this.#show(this.#kit.emptyScene, 0);
    this.#parts.part("scene-problem").textContent = problem;
  }

  /** @param {unknown} given */
  #versionProblem(given) {
    const { version } = Object(given);
    if (version === this.#kit.sceneVersion) return "";
    return version > this.#kit.sceneVersion
      ? `This scene has version ${version}, and needs a newer aois.`
      : NOT_A_SCENE;
  }

  /**
   * @param {Scene} scene
   * @param {number} wantedStep
   */
  #show(scene, wantedStep) {
    const draft = this.#draft;
    const { player } = this.#stage;
    const [wasEditing, known] = [draft.isAhead, new Set(draft.shown.map(({ key }) => key))];
    const selected = draft.shown[this.#selection.id - 1]?.key;
    const stepIfRefused = wasEditing ? this.#stepsBefore.at(-draft.unansweredCount) : undefined;
    const intervals = draft.follow(scene);
    const step = intervals === "same" ? (stepIfRefused ?? wantedStep) : wantedStep;
    this.#parts.part("app").toggleAttribute("data-empty", !scene.count);
    if (intervals === "same" && this.#hasScene && JSON.stringify(scene) === JSON.stringify(player.scene)) {
      // Loading it again would stop the playback.
      if (step !== player.step) player.seek(step);
      player.redraw();
      return;
    }
    const drawn = intervals === "edited" && step <= scene.count && step > 0 && !known.has(draft.shown[step - 1].key);
    const keepsView = wasEditing || (intervals === "same" && this.#hasScene);
    this.#stage.show(scene, step, { kind: keepsView ? "edit" : "load", drawn });
    this.#selection.select(draft.shown.findIndex(({ key }) => key === selected) + 1);
  }

  /** @param {(step: number) => number} nextStep */
  #reportEdit(nextStep) {
    const { player } = this.#stage;
    const intervals = this.#draft.latest.map(({ row }) => row);
    const stepBefore = this.#step;
    const step = Math.min(intervals.length, nextStep(stepBefore));
    this.#stepsBefore = [...this.#stepsBefore, stepBefore].slice(-this.#draft.unansweredCount);
    player.pause();
    player.redraw();
    // Dash ignores a value that equals the last, as when an edit is made again after a callback undid it.
    // It merges changes that are made at the same moment, so no callback sees this null.
    if (JSON.stringify(intervals) === JSON.stringify(this.#props.intervals)) this.#report({ intervals: null });
    this.#report({ intervals, step, selected: this.#selection.place || null });
  }

  /** @param {Reported} changes */
  #report(changes) {
    const known = this.#props;
    if (Object.entries(changes).every(([name, value]) => value === (Reflect.get(known, name) ?? null))) return;
    Object.assign(known, changes);
    known.setProps(changes);
  }
}

/** @param {unknown} value a number, or its text as an input field gives it */
function wholeNumber(value) {
  const number = typeof value === "string" && value.trim() ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? Math.trunc(number) : null;
}
