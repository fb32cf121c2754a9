// Where the nodes of a game tree go. Subtrees are pushed together until they touch, so a long path stays narrow.

/** @import { Placed, TreeNode } from "./types.js" */

/**
 * @param {TreeNode} root
 * @param {Set<string>} unfolded the paths of the nodes whose children are on show
 * @returns {Placed[]} each before its children, with the leftmost at 0
 */
export function layOut(root, unfolded) {
  /** @type {Placed[]} */
  const all = [];

  /**
   * @param {TreeNode} node
   * @param {string} path
   * @returns {{placed: Placed, left: number[], right: number[]}} how far it reaches in each row, from its own middle
   */
  function measure(node, path) {
    /** @type {Placed} */
    const placed = { node, path, x: 0, children: [] };
    all.push(placed);
    const shown = unfolded.has(path) ? Object.entries(node.children) : [];
    const below = shown.map(([answer, child]) => measure(child, path + answer));
    const [first, second] = below;
    if (second) {
      const overlaps = first.right.slice(0, second.left.length).map((reach, row) => reach - second.left[row]);
      second.placed.x = (Math.max(...overlaps) + 1) / 2;
      first.placed.x = -second.placed.x;
    }
    placed.children = below.map((each) => each.placed);
    const [left, right] = [[0], [0]];
    for (const each of below) {
      for (const [row, reach] of each.left.entries()) left[row + 1] ??= reach + each.placed.x;
      for (const [row, reach] of each.right.entries()) right[row + 1] = reach + each.placed.x;
    }
    return { placed, left, right };
  }

  const { placed, left } = measure(root, "");
  placed.x = -Math.min(...left);
  for (const parent of all) for (const child of parent.children) child.x += parent.x;
  return all;
}
