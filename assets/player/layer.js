// A group of retained SVG elements, one for each key, touched only when what they show has changed.

import { svg } from "./dom.js";

const REST_MS = 300;

/**
 * @template {{id: number}} Item a flat object, compared field by field
 */
export class Layer {
  /** @type {Map<number, {element: SVGGElement, item: Item}>} */
  marks = new Map();
  #paint;
  #stale = false;

  /**
   * @param {Element} parent
   * @param {string} name
   * @param {(element: SVGGElement, item: Item, painted?: Item) => void} paint `painted` is what it shows now
   */
  constructor(parent, name, paint) {
    this.root = parent.appendChild(svg("g", { class: name }));
    this.#paint = paint;
  }

  /** Have the next `show` repaint everything, as when the same ids mean other intervals. */
  invalidate() {
    this.#stale = true;
  }

  /** @param {Item[]} items */
  show(items) {
    const previous = this.marks;
    this.marks = new Map();
    for (const item of items) {
      const mark = previous.get(item.id);
      const element = mark?.element ?? this.root.appendChild(svg("g"));
      if (!mark || this.#stale) this.#paint(element, item);
      else if (differ(mark.item, item)) this.#paint(element, item, mark.item);
      this.marks.set(item.id, { element, item });
    }
    if (!items.length && previous.size) this.root.replaceChildren();
    else for (const [id, { element }] of previous) if (!this.marks.has(id)) element.remove();
    this.#stale = false;
  }

  /** @param {number} id */
  get(id) {
    return this.marks.get(id);
  }
}

/**
 * Elements that nobody sees, which carry the hooks of marks that have no element of their own.
 * @template {{id: number}} Item
 * @extends {Layer<Item>}
 */
export class UnseenLayer extends Layer {
  #timer = 0;

  /**
   * @param {Element} parent
   * @param {(element: SVGGElement, item: Item) => void} label
   */
  constructor(parent, label) {
    // The browser would still lay out the children of a hidden group, but not those of metadata.
    super(parent.appendChild(svg("metadata")), "unseen", label);
  }

  /**
   * Those of a crowd wait until the cursor rests.
   * @param {() => Item[]} items
   * @param {boolean} isCrowd
   */
  showAtRest(items, isCrowd) {
    clearTimeout(this.#timer);
    if (isCrowd) this.#timer = setTimeout(() => this.show(items()), REST_MS);
    else this.show(items());
  }
}

/**
 * @template {object} Item
 * @param {Item} one
 * @param {Item} other
 */
function differ(one, other) {
  for (const field in one) if (one[field] !== other[field]) return true;
  return false;
}
