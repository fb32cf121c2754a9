// The player: a cursor over a finished scene, and the view of it. It never talks to the server.

import { Axis } from "./axis.js";
import { Choreography } from "./choreography.js";
import { clamp } from "./dom.js";
import { Frame } from "./frame.js";
import { Timeline } from "./timeline.js";

/** @import { Parts } from "./parts.js" */
/** @import { AxisMode, LaneOptions, Scene } from "./types.js" */

const STEP_MS = 1700;
const ANIMATION_MS = 1150;
// Shorter than this, an animation is only flicker.
const SHORTEST_ANIMATION_MS = 200;

/** Events: "frame" (the step or the scene changed), "draw" (the timeline was redrawn) and "playing". */
export class Player extends EventTarget {
  speed = 1;
  playing = false;
  /** @type {LaneOptions} */
  options = { optimum: "hindsight", chain: false, future: false, marked: [], look: {} };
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
    this.axis = new Axis(scene, scene.axis.preferred);
    this.timeline.makeRoom(scene);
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
   * @param {{keepView?: boolean, drawn?: boolean}} how `drawn` if the user just drew the arrival at `step`
   */
  load(scene, step, mode, { keepView = false, drawn = false }) {
    this.pause();
    this.timeline.makeRoom(scene);
    const old = this.axis;
    this.axis = new Axis(scene, mode);
    this.axis.width = old.width;
    if (keepView && !(old.fitted && (this.axis.even || old.even))) {
      this.axis.follow(old);
      if (old.showsAll && !this.axis.showsAll && !drawn) this.axis.fit();
    }
    this.#show(new Frame(scene, clamp(step, 0, scene.count)));
    if (drawn)
      this.#choreography.play(new Frame(scene, this.step - 1), this.frame, this.axis, ANIMATION_MS * 0.6, true);
  }

  /** @param {AxisMode} mode */
  switchAxis(mode) {
    const old = this.axis;
    this.axis = new Axis(this.scene, mode);
    if (!old.showsAll) this.axis.follow(old);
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
    this.axis.width = this.timeline.width;
    this.timeline.draw(this.frame, this.axis, this.options);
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
      if (this.step === this.scene.count) this.pause();
      else this.#advanceAfter(STEP_MS / this.speed - (performance.now() - began));
    }, delay);
  }

  /** @param {number} target */
  #go(target) {
    const before = this.frame;
    const step = clamp(target, 0, this.scene.count);
    if (step === before.step) return;
    this.#show(new Frame(this.scene, step));
    const duration = ANIMATION_MS / this.speed;
    if (step === before.step + 1 && duration >= SHORTEST_ANIMATION_MS) {
      this.#choreography.play(before, this.frame, this.axis, duration, false);
    }
  }

  /** @param {Frame} frame */
  #show(frame) {
    this.frame = frame;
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
