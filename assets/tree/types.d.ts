// What dashapp/pages/proving.py sends of a game tree.

/** An offer, which follows its children in a list, or a leaf, which has no `answers`. */
export interface SentNode {
  label: string;
  ways: number;
  least: string;
  /** Whether some behaviour below it falls short of the ratio that is being checked. */
  escapes: boolean;
  /** The answers that have a child: T for take, R for reject. */
  answers?: string;
  best?: string;
  complete?: boolean;
}

export interface TreeNode extends SentNode {
  children: Record<string, TreeNode>;
}

export interface Batch {
  nodes: SentNode[];
  done: number;
  status: string;
  /** To send back for the next batch. The last has none, and has the rest. */
  progress?: object;
  verdict?: string;
  standing?: "proved" | "escapes" | "open";
  best?: string;
}

/** A node on show. `path` is the answers that lead to it, and `x` is its middle, in columns. */
export interface Placed {
  node: TreeNode;
  path: string;
  x: number;
  children: Placed[];
}
