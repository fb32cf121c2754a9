// Draws a game tree. A node is a button that replays its branch, and the button under it folds or unfolds it.

import { html, svg } from "../player/dom.js";
import { layOut } from "./layout.js";

/** @import { Placed, TreeNode } from "./types.js" */

const [COLUMN, ROW, BOX, MARGIN] = [148, 88, 30, 10];
// A tree with no more behaviours than this is unfolded whole, and a larger one along one path.
const FEW = 8;
const DEEPEST_UNFOLDED = 20;
const WORDS = /** @type {Record<string, string>} */ ({ T: "take", R: "reject" });

export class TreePicture {
  /** @type {Record<string, string>} By their paths, the leaves' pictures that have come. */
  pictures = {};
  /** @type {TreeNode | null} */
  #root = null;
  #unfolded = new Set([""]);
  #marked = "";
  #container;
  #replay;
  #needs;

  /**
   * @param {HTMLElement} container
   * @param {(answers: string, step: number) => void} replay is given the best behaviour through a node, and its depth
   * @param {(leaves: string[]) => void} needs is told of leaves on show that have no picture
   */
  constructor(container, replay, needs) {
    this.#container = container;
    this.#replay = replay;
    this.#needs = needs;
  }

  clear() {
    this.#root = null;
    this.pictures = {};
    this.#container.replaceChildren();
  }

  /**
   * @param {TreeNode} root
   * @param {string} marked the behaviour to unfold and pick out
   */
  show(root, marked) {
    [this.#root, this.#marked, this.#unfolded] = [root, marked, new Set()];
    /** @type {(node: TreeNode, path: string) => void} */
    const unfold = (node, path) => {
      if (path.length >= DEEPEST_UNFOLDED || !(root.ways <= FEW || marked.startsWith(path))) return;
      this.#unfolded.add(path);
      for (const [answer, child] of Object.entries(node.children)) unfold(child, path + answer);
    };
    unfold(root, "");
    this.draw();
    // The whole tree is centred if it fits, and otherwise its root.
    const { clientWidth, scrollWidth } = this.#container;
    const rootAt = (layOut(root, this.#unfolded)[0].x + 0.5) * COLUMN;
    const fits = scrollWidth <= 3 * clientWidth;
    this.#container.scrollTo(fits ? (scrollWidth - clientWidth) / 2 : rootAt + clientWidth / 2, 0);
  }

  draw() {
    if (!this.#root) return;
    const focused = this.#container.querySelector(":focus")?.getAttribute("data-key");
    const all = layOut(this.#root, this.#unfolded);
    const width = (Math.max(...all.map(({ x }) => x)) + 1) * COLUMN;
    const height = (Math.max(...all.map(({ path }) => path.length)) + 1) * ROW;
    const edges = all.flatMap((parent) => parent.children.map((child) => this.#edge(parent, child)));
    const canvas = html(
      "div",
      { class: "tree-canvas" },
      svg("svg", { width, height, "aria-hidden": "true" }, ...edges),
    );
    canvas.append(...all.map((each) => this.#node(each)));
    canvas.style.width = `${width}px`;
    this.#container.replaceChildren(canvas);
    if (focused) this.#button(focused)?.focus({ preventScroll: true });
    const lacking = all.filter(({ node, path }) => !node.answers && !(path in this.pictures));
    if (lacking.length) this.#needs(lacking.map(({ path }) => path));
  }

  /**
   * @param {Placed} parent
   * @param {Placed} child
   */
  #edge(parent, child) {
    const [x1, x2] = [parent, child].map(({ x }) => (x + 0.5) * COLUMN);
    const [y1, y2] = [MARGIN + parent.path.length * ROW + BOX + 22, MARGIN + child.path.length * ROW];
    const [answer, middle] = [child.path.slice(-1), (y1 + y2) / 2];
    const side = answer === "T" ? -1 : 1;
    return svg(
      "g",
      { class: WORDS[answer], ...(this.#marked.startsWith(child.path) ? { "data-marked": "" } : {}) },
      svg("path", { d: `M${x1},${y1} C${x1},${middle + 6} ${x2},${middle - 6} ${x2},${y2}` }),
      svg("text", { x: x2 + 8 * side, y: y2 - 10, "text-anchor": side < 0 ? "end" : "start" }, WORDS[answer]),
    );
  }

  /** @param {Placed} placed */
  #node({ node, path, x }) {
    const isLeaf = !node.answers;
    const after = path ? `After ${[...path].map((answer) => WORDS[answer]).join(", ")}: ` : "First: ";
    const words = isLeaf ? node.label : `offer ${node.label}`;
    const picture = this.pictures[path] ? [html("img", { src: this.pictures[path], alt: "" })] : [];
    const box = html(
      "button",
      { type: "button", class: "tree-box", "data-key": `replay ${path}`, title: `${after}${words}. Click to replay.` },
      ...picture,
      html("span", {}, words),
    );
    box.ariaLabel = `${after}${words}. Replay`;
    box.addEventListener("click", () => this.#replay(bestThrough(node, path), path.length));
    const below = isLeaf ? html("span", { class: "tree-ratio" }, `ratio ${node.least}`) : this.#fold(node, path);
    const element = html("div", { class: isLeaf ? "tree-node leaf" : "tree-node", "data-path": path }, box, below);
    element.toggleAttribute("data-escapes", node.escapes);
    element.toggleAttribute("data-marked", this.#marked.startsWith(path));
    Object.assign(element.style, { left: `${x * COLUMN}px`, top: `${MARGIN + path.length * ROW}px` });
    return element;
  }

  /**
   * @param {TreeNode} node
   * @param {string} path
   */
  #fold(node, path) {
    const [isUnfolded, key] = [this.#unfolded.has(path), `fold ${path}`];
    const ways = `${node.ways.toLocaleString("en")} way${node.ways === 1 ? "" : "s"}`;
    const least = !node.complete
      ? `so far ${node.least}`
      : node.escapes
        ? `least ${node.least}`
        : `all ≥ ${node.least}`;
    const text = `${isUnfolded ? "−" : "+"} ${ways}, ${least}`;
    const attributes = { type: "button", class: "tree-fold", "data-key": key, "aria-expanded": String(isUnfolded) };
    const button = html("button", { ...attributes, title: text }, text);
    button.addEventListener("click", () => {
      const before = button.getBoundingClientRect().left;
      if (!this.#unfolded.delete(path)) this.#unfolded.add(path);
      this.draw();
      // The tree makes room around the node, which stays under the pointer.
      this.#container.scrollBy((this.#button(key)?.getBoundingClientRect().left ?? before) - before, 0);
    });
    return button;
  }

  /** @param {string} key */
  #button(key) {
    return /** @type {HTMLElement | null} */ (this.#container.querySelector(`[data-key="${key}"]`));
  }
}

/**
 * @param {TreeNode} node
 * @param {string} path
 */
function bestThrough(node, path) {
  let answers = path;
  for (let at = node; at.best; at = at.children[at.best]) answers += at.best;
  return answers;
}
