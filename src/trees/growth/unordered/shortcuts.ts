// Occurrence matching prunes poorly among like siblings, where a pattern fits in many ways that allow different extensions.
// These rules see that the data leaves one closed way to go on, and take it at once.

import { Matcher } from "../../matcher.js";
import { type Found, type Query, UP } from "../../search.js";
import type { OccurrenceList } from "./occurrence-list.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type OpenNode, Prefix, type Siblings } from "./prefix.js";

export class Shortcuts {
  private readonly occurrences: Occurrences;
  private readonly matcher: Matcher;
  private readonly query: Query;

  constructor(occurrences: Occurrences, query: Query) {
    this.occurrences = occurrences;
    this.query = query;
    this.matcher = new Matcher(occurrences.layout.trees.shapes, query.budget);
  }

  /**
   * If the prefix is not frequent without its smallest tree, and the other trees hold all of that one, then the
   * closed patterns that start with the prefix are whole pieces of it. Gives those, or undefined.
   */
  wholePieces(prefix: Prefix): Found[] | undefined {
    const { tree, trees } = this.occurrences.layout;
    const { shapes, bundles, weight } = trees;
    const nodes = this.occurrences.nodes.items;
    const smallest = tree[nodes[prefix.list.start]];
    if (prefix.list.support - weight[smallest] >= this.query.minSupport) return undefined;

    const pieces = [...new Set(shapes.childrenOf(bundles[smallest]))];
    for (let at = prefix.list.start + 1; at < prefix.list.end; at++) {
      const other = tree[nodes[at]];
      if (other === tree[nodes[at - 1]]) continue;
      if (!pieces.every((piece) => this.matcher.occursIn(piece, bundles[other]))) return undefined;
    }
    return pieces
      .filter((piece) => shapes.label.items[piece] === this.occurrences.tokens[0])
      .map((piece) => ({ piece, tokens: shapes.tokens(piece) }))
      .filter(({ tokens }) => this.continuesWith(prefix, 0, tokens))
      .filter(({ piece }) => !pieces.some((other) => other !== piece && this.matcher.occursIn(piece, other)))
      .map(({ tokens }) => ({
        tokens,
        length: tokens.length - 1,
        size: tokens.length / 2,
        support: prefix.list.support,
      }));
  }

  /**
   * How many steps above the open node lies the highest group of like siblings that is the same at every
   * occurrence, or NONE. A closed pattern must hold all of such a group.
   */
  stepsToCommonGroup(prefix: Prefix): number {
    const { parent, groupShape } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const first = nodes[prefix.list.start];
    let witness = nodes[prefix.list.end - 1];
    for (let limit = prefix.depth; ; ) {
      // One other occurrence rules out most levels cheaply.
      let steps = NONE;
      for (let level = 0, a = first, b = witness; level < limit; level++, a = parent[a], b = parent[b]) {
        if (groupShape[a] === groupShape[b]) steps = level;
      }
      if (steps === NONE) return NONE;
      const shape = groupShape[this.ancestor(first, steps)];
      let at = prefix.list.start + 1;
      while (at < prefix.list.end && groupShape[this.ancestor(nodes[at], steps)] === shape) at++;
      this.query.budget.spend((at - prefix.list.start) * steps + limit);
      if (at === prefix.list.end) return steps;
      witness = nodes[at];
      limit = steps;
    }
  }

  /** The prefix that ends with the whole common group, which `member` is in, if that is a canonical way to go on. */
  takeGroup(prefix: Prefix, steps: number, member: OpenNode): Prefix | undefined {
    const { occurrences } = this;
    const { tokens, layout } = occurrences;
    const group = layout.trees.shapes.tokens(
      layout.groupShape[this.ancestor(occurrences.nodes.items[prefix.list.start], steps)],
    );
    this.query.budget.spend(group.length);
    if (!this.continuesWith(prefix, member.groupToken, group)) return undefined;

    const length = member.groupToken + group.length;
    let { twin, size } = prefix;
    for (let at = prefix.length; at < length; at++) {
      const token = group[at - member.groupToken];
      if (twin !== NONE && token < tokens[twin]) return undefined;
      twin = twin !== NONE && token === tokens[twin] ? twin + 1 : NONE;
      tokens[at] = token;
      if (token !== UP) size++;
    }

    const start = occurrences.nodes.length;
    for (let at = prefix.list.start, last = NONE; at < prefix.list.end; at++) {
      const node = this.ancestor(occurrences.nodes.items[at], steps + 1);
      if (node !== last) occurrences.push(node, at);
      last = node;
    }
    const list = occurrences.listFrom(start) as OccurrenceList;
    const next = new Prefix(
      list,
      UP,
      length,
      size,
      prefix.depth - steps - 1,
      twin,
      member.parent as OpenNode,
    );
    next.lastLabel = group[0];
    next.supportDrops = prefix.supportDrops;
    return next;
  }

  /**
   * After a leaf, only like leaves can follow in its group, and they fit anywhere. So while every occurrence has room
   * for another, nothing changes but their number. Adds all but the last of those, which the search takes as usual.
   */
  addCommonLeaves(prefix: Prefix): void {
    const { tokens, layout, nodes, origins } = this.occurrences;
    const siblings = prefix.siblings as Siblings;
    const { latest } = siblings;
    if (siblings.size > 1 || prefix.bound || prefix.twin !== latest.firstToken) return;
    let added = this.query.maxSize - prefix.size;
    for (let at = prefix.list.start; at < prefix.list.end && added > 0; at++) {
      const member = nodes.items[origins.items[at]];
      added = Math.min(added, layout.groupEnd[member] - layout.groupStart[member] - siblings.count - 1);
    }
    if (added <= 0) return;
    for (let copy = 0; copy < added; copy++) {
      tokens[prefix.length++] = prefix.lastLabel;
      tokens[prefix.length++] = UP;
    }
    prefix.size += added;
    prefix.twin = prefix.length - 2;
    prefix.siblings = {
      ...siblings,
      copies: siblings.copies + added,
      count: siblings.count + added,
      latest: { ...latest, firstToken: prefix.twin },
    };
  }

  /** Whether the prefix, from its token at `from`, is the start of `whole`. */
  private continuesWith(prefix: Prefix, from: number, whole: number[]): boolean {
    const { tokens } = this.occurrences;
    for (let at = from; at < prefix.length; at++) if (tokens[at] !== whole[at - from]) return false;
    return true;
  }

  private ancestor(node: number, steps: number): number {
    const { parent } = this.occurrences.layout;
    let ancestor = node;
    for (let step = 0; step < steps; step++) ancestor = parent[ancestor];
    return ancestor;
  }
}
