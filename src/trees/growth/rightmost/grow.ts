// Rightmost extension, after T. Asai et al., "Efficient substructure discovery from large semi-structured data"
// (2002). Unordered patterns are grown in canonical order only, after S. Nakano and T. Uno, "Efficient
// generation of rooted trees" (2003).

import { ClicktreesError } from "../../../io/errors.js";
import { formatCount } from "../../../io/numbers.js";
import { IntStack } from "../../../search/int-stack.js";
import { type Found, type Query, UP } from "../../search.js";
import type { CommonCores } from "./common-cores.js";
import { type LabelGroup, LabelGroups, type LabelTest } from "./label-groups.js";
import { type Level, STEP_COST, type Steps } from "./steps.js";

export interface Grown extends Found {
  /** The data nodes that the pattern's last node maps to. For a common core, just some nodes of each of its trees. */
  nodes: Int32Array;
  /** With `Pruning`: the highest support among the frequent patterns that are this one and a further last node. */
  extendedSupport: number;
  /** The pattern is a piece of a common core, and so is closed and maximal. */
  isCore: boolean;
}

/** Leaves out patterns that cannot be closed, with all that grows from them. */
export interface Pruning<L extends Level = Level> {
  readonly commonCores: CommonCores;
  /** Whether to stop closing a node while all its occurrences have room for the same further child. */
  readonly fillNodes: boolean;
  /** Whether nothing that starts with this pattern is closed. */
  canPrune?(pattern: Grown): boolean;
  /** If the open node cannot do without some further child: the labels that its next child may have. */
  nextLabels?(level: L): LabelTest | undefined;
}

/** Patterns that grew from one another and kept their support, so that they occur in the same trees. */
interface Run {
  readonly support: number;
  length: number;
  /** Once it has been tried: the closed patterns of these trees, or null if they have to be grown. */
  cores?: readonly Found[] | null;
}

/** Looking for common cores costs about as much as growing this many patterns, so shorter runs do not try it. */
const LONG_RUN = 64;

/** About 500 MB. It takes trees that share thousands of pages to get there. */
const MAX_PENDING = 2_000_000;

const UNBOUND = -1;

/** A pattern that is still to be grown: the first `shared` tokens, steps up until `position`, and a label. */
interface Extension {
  group: LabelGroup;
  run: Run;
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
export function grow(steps: Steps, query: Query, pruning?: Pruning): Generator<Grown> {
  return new Growth(steps, query, pruning).patterns();
}

class Growth {
  private readonly steps: Steps;
  private readonly query: Query;
  private readonly pruning?: Pruning;
  private readonly groups: LabelGroups;
  private readonly reached = new IntStack();
  private readonly pending: Extension[] = [];
  private readonly tokens: number[] = [];
  /** For the position of each label, that of its parent's. */
  private readonly parents: number[] = [];
  private readonly pattern: Grown = {
    tokens: this.tokens,
    length: 0,
    size: 0,
    support: 0,
    nodes: new Int32Array(0),
    extendedSupport: 0,
    isCore: false,
  };

  constructor(steps: Steps, query: Query, pruning?: Pruning) {
    this.steps = steps;
    this.query = query;
    this.pruning = pruning;
    this.groups = new LabelGroups(steps.forest);
  }

  *patterns(): Generator<Grown> {
    const { pending, pattern, query, pruning } = this;
    this.addRoots();
    const rootCount = pending.length;
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.size === 1) query.budget.done = 1 - (pending.length + 1) / rootCount;
      if (next.group.support < query.minSupport) continue;
      this.write(next);
      const cores = pruning && this.coresOf(next.run, pruning.commonCores);
      if (cores) {
        // Each pattern has one way to grow, so this gives it once.
        for (const whole of cores)
          if (startsWith(whole, pattern)) yield { ...pattern, ...whole, isCore: true };
      } else if (!pruning?.canPrune?.(pattern)) {
        if (pruning || next.size < query.maxSize) this.extend(next);
        if (pending.length > rootCount + MAX_PENDING) throw tooManyBranches();
        yield pattern;
      }
    }
  }

  private addRoots(): void {
    const { reached, query } = this;
    reached.pushRange(0, this.steps.forest.label.length);
    for (const group of this.groups.of(reached, 0, query.minSupport)) {
      if (query.roots && !query.roots.has(group.label)) continue;
      const run = { support: group.support, length: 0 };
      this.pending.push({
        group,
        run,
        above: undefined,
        size: 1,
        shared: 0,
        position: 0,
        parent: -1,
        bound: UNBOUND,
      });
    }
  }

  private write({ group, size, shared, position, parent }: Extension): void {
    const { pattern, tokens } = this;
    for (let at = shared; at < position; at++) tokens[at] = UP;
    tokens[position] = group.label;
    this.parents[position] = parent;
    pattern.length = position + 1;
    pattern.size = size;
    pattern.support = group.support;
    pattern.nodes = group.nodes;
    pattern.extendedSupport = 0;
    this.query.budget.spend(STEP_COST + group.nodes.length);
  }

  private coresOf(run: Run, commonCores: CommonCores): Run["cores"] {
    const { nodes } = this.pattern;
    if (run.length === 0) run.cores = commonCores.known(nodes, run.support);
    else if (run.length >= LONG_RUN && run.cores === undefined)
      run.cores = commonCores.of(nodes, run.support);
    return run.cores;
  }

  /** Finds the further children of each node on the rightmost path, from its leaf up. */
  private extend(last: Extension): void {
    const { steps, pattern, tokens, parents, query } = this;
    const size = pattern.size + 1;
    const shared = pattern.length;
    let level: Level | undefined = steps.open(pattern.nodes, last.above);
    let parent = last.position;
    let bound = last.bound !== UNBOUND && tokens[last.bound] === last.group.label ? last.bound + 1 : UNBOUND;
    for (let position = shared; level; position++) {
      const leastLabel = bound === UNBOUND ? 0 : tokens[bound];
      const isAllowed = this.pruning?.nextLabels?.(level);
      let mayClose = parent > 0 && !isAllowed;
      for (const group of leastLabel === UP ? [] : this.nextChildren(level, leastLabel, isAllowed)) {
        pattern.extendedSupport = Math.max(pattern.extendedSupport, group.support);
        mayClose &&= !this.alwaysHasRoom(level, group);
        if (size > query.maxSize) continue;
        const run = group.support === pattern.support ? last.run : { support: group.support, length: 0 };
        if (run === last.run) run.length++;
        this.pending.push({ group, run, above: level, size, shared, position, parent, bound });
      }
      if (!mayClose) return;
      tokens[position] = UP;
      if (!steps.ordered) bound = leastLabel === UP ? bound + 1 : parent;
      parent = parents[parent];
      level = steps.close(level);
    }
  }

  private nextChildren(level: Level, leastLabel: number, isAllowed?: LabelTest): LabelGroup[] {
    const { reached, query } = this;
    reached.length = 0;
    this.steps.reach(level, reached);
    query.budget.spend(STEP_COST + level.nodes.length + reached.length);
    const groups = this.groups.of(reached, leastLabel, query.minSupport, isAllowed);
    query.budget.spend(STEP_COST * groups.length);
    return groups;
  }

  private alwaysHasRoom(level: Level, child: LabelGroup): boolean {
    const { steps } = this;
    if (!this.pruning?.fillNodes || child.support < this.pattern.support) return false;
    return steps.close(steps.open(child.nodes, level))?.nodes.length === level.nodes.length;
  }
}

function tooManyBranches(): ClicktreesError {
  return new ClicktreesError(
    "limit",
    `more than ${formatCount(MAX_PENDING)} patterns are waiting to be grown`,
    {
      fix: "Raise --min-support, or set --max-size.",
    },
  );
}

function startsWith(whole: Found, start: Found): boolean {
  if (whole.length < start.length) return false;
  for (let at = start.length - 1; at >= 0; at--) if (whole.tokens[at] !== start.tokens[at]) return false;
  return true;
}
