// Rightmost extension, after T. Asai et al., "Efficient substructure discovery from large semi-structured data"
// (2002). Unordered patterns are grown in canonical order only, after S. Nakano and T. Uno, "Efficient
// generation of rooted trees" (2003).

import { IntStack } from "../../mining/int-stack.js";
import { type Found, type Query, UP } from "../search.js";
import { type LabelGroup, LabelGroups } from "./label-groups.js";
import type { Level, Steps } from "./steps.js";

export interface Grown extends Found {
  /** The data nodes that the pattern's last node maps to. */
  nodes: Int32Array;
  /** With `Pruning`: the highest support among the frequent patterns that are this one and a further last node. */
  extendedSupport: number;
}

/**
 * Leaves out patterns that cannot be closed, with all that grows from them.
 * Those that occur in copies of one tree alone are always left out: `wholePieces` gives the closed ones.
 */
export interface Pruning {
  /** Whether to stop closing a node while all its occurrences have room for the same further child. */
  fillNodes: boolean;
  /** Whether nothing that starts with this pattern is closed. */
  isFutile?(pattern: Grown): boolean;
}

const UNBOUND = -1;

/** A pattern that waits its turn: the first `shared` tokens, steps up until `position`, and a label. */
interface Extension {
  group: LabelGroup;
  above: Level | undefined;
  size: number;
  shared: number;
  position: number;
  /** The position of its parent's label. */
  parent: number;
  /** While the pattern repeats an elder sibling, the position of the token that its label must not be below. */
  bound: number;
}

/** The frequent patterns, depth first. The stack is explicit, so a pattern may be of any depth. */
export function* grow(steps: Steps, query: Query, pruning?: Pruning): Generator<Grown> {
  const growth = new Growth(steps, query, pruning);
  while (growth.advance()) yield growth.pattern;
}

class Growth {
  private readonly tokens: number[] = [];
  readonly pattern: Grown;
  private readonly steps: Steps;
  private readonly query: Query;
  private readonly pruning?: Pruning;
  private readonly groups: LabelGroups;
  private readonly reached = new IntStack();
  private readonly pending: Extension[] = [];
  /** For the position of each label, that of its parent's. */
  private readonly parents: number[] = [];
  private readonly rootCount: number;

  constructor(steps: Steps, query: Query, pruning?: Pruning) {
    this.steps = steps;
    this.query = query;
    this.pruning = pruning;
    this.groups = new LabelGroups(steps.forest);
    const nodes = new Int32Array(0);
    this.pattern = { tokens: this.tokens, length: 0, size: 0, support: 0, nodes, extendedSupport: 0 };
    for (let node = 0; node < steps.forest.label.length; node++) this.reached.push(node);
    for (const group of this.groups.of(this.reached, 0, query.minSupport)) {
      if (query.roots && !query.roots.has(group.label)) continue;
      this.pending.push({
        group,
        above: undefined,
        size: 1,
        shared: 0,
        position: 0,
        parent: -1,
        bound: UNBOUND,
      });
    }
    this.rootCount = this.pending.length;
  }

  /** Moves `pattern` on to the next one, if there is any. */
  advance(): boolean {
    const { pending, pattern, tokens, query, pruning } = this;
    const { treeOf } = this.steps.forest;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { label, nodes, support } = next.group;
      if (next.size === 1) query.budget.done = 1 - (pending.length + 1) / this.rootCount;
      if (support < query.minSupport) continue;
      if (pruning && treeOf[nodes[0]] === treeOf[nodes[nodes.length - 1]]) continue;
      for (let at = next.shared; at < next.position; at++) tokens[at] = UP;
      tokens[next.position] = label;
      this.parents[next.position] = next.parent;
      pattern.length = next.position + 1;
      pattern.size = next.size;
      pattern.support = support;
      pattern.nodes = nodes;
      pattern.extendedSupport = 0;
      query.budget.spend(pattern.length + nodes.length);
      if (pruning?.isFutile?.(pattern)) continue;
      if (pruning || next.size < query.maxSize) this.extend(next);
      return true;
    }
    return false;
  }

  /** Finds the further children of each node on the rightmost path, from its leaf up. */
  private extend(last: Extension): void {
    const { steps, pattern, tokens, parents, reached, query } = this;
    const size = pattern.size + 1;
    const shared = pattern.length;
    let level: Level | undefined = steps.open(pattern.nodes, last.above);
    let parent = last.position;
    let bound = last.bound !== UNBOUND && tokens[last.bound] === last.group.label ? last.bound + 1 : UNBOUND;
    for (let position = shared; level; position++) {
      const leastLabel = bound === UNBOUND ? 0 : tokens[bound];
      reached.length = 0;
      if (leastLabel !== UP) steps.reach(level, reached);
      query.budget.spend(level.nodes.length + reached.length);
      let isUnfilled = false;
      for (const group of this.groups.of(reached, leastLabel, query.minSupport)) {
        pattern.extendedSupport = Math.max(pattern.extendedSupport, group.support);
        isUnfilled ||= parent > 0 && this.alwaysHasRoom(level, group);
        if (size <= query.maxSize)
          this.pending.push({ group, above: level, size, shared, position, parent, bound });
      }
      if (isUnfilled || parent === 0) return;
      tokens[position] = UP;
      parents[position] = -1;
      if (!steps.ordered) bound = leastLabel === UP ? bound + 1 : parent;
      parent = parents[parent];
      level = steps.close(level);
    }
  }

  private alwaysHasRoom(level: Level, child: LabelGroup): boolean {
    const { steps } = this;
    if (!this.pruning?.fillNodes || child.support < this.pattern.support) return false;
    return steps.close(steps.open(child.nodes, level))?.nodes.length === level.nodes.length;
  }
}
