import { type Found, type Query, UP } from "../search.js";
import { NEVER } from "./layout.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type OpenNode, type Prefix } from "./prefix.js";
import { Shortcuts } from "./shortcuts.js";
import { Threats } from "./threats.js";

/** Lists the closed, or the maximal, patterns of two or more nodes under one root, without visiting the others. */
export class ClosedPatterns {
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  private readonly threats: Threats;
  private readonly shortcuts: Shortcuts;
  /** The search's own stack, since a pattern may be deeper than the call stack allows. */
  private readonly pending: Prefix[] = [];
  /** Found and not yet given out, the next one last. */
  private readonly ready: Found[] = [];

  constructor(occurrences: Occurrences, labels: number, query: Query) {
    this.occurrences = occurrences;
    this.query = query;
    this.threats = new Threats(occurrences, labels, query);
    this.shortcuts = new Shortcuts(occurrences, query);
  }

  begin(root: Prefix): void {
    this.pending.push(root);
  }

  next(): Found | undefined {
    while (this.ready.length === 0) {
      const prefix = this.pending.pop();
      if (!prefix) return undefined;
      if (prefix.list.support < this.query.minSupport) continue;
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
    if (steps === NONE) this.expand(prefix);
    else this.takeGroup(prefix, steps);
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
    const steps = mayGrow ? occurrences.children(prefix.list, prefix.leastNewLabel(tokens)) : [];
    // Past a label that every occurrence has, each way on would skip it.
    const unavoidable = steps.findIndex((step) => occurrences.reachesAll(step, prefix.list));
    prefix.expanded = true;
    if (unavoidable === NONE) this.postpone(prefix);
    for (let at = unavoidable === NONE ? steps.length - 1 : unavoidable; at >= 0; at--) {
      this.postpone(prefix.down(steps[at], tokens));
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
      threats.strongest >= (query.keep === "maximal" ? query.minSupport : prefix.list.support);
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
    // Only a further like sibling can unseat a threat within these siblings.
    else if (threats.covering >= prefix.node.groupThreats) this.repeatLabel(lifted);
  }
}
