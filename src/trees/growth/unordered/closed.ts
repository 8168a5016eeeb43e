import { type Found, type Query, UP } from "../../search.js";
import { Threats } from "./blanket.js";
import { NEVER } from "./layout.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type OpenNode, type Prefix } from "./prefix.js";
import { OwedPaths } from "./required-paths.js";
import { Shortcuts } from "./shortcuts.js";
import type { Claim } from "./task-counters.js";

/** A task is the search below a prefix that has lost support this often: late enough for many small tasks. */
const TASK_NARROWINGS = 2;

function startsTask({ expanded, narrowings, source }: Prefix): boolean {
  return !expanded && narrowings === TASK_NARROWINGS && source?.narrowings === TASK_NARROWINGS - 1;
}

/** Lists the closed, or the maximal, patterns of two or more nodes under one root, without visiting the others. */
export class ClosedPatterns {
  /** Whether the latest pattern lies within a task, and not in the top of the search that all threads walk. */
  inTask = false;
  private tasksMet = 0;
  private readonly claim?: Claim;
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  private readonly threats: Threats;
  private readonly shortcuts: Shortcuts;
  private readonly owedPaths: OwedPaths;
  /** The search's own stack, since a pattern may be deeper than the call stack allows. */
  private readonly pending: Prefix[] = [];
  /** Found and not yet given out, the next one last. */
  private readonly ready: Found[] = [];

  constructor(occurrences: Occurrences, query: Query, claim?: Claim) {
    this.claim = claim;
    this.occurrences = occurrences;
    this.query = query;
    this.threats = new Threats(occurrences, query);
    this.owedPaths = new OwedPaths(occurrences);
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
      this.inTask = prefix.narrowings >= TASK_NARROWINGS;
      this.occurrences.release(prefix.stackTop);
      this.occurrences.tokens[prefix.length - 1] = prefix.token;
      if (prefix.expanded) this.leave(prefix);
      else this.arrive(prefix);
    }
    return this.ready.pop();
  }

  /** Visits a root or a step down. */
  private arrive(prefix: Prefix): void {
    const { threats, shortcuts } = this;
    const { source } = prefix;
    if (source) threats.afterStepDown(prefix, source);
    else threats.atRoot(prefix);
    if (threats.covered) return;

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
    if (source && prefix.owed === NONE) prefix.owed = this.owedPaths.first(prefix);
    this.expand(prefix);
  }

  private takeGroup(prefix: Prefix, steps: number): void {
    let member = prefix.node;
    for (let step = 0; step < steps; step++) member = member.parent as OpenNode;
    const next = this.shortcuts.takeGroup(prefix, steps, member);
    if (!next || next.size > this.query.maxSize) return;
    this.threats.afterWholeGroup(next, prefix, member.groupThreats);
    this.expand(next);
  }

  private expand(prefix: Prefix): void {
    const { occurrences } = this;
    const { tokens } = occurrences;
    const mayGrow = prefix.size < this.query.maxSize;
    const least = prefix.leastNewLabel(tokens);
    const steps = mayGrow ? occurrences.children(prefix.list, least) : [];
    if (mayGrow && least === prefix.lastLabel + 1) prefix.nextFrequent = steps[0]?.label ?? UP;
    // Past a label that is owed, or that every occurrence has, each way on would skip it.
    const owed = this.owedPaths.rest(prefix.owed);
    const owedLabel = owed === NONE ? UP : occurrences.layout.trees.shapes.label.items[owed];
    const unavoidable = steps.find((step) => occurrences.reachesAll(step, prefix.list));
    const last = Math.min(owedLabel, unavoidable?.label ?? UP);
    prefix.expanded = true;
    if (last === UP) this.postpone(prefix);
    for (let at = steps.length - 1; at >= 0; at--) {
      if (steps[at].label > last) continue;
      const step = prefix.down(steps[at], tokens);
      if (step.token === owedLabel) step.owed = owed;
      this.postpone(step);
    }
    this.repeatLabel(prefix);
  }

  private repeatLabel(prefix: Prefix): void {
    const { occurrences } = this;
    const siblings = prefix.siblingsToRepeat(occurrences.tokens);
    if (!siblings || prefix.size >= this.query.maxSize || !occurrences.hasRoom(siblings)) return;
    const seats = occurrences.spareSeats(siblings, prefix.list);
    if (seats) this.postpone(prefix.down(seats, occurrences.tokens));
  }

  private postpone(prefix: Prefix): void {
    prefix.stackTop = this.occurrences.nodes.length;
    this.pending.push(prefix);
  }

  /** Finishes the open node. At the root, that finishes the pattern. */
  private leave(prefix: Prefix): void {
    const { occurrences, threats, query } = this;
    if (prefix.depth === 0 && (prefix.beaten || prefix.size === 1)) return;
    threats.finishNode(prefix);
    if (threats.covered) return;
    const beaten =
      prefix.beaten ||
      prefix.strongestThreat >= (query.keep === "maximal" ? query.minSupport : prefix.list.support);
    if (prefix.depth === 0) {
      const { length, size, list } = prefix;
      if (!beaten) this.ready.push({ tokens: occurrences.tokens, length, size, support: list.support });
      return;
    }

    const parents = occurrences.parents(prefix.list, beaten ? prefix.depth : NEVER);
    const lifted = parents && prefix.up(parents, occurrences.tokens);
    if (!lifted || !threats.afterStepUp(lifted, prefix)) return;
    lifted.beaten = beaten;
    occurrences.tokens[prefix.length] = UP;
    if (!threats.covered) this.expand(lifted);
    else if (threats.likeSiblingCanUncover(lifted)) this.repeatLabel(lifted);
  }
}
