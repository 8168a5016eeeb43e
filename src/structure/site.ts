import type { ShapeRecord } from "../records/structure.js";
import type { Forest } from "../trees/forest.js";
import { subtreeEnds } from "../trees/forest.js";
import { Clicks, type Level, type LinkTest } from "./clicks.js";

/** Some visits, with their links counted between pages and between page types. */
export class Site {
  readonly forest: Forest;
  /** For each node, the node after its subtree, and the number of its visit. */
  readonly ends: Int32Array;
  readonly visitOf: Int32Array;
  readonly pages: Level;
  readonly types: Level;
  /** The type of each page, and the number of pages of each type. */
  readonly typeOf: Int32Array;
  readonly typeSize: Int32Array;
  readonly pageToPage: Clicks;
  readonly pageToType: Clicks;
  readonly typeToPage: Clicks;
  readonly typeToType: Clicks;
  /** The fewest visits that must pass through a shape. */
  readonly minVisits: number;

  constructor(forest: Forest, typeOf: (page: string) => string, minVisits: number) {
    this.forest = forest;
    this.minVisits = minVisits;
    this.ends = subtreeEnds(forest.parent);
    this.visitOf = new Int32Array(forest.parent.length);
    for (let visit = 0; visit < forest.size; visit++)
      this.visitOf.fill(visit, forest.treeStart[visit], forest.treeStart[visit + 1]);
    const types = levelOf(forest, typeOf);
    this.typeOf = types.ofPage;
    this.pages = { names: forest.labels, label: forest.label };
    this.types = types;
    this.pageToPage = new Clicks(forest, this.pages, this.pages);
    this.pageToType = new Clicks(forest, this.pages, this.types);
    this.typeToPage = new Clicks(forest, this.types, this.pages);
    this.typeToType = new Clicks(forest, this.types, this.types);
    this.typeSize = new Int32Array(types.names.length);
    this.pageToPage.visits.forEach((visits, page) => {
      if (visits > 0) this.typeSize[this.typeOf[page]]++;
    });
  }

  /** Types come first, so that of two equal shapes the more general is kept. */
  get levels(): [Level, Clicks][] {
    return [
      [this.types, this.typeToType],
      [this.pages, this.pageToPage],
    ];
  }

  typeName(page: number): string {
    return this.types.names[this.typeOf[page]];
  }

  childrenOf(node: number): number[] {
    const children: number[] = [];
    for (let child = node + 1; child < this.ends[node]; child = this.ends[child]) children.push(child);
    return children;
  }

  /** The number of visits that some nodes, listed visit by visit, belong to. */
  visitsOf(nodes: number[]): number {
    const { visitOf } = this;
    return nodes.filter((node, at) => at === 0 || visitOf[node] !== visitOf[nodes[at - 1]]).length;
  }

  /** The link by which a node was reached, as its number in `pageToPage`. */
  linkTo(node: number): number {
    const { label, parent } = this.forest;
    return this.pageToPage.links.find(label[parent[node]], label[node]);
  }
}

/** The level at which each page has the name that `nameOf` gives it. */
export function levelOf(
  { labels, label }: Forest,
  nameOf: (name: string, page: number) => string,
): Level & { ofPage: Int32Array } {
  const numbers = new Map<string, number>();
  const ofPage = Int32Array.from(labels, (own, page) => {
    const name = nameOf(own, page);
    return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  });
  return { names: [...numbers.keys()], label: label.map((page) => ofPage[page]), ofPage };
}

/** A shape, with the links between pages that make it up in all its places. */
export interface Candidate {
  shape: ShapeRecord;
  links: Set<number>;
}

/** The test of the link that is nearest to what a shuffle gives, if all links beat the shuffle. */
export function weakestTest(tests: LinkTest[]): ShapeRecord["test"] | undefined {
  if (!tests.every(({ beatsShuffle }) => beatsShuffle)) return undefined;
  const lift = ({ observed, expected }: LinkTest): number => observed / expected;
  const { observed, expected } = tests.reduce((weakest, test) =>
    lift(test) < lift(weakest) ? test : weakest,
  );
  return { of: "clicks", observed, expected: rounded(expected) };
}

export function rounded(value: number): number {
  return Number(value.toFixed(2));
}
