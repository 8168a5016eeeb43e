import { type Found, type Query, UP } from "../../search.js";
import { Blanket } from "./blanket.js";
import { NEVER } from "./layout.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type OpenNode, type Prefix } from "./prefix.js";
import { RequiredSiblings } from "./required-siblings.js";
import { Shortcuts } from "./shortcuts.js";
import type { Claim } from "./task-counters.js";

/** A task is the search below a prefix that has lost support this often: late enough for many small tasks. */
const TASK_SUPPORT_DROPS = 2;

function startsTask({ expanded, supportDrops, source }: Prefix): boolean {
  return !expanded && supportDrops === TASK_SUPPORT_DROPS && source?.supportDrops === TASK_SUPPORT_DROPS - 1;
}

/**
 * Lists the closed, or the maximal, patterns of two or more nodes under one root, without visiting the others.
 *
 * With a threshold of 2, take the trees `a(b c d)`, `a(b c)` and `a(b d)`. From the root `a`, in all three:
 *
 *   a b     Every occurrence of `a` has a child `b`, so no step goes past it: `a(c)` and `a(d)` are never visited.
 *   a(b)    Finishing the root here skips `c` and `d`, which become blanket extensions of support 2. Neither has
 *           the pattern's support of 3, so it is closed. They are frequent, so it is not maximal.
 *   a(b c)  In trees 1 and 2. Only tree 1 allows `d`, which is then infrequent and dropped. Closed and maximal.
 *   a(b d)  In trees 1 and 3. The skipped `c` is allowed by tree 1 alone. Closed and maximal.
 *
 * From the root `b`, every occurrence has the parent `a`. That extension is occurrence-matched, and the search stops.
 */
export class ClosedPatterns {
  /** Whether the latest pattern lies within a task, and not in the top of the search that all threads walk. */
  inTask = false;
  private tasksMet = 0;
  private readonly claim?: Claim;
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  private readonly blanket: Blanket;
  private readonly shortcuts: Shortcuts;
  private readonly requiredSiblings: RequiredSiblings;
  /** The search's own stack, since a pattern may be deeper than the call stack allows. */
  private readonly pending: Prefix[] = [];
  /** Found and not yet given out, the next one last. */
  private readonly ready: Found[] = [];

  constructor(occurrences: Occurrences, query: Query, claim?: Claim) {
    this.claim = claim;
    this.occurrences = occurrences;
    this.query = query;
    this.blanket = new Blanket(occurrences, query);
    this.requiredSiblings = new RequiredSiblings(occurrences, query.budget);
    this.shortcuts = new Shortcuts(occurrences, query);
  }

  begin(root: Prefix): void {
    this.tasksMet = 0;
    this.pending.push(root);
  }

  next(): Found | undefined {
    while (this.ready.length === 0) {
      const prefix = this.pending.pop();
      if (!prefix) return undefined;
      if (prefix.list.support < this.query.minSupport) continue;
      if (this.claim && startsTask(prefix) && !this.claim(this.occurrences.tokens[0], this.tasksMet++))
        continue;
      this.inTask = prefix.supportDrops >= TASK_SUPPORT_DROPS;
      this.occurrences.release(prefix.stackTop);
      this.occurrences.tokens[prefix.length - 1] = prefix.token;
      if (prefix.expanded) this.leave(prefix);
      else this.arrive(prefix);
    }
    return this.ready.pop();
  }

  /** Visits a root or a step down. */
  private arrive(prefix: Prefix): void {
    const { blanket, shortcuts } = this;
    const { source } = prefix;
    if (source && !prefix.inheritBound(source, this.occurrences.tokens)) return;
    if (source) blanket.afterStepDown(prefix, source);
    else blanket.atRoot(prefix);
    if (blanket.isOccurrenceMatched) return;

    const pieces = source?.list.support === prefix.list.support ? undefined : shortcuts.wholePieces(prefix);
    if (pieces) {
      for (const piece of pieces.reverse()) this.ready.push(piece);
      return;
    }
    const steps = shortcuts.stepsToCommonGroup(prefix);
    if (steps !== NONE) {
      this.takeGroup(prefix, steps);
      return;
    }
    const tokens = source && !prefix.bound ? this.requiredSiblings.boundOf(prefix) : undefined;
    if (tokens) prefix.bound = { tokens, start: prefix.length - 1 };
    this.expand(prefix);
  }

  private takeGroup(prefix: Prefix, steps: number): void {
    let member = prefix.node;
    for (let step = 0; step < steps; step++) member = member.parent as OpenNode;
    const next = this.shortcuts.takeGroup(prefix, steps, member);
    if (!next || next.size > this.query.maxSize || !next.inheritBound(prefix, this.occurrences.tokens))
      return;
    this.blanket.afterWholeGroup(next, prefix, member.groupExtensions);
    this.expand(next);
  }

  private expand(prefix: Prefix): void {
    const { occurrences } = this;
    const { tokens } = occurrences;
    const mayGrow = prefix.size < this.query.maxSize;
    const least = prefix.leastNewLabel(tokens);
    // Past a label that is required, or that every occurrence has, each way on would skip it.
    const last = mayGrow
      ? Math.min(prefix.greatestNext(), occurrences.firstCommonLabel(prefix.list, least))
      : prefix.greatestNext();
    const steps = mayGrow ? occurrences.children(prefix.list, least, last) : [];
    if (mayGrow && least === prefix.lastLabel + 1) prefix.nextFrequent = steps[0]?.label ?? UP;
    prefix.expanded = true;
    if (last === UP) this.postpone(prefix);
    for (let at = steps.length - 1; at >= 0; at--) this.postpone(prefix.down(steps[at], tokens));
    this.repeatLabel(prefix);
  }

  private repeatLabel(prefix: Prefix): void {
    const { occurrences } = this;
    const siblings = prefix.siblingsToRepeat(occurrences.tokens);
    if (!siblings || prefix.size >= this.query.maxSize || !occurrences.hasRoom(siblings)) return;
    const targets = occurrences.spareTargets(siblings, prefix.list);
    if (targets) this.postpone(prefix.down(targets, occurrences.tokens));
  }

  private postpone(prefix: Prefix): void {
    prefix.stackTop = this.occurrences.nodes.length;
    this.pending.push(prefix);
  }

  /** Finishes the open node. At the root, that finishes the pattern. */
  private leave(prefix: Prefix): void {
    const { occurrences, blanket, query } = this;
    if (prefix.depth === 0 && (prefix.subsumed || prefix.size === 1)) return;
    blanket.finishNode(prefix);
    if (blanket.isOccurrenceMatched) return;
    const subsumed =
      prefix.subsumed ||
      prefix.strongestExtension >= (query.keep === "maximal" ? query.minSupport : prefix.list.support);
    if (prefix.depth === 0) {
      const { length, size, list } = prefix;
      if (!subsumed) this.ready.push({ tokens: occurrences.tokens, length, size, support: list.support });
      return;
    }

    const parents = occurrences.parents(prefix.list, subsumed ? prefix.depth : NEVER);
    const lifted = parents && prefix.up(parents, occurrences.tokens);
    if (!lifted || !blanket.afterStepUp(lifted, prefix)) return;
    lifted.subsumed = subsumed;
    occurrences.tokens[prefix.length] = UP;
    lifted.inheritBound(prefix, occurrences.tokens);
    if (!blanket.isOccurrenceMatched) this.expand(lifted);
    else if (blanket.likeSiblingCanUnmatch(lifted)) {
      this.shortcuts.addCommonLeaves(lifted);
      this.repeatLabel(lifted);
    }
  }
}
