// The level-wise method of Hoàng Minh Quang, Vũ Đức Thi, Kiều Thu Thủy, Đào Văn Tuyết and Phan Trung Kiên,
// "Khai phá cây con thường xuyên trên cơ sở dữ liệu Weblogs", FAIR 2015.

import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import type { Forest } from "../forest.js";
import { withoutRareEdges } from "../reduced/reduce.js";
import type { Found, Query } from "../search.js";
import { candidates } from "./candidates.js";
import { Database, type Holders } from "./database.js";
import { type Form, PatternTree } from "./pattern-tree.js";

/** Every frequent pattern stays in memory, at about 400 bytes each. */
const MAX_PATTERNS = 2_000_000;

interface Frequent extends Form, Holders {
  /** The highest support among the frequent patterns that have one node more and contain this one. */
  largerSupport: number;
}

/** The frequent patterns of one size, by their shape. Those with the same prefix are adjacent. */
type Level = Map<number, Frequent>;

/** Unordered induced patterns, by size. */
export function* searchApriori(forest: Forest, query: Query): Generator<Found> {
  const apriori = new Apriori(forest, query);
  let level = apriori.labels;
  for (let size = 1; level.size > 0 && size <= query.maxSize; size++) {
    let next: Level = new Map();
    if (size === 1) next = apriori.edges;
    else if (size < query.maxSize || query.keep !== "all") next = apriori.levelAfter(level);
    for (const [shape, { support, largerSupport }] of level) {
      if (support < query.minSupport) continue;
      if (query.keep === "closed" && largerSupport === support) continue;
      if (query.keep === "maximal" && largerSupport >= query.minSupport) continue;
      const tokens = apriori.database.shapes.tokens(shape);
      yield { tokens, length: tokens.length, size, support };
    }
    level = next;
  }
}

class Apriori {
  readonly database: Database;
  readonly labels: Level = new Map();
  readonly edges: Level = new Map();
  private readonly query: Query;
  private readonly tree: PatternTree;
  private readonly childLabels = new Map<number, number[]>();
  private patternCount = 0;

  constructor(forest: Forest, query: Query) {
    this.query = query;
    this.database = new Database(withoutRareEdges(forest, { minSupport: query.minSupport }), query.budget);
    const tree = new PatternTree(this.database.shapes);
    this.tree = tree;
    const edges: [Form, Holders][] = [];
    for (const [label, holders, children] of this.database.labelsAndEdges()) {
      const prefix = { prefix: undefined, parent: -1, label };
      tree.load(prefix);
      this.add(this.labels, prefix, holders, []);
      this.childLabels.set(
        label,
        children.map(([child]) => child),
      );
      for (const [child, edgeHolders] of children)
        edges.push([{ prefix, parent: 0, label: child }, edgeHolders]);
    }
    for (const [edge, holders] of edges) {
      tree.load(edge);
      this.add(this.edges, edge, holders, this.partsIn(this.labels) ?? []);
    }
  }

  levelAfter(level: Level): Level {
    const { tree, database } = this;
    const { minSupport, budget } = this.query;
    const next: Level = new Map();
    const families = new Map<Form | undefined, Frequent[]>();
    for (const pattern of level.values()) {
      if (pattern.support < minSupport) continue;
      const family = families.get(pattern.prefix);
      if (family) family.push(pattern);
      else families.set(pattern.prefix, [pattern]);
    }
    for (const family of families.values()) {
      for (const candidate of candidates(family, tree, this.childLabels)) {
        budget.spend(100 * tree.size);
        const parts = this.partsIn(level);
        const holders = parts && database.count(tree.shape, parts, minSupport);
        if (holders) this.add(next, candidate, holders, parts);
      }
    }
    return next;
  }

  /** Downward pruning: what `tree` is without each one of its nodes, or nothing if any of that is not frequent. */
  private partsIn(level: Level): Frequent[] | undefined {
    const parts: Frequent[] = [];
    for (const shape of this.tree.smallerShapes()) {
      const part = level.get(shape);
      if (!part) return undefined;
      parts.push(part);
    }
    return parts;
  }

  private add(
    level: Level,
    { prefix, parent, label }: Form,
    { trees, support }: Holders,
    parts: Frequent[],
  ): void {
    level.set(this.tree.shape, { prefix, parent, label, trees, support, largerSupport: 0 });
    for (const part of parts) part.largerSupport = Math.max(part.largerSupport, support);
    if (++this.patternCount > MAX_PATTERNS) {
      const problem = `apriori holds every frequent pattern, and there are more than ${formatCount(MAX_PATTERNS)}`;
      throw new ClicktreesError("limit", problem, {
        fix: "Raise --min-support, set --max-size, or leave out --algorithm.",
      });
    }
  }
}
