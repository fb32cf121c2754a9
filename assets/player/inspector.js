// Pointing at an interval, or focusing it, lights it in every lane and tells its exact ends and its fate.

import { clamp, html, intervalOf, setAttributes, svg } from "./dom.js";
import { extentOf } from "./lanes/bars.js";
import { describe, typeset } from "./words.js";

/** @import { Player } from "./player.js" */
/** @import { Bar } from "./types.js" */

export class Inspector {
  #player;
  #id = 0;
  #withTip = true;
  /** @type {Element[]} */
  #lit = [];
  /** @type {Element | null} */
  #tabStop = null;
  #guide = svg("rect", { class: "guide" });
  #tip = html("div", { class: "tip", role: "tooltip", hidden: "" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    const { root, overlay, container } = player.timeline;
    overlay.append(this.#guide);
    container.append(this.#tip);
    root.addEventListener("pointerover", (event) =>
      this.inspect(event.pointerType === "touch" ? 0 : intervalOf(event)),
    );
    root.addEventListener("pointermove", (event) => {
      // In a crowd, the bar under the pointer becomes an element, and so can be pointed at and dragged.
      const crowds = player.timeline.lanes.filter(({ bars }) => bars.isCrowd && !event.buttons);
      for (const { bars } of crowds) bars.pin("pointer", bars.at(player.timeline.locate(event))?.id ?? 0);
    });
    root.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.inspect(0));
    root.addEventListener("pointerdown", () => this.inspect(0));
    root.addEventListener("click", (event) => this.inspect(intervalOf(event)));
    // Not on the SVG itself, which a focus listener would make a tab stop.
    container.addEventListener("focusin", (event) => {
      if (event.target instanceof Element && event.target.matches(":focus-visible")) this.inspect(intervalOf(event));
    });
    container.addEventListener("focusout", () => this.inspect(0));
    container.addEventListener("keydown", (event) => this.#moveFocus(event));
    player.addEventListener("draw", () => {
      this.inspect(this.#id, this.#withTip);
      if (!this.#tabStop?.contains(player.parts.root.activeElement)) this.#offerTabStop(Math.max(1, player.step));
      else this.#offerTabStop(Number(this.#tabStop.getAttribute("data-interval")));
    });
  }

  /**
   * @param {number} id 0 for none
   * @param {boolean} [withTip]
   */
  inspect(id, withTip = true) {
    this.#withTip = withTip;
    if (!id && !this.#id) return;
    const { timeline, frame, scene, axis } = this.#player;
    for (const element of this.#lit) element.classList.remove("lit");
    this.#id = id <= scene.count ? id : 0;
    const extent = this.#id ? extentOf(scene, axis, id) : null;
    const arrows = extent ? [id, ...(frame.chargesOn.get(id) ?? []).map(({ opt }) => opt)] : [];
    const { stack } = scene.intervals;
    const isCopy = Boolean(stack[id - 1]);
    // Each lane may show another copy for the same place.
    const showsPlace = (/** @type {Bar} */ bar) => stack[bar.id - 1] === stack[id - 1] && !bar.flags.includes("edge");
    this.#lit = [
      ...[...timeline.lanes.map(({ bars }) => bars), timeline.optimum.strip].flatMap(({ layer }) =>
        isCopy ? [...layer.marks.values()].filter(({ item }) => showsPlace(item)) : [layer.get(id)],
      ),
      ...arrows.map((opt) => timeline.charges.layer.get(opt)),
    ].flatMap((mark) => (mark ? [mark.element] : []));
    for (const element of this.#lit) element.classList.add("lit");
    setAttributes(this.#guide, {
      x: extent?.left ?? 0,
      width: extent ? extent.right - extent.left : 0,
      y: timeline.arrivals.box.top - 2,
      height: timeline.height - timeline.arrivals.box.top + 2,
    });
    this.#tip.hidden = !extent || !withTip;
    if (!extent || !withTip) return;
    const [heading, measures, fate] = describe(frame, id, this.#player.options.look);
    // The tip sits above the lanes, where it hides no interval.
    this.#tip.replaceChildren(
      html("div", {}, html("strong", {}, ...typeset(heading)), " ", measures),
      html("div", {}, ...typeset(fate)),
    );
    this.#tip.style.left = "0";
    const room = timeline.container.clientWidth;
    const centre = room - axis.width + (extent.left + extent.right) / 2;
    this.#tip.style.left = `${clamp(centre - this.#tip.offsetWidth / 2, 0, room - this.#tip.offsetWidth)}px`;
  }

  /**
   * The lane has one tab stop, so that Tab does not have to pass through thousands.
   * @param {number} id
   */
  #offerTabStop(id) {
    const { bars } = this.#player.timeline.arrivals;
    const { layer } = bars;
    if (!layer.get(id)) bars.pin("focus", id);
    const mark = layer.get(id) ?? layer.marks.values().next().value;
    if (!mark) return null;
    setAttributes(mark.element, {
      tabindex: 0,
      role: "button",
      "aria-label": describe(this.#player.frame, mark.item.id, this.#player.options.look).join(" "),
    });
    if (this.#tabStop !== mark.element) {
      for (const name of ["tabindex", "role", "aria-label"]) this.#tabStop?.removeAttribute(name);
    }
    this.#tabStop = mark.element;
    return mark.element;
  }

  /** @param {KeyboardEvent} event */
  #moveFocus(event) {
    const id = intervalOf(event);
    if (!id || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
    event.preventDefault();
    const visible = this.#player.timeline.arrivals.bars.visible.map((bar) => bar.id).sort((a, b) => a - b);
    const next = visible[visible.indexOf(id) + (event.key === "ArrowDown" ? 1 : -1)];
    if (!next) return;
    this.#player.timeline.arrivals.bars.pin("focus", next);
    this.#offerTabStop(next)?.focus();
  }
}
