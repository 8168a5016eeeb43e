import { childLists, type Tree } from "../../records/tree.js";

/** The nodes of one page. */
interface Occurrences {
  lastVisited: number;
  /** By parent; made only when the page gets a second node. */
  byParent?: Map<number, number>;
}

/** The tree of one visit as it grows, with the node at which the visitor stands. */
export class VisitTree {
  private readonly pages: string[] = [];
  private readonly parents: number[] = [];
  private readonly occurrences = new Map<string, Occurrences>();
  private current = -1;

  constructor(root: string) {
    this.goDownTo(root);
  }

  /** Goes to a page's nearest node on the way to the root, else to its last visited one. False if it has none. */
  goBackTo(page: string): boolean {
    const found = this.occurrences.get(page);
    if (!found) return false;
    if (found.byParent) {
      let node = this.current;
      while (node >= 0 && this.pages[node] !== page) node = this.parents[node];
      if (node >= 0) found.lastVisited = node;
    }
    this.current = found.lastVisited;
    return true;
  }

  /** Goes to the current node's child for a page, which is added if it is new. */
  goDownTo(page: string): void {
    const parent = this.current;
    const found = this.occurrences.get(page);
    if (!found) {
      this.current = this.add(page, parent);
      this.occurrences.set(page, { lastVisited: this.current });
      return;
    }
    if (this.parents[found.lastVisited] !== parent) {
      found.byParent ??= new Map([[this.parents[found.lastVisited], found.lastVisited]]);
      found.lastVisited = found.byParent.get(parent) ?? this.add(page, parent);
      found.byParent.set(parent, found.lastVisited);
    }
    this.current = found.lastVisited;
  }

  /** The tree in preorder, with children in the order first visited. */
  toTree(labelOf: (page: string) => string): Tree {
    const children = childLists({ parents: this.parents });
    const tree: Tree = { labels: [], parents: [] };
    const places: number[] = [];
    const waiting = [0];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      places[node] = tree.labels.push(labelOf(this.pages[node])) - 1;
      tree.parents.push(node === 0 ? -1 : places[this.parents[node]]);
      for (const child of children[node].reverse()) waiting.push(child);
    }
    return tree;
  }

  private add(page: string, parent: number): number {
    this.parents.push(parent);
    return this.pages.push(page) - 1;
  }
}
