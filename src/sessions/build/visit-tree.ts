/** The nodes of one page. */
interface Occurrences {
  lastVisited: number;
  /** By parent; made only when the page gets a second node. */
  byParent?: Map<number, number>;
}

/** The tree of one visit as it grows, with the node at which the visitor stands. */
export class VisitTree {
  /** By node, in the order first visited. */
  readonly pages: string[] = [];
  readonly parents: number[] = [];
  private readonly occurrences = new Map<string, Occurrences>();
  current = -1;

  constructor(root: string) {
    this.goDownTo(root);
  }

  /** A page's nearest node on the way to the root, else its last visited one. */
  find(page: string): number | undefined {
    const found = this.occurrences.get(page);
    if (!found?.byParent) return found?.lastVisited;
    let node = this.current;
    while (node >= 0 && this.pages[node] !== page) node = this.parents[node];
    return node >= 0 ? node : found.lastVisited;
  }

  /** Goes to the node that `find` gives. False if there is none. */
  goBackTo(page: string): boolean {
    const node = this.find(page);
    if (node === undefined) return false;
    (this.occurrences.get(page) as Occurrences).lastVisited = node;
    this.current = node;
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

  private add(page: string, parent: number): number {
    this.parents.push(parent);
    return this.pages.push(page) - 1;
  }
}
