// The player: a cursor over a finished scene, and the view of it. It never talks to the server.

import { Axis } from "./axis.js";
import { Camera, FLIGHT_MS, hasShots } from "./camera.js";
import { Choreography } from "./choreography.js";
import { clamp } from "./dom.js";
import { Frame } from "./frame.js";
import { extentOf } from "./lanes/bars.js";
import { NO_LENGTH } from "./lengths.js";
import { Timeline } from "./timeline.js";

/** @import { Parts } from "./parts.js" */
/** @import { AxisMode, LaneOptions, Scene } from "./types.js" */

/**
 * What a new scene is to the last. "new": another run. "result": the same, to be seen whole. "continue": this run,
 * carried further. "edit": this run, with intervals changed.
 * @typedef {"new" | "result" | "continue" | "edit"} Change
 */

const STEP_MS = 1700;
const ANIMATION_MS = 1150;
// Shorter than this, an animation is only flicker.
const SHORTEST_ANIMATION_MS = 200;

/** Events: "frame" (the step or the scene changed), "draw" (the timeline was redrawn) and "playing". */
export class Player extends EventTarget {
  speed = 1;
  playing = false;
  /** @type {LaneOptions} */
  options = { optimum: "hindsight", chain: false, future: false, marked: [], litLength: NO_LENGTH, look: {} };
  camera = new Camera(this);
  #choreography;
  #observer;
  #timer = 0;
  #redrawing = 0;

  /**
   * @param {Scene} scene
   * @param {Parts} parts the layout that it draws in
   */
  constructor(scene, parts) {
    super();
    this.parts = parts;
    this.timeline = new Timeline(parts);
    this.#choreography = new Choreography(this.timeline);
    this.frame = new Frame(scene, 0);
    this.axis = new Axis(scene, "scale");
    this.timeline.makeRoom(scene, this.axis);
    this.axis.width = this.timeline.width;
    this.#observer = new ResizeObserver(() => {
      this.timeline.measure();
      this.redraw();
    });
    for (const element of [this.timeline.container, parts.find(".lane.arrivals")]) this.#observer.observe(element);
  }

  /** Stop for good, as its layout is leaving the page. */
  close() {
    this.pause();
    this.camera.stop();
    this.#observer.disconnect();
    cancelAnimationFrame(this.#redrawing);
    this.#choreography.finish();
  }

  get scene() {
    return this.frame.scene;
  }

  get step() {
    return this.frame.step;
  }

  /**
   * Show another scene.
   * @param {Scene} scene
   * @param {number} step
   * @param {AxisMode} mode
   * @param {{kind: Change, drawn?: boolean}} how `drawn` if the user just drew the arrival at `step`
   */
  load(scene, step, mode, { kind, drawn = false }) {
    const { camera, axis: old } = this;
    this.pause();
    camera.stop();
    this.#choreography.finish();
    this.frame = new Frame(scene, clamp(step, 0, scene.count));
    this.#replaceAxis(mode);
    const axis = this.axis;
    const staysWhole = old.fitted && (axis.even || old.even);
    if (kind === "edit" || kind === "continue") {
      if (!staysWhole) axis.match(old);
    } else camera.setFollowing(!scene.axis.scattered);

    if (kind === "edit") {
      // Nothing may move under the pointer, but what was typed may lie anywhere.
      if (!drawn && old.showsAll && !axis.showsAll) axis.show(axis.whole);
      else if (!drawn && camera.following && this.step && !extentOf(scene, axis, this.step)) axis.show(camera.wanted);
    } else if (camera.following) {
      camera.moveTo(kind === "result" ? axis.whole : camera.wanted, kind === "continue" ? FLIGHT_MS : 0);
    }
    this.#show(this.frame);
    if (drawn) this.#choreography.play(new Frame(scene, this.step - 1), this.frame, axis, ANIMATION_MS * 0.6, 0, true);
  }

  /** @param {AxisMode} mode */
  switchAxis(mode) {
    const { camera, axis: old } = this;
    camera.stop();
    this.#replaceAxis(mode);
    if (old.showsAll) camera.setFollowing(!this.scene.axis.scattered);
    if (camera.following) this.axis.show(camera.wanted);
    else if (!old.showsAll) this.axis.match(old);
    this.redraw();
  }

  /**
   * Stop, and go to a step.
   * @param {number} step
   */
  seek(step) {
    this.pause();
    this.#go(step);
  }

  play() {
    if (!this.scene.count) return;
    const restarting = this.step === this.scene.count;
    if (restarting) this.#go(0);
    this.#setPlaying(true);
    this.#advanceAfter(restarting ? 400 / this.speed : 0);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#setPlaying(false);
  }

  redraw() {
    cancelAnimationFrame(this.#redrawing);
    this.#redrawing = 0;
    this.#choreography.finish();
    this.paint(this.camera.restsIn ? 0 : 1);
  }

  /**
   * Draw in the view as it now is, without cutting the step's animation short.
   * @param {number} catchUp see `Sight`
   */
  paint(catchUp) {
    const { options, camera, scene } = this;
    this.axis.width = this.timeline.width;
    // A question is about intervals that are all on the sheet.
    const sight = { future: options.future || scene.concealed, following: camera.following, catchUp };
    this.timeline.draw(this.frame, this.axis, options, sight);
    this.#choreography.keepUp();
    this.dispatchEvent(new Event("draw"));
  }

  /** Redraw once before the next paint, however many gestures come before it. */
  redrawSoon() {
    this.#redrawing ||= requestAnimationFrame(() => this.redraw());
  }

  /** @param {number} delay */
  #advanceAfter(delay) {
    this.#timer = setTimeout(() => {
      const began = performance.now();
      this.#go(this.step + 1);
      if (this.step === this.scene.count || !this.playing) this.pause();
      else this.#advanceAfter(STEP_MS / this.speed - (performance.now() - began));
    }, delay);
  }

  /** @param {number} target */
  #go(target) {
    const before = this.frame;
    const step = clamp(target, 0, this.scene.count);
    if (step === before.step) return;
    const { camera } = this;
    const duration = ANIMATION_MS / this.speed;
    const isAnimated = duration >= SHORTEST_ANIMATION_MS;
    this.#choreography.finish();
    this.frame = new Frame(this.scene, step);
    if (camera.following && hasShots(this.scene)) {
      camera.moveTo(camera.wanted, isAnimated && Math.abs(step - before.step) === 1 ? FLIGHT_MS / this.speed : 0);
    }
    this.#show(this.frame);
    if (step === before.step + 1 && isAnimated) {
      this.#choreography.play(before, this.frame, this.axis, duration, camera.restsIn, false);
    }
  }

  /** @param {AxisMode} mode */
  #replaceAxis(mode) {
    this.axis = new Axis(this.scene, mode);
    this.timeline.makeRoom(this.scene, this.axis);
    this.axis.width = this.timeline.width;
  }

  /** @param {Frame} frame */
  #show(frame) {
    this.parts.part("stage").dataset.step = String(frame.step);
    this.redraw();
    this.dispatchEvent(new Event("frame"));
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    if (playing === this.playing) return;
    this.playing = playing;
    this.dispatchEvent(new Event("playing"));
  }
}
