import type { Found, Query } from "../search.js";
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
      if (prefix.support < this.query.minSupport) continue;
      this.occurrences.enter(prefix);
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

    const pieces = source?.support === prefix.support ? undefined : shortcuts.wholePieces(prefix);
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
    const { occurrences, pending } = this;
    prefix.expanded = true;
    pending.push(prefix);
    if (prefix.size >= this.query.maxSize) return;
    const steps = occurrences.newLabelSteps(prefix);
    // Past a label that every occurrence has, each way on would skip it.
    const unavoidable = steps.findIndex((step) => occurrences.reachesAll(step, prefix));
    if (unavoidable !== NONE) pending.pop();
    for (let at = unavoidable === NONE ? steps.length - 1 : unavoidable; at >= 0; at--)
      pending.push(steps[at]);
    this.repeatLabel(prefix);
  }

  private repeatLabel(prefix: Prefix): void {
    const step = prefix.size < this.query.maxSize && this.occurrences.sameLabelStep(prefix);
    if (step) this.pending.push(step);
  }

  /** Finishes the open node. At the root, that finishes the pattern. */
  private leave(prefix: Prefix): void {
    const { occurrences, threats, query } = this;
    if (prefix.depth === 0 && (prefix.beaten || prefix.size === 1)) return;
    threats.finishNode(prefix);
    if (threats.covered) return;
    const beaten =
      prefix.beaten || threats.strongest >= (query.keep === "maximal" ? query.minSupport : prefix.support);
    if (prefix.depth === 0) {
      const { length, size, support } = prefix;
      if (!beaten) this.ready.push({ tokens: occurrences.tokens, length, size, support });
      return;
    }

    const lifted = occurrences.stepUp(prefix, beaten);
    if (!lifted || !threats.afterStepUp(lifted, prefix)) return;
    lifted.beaten = beaten;
    occurrences.enter(lifted);
    if (!threats.covered) this.expand(lifted);
    // Only a further like sibling can unseat a threat within these siblings.
    else if (threats.covering >= prefix.node.groupThreats) this.repeatLabel(lifted);
  }
}
