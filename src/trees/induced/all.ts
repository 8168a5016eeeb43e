import type { Found, Query } from "../search.js";
import type { Occurrences } from "./occurrences.js";
import type { Prefix } from "./prefix.js";

/** Lists the frequent patterns of two or more nodes under one root, in the order of their token strings. */
export class AllPatterns {
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  /** The search's own stack, since a pattern may be deeper than the call stack allows. */
  private readonly pending: Prefix[] = [];
  private readonly found: Found;

  constructor(occurrences: Occurrences, query: Query) {
    this.occurrences = occurrences;
    this.query = query;
    this.found = { tokens: occurrences.tokens, length: 0, size: 0, support: 0 };
  }

  begin(root: Prefix): void {
    this.occurrences.enter(root);
    this.expand(root);
  }

  next(): Found | undefined {
    const { occurrences, pending, found } = this;
    for (let prefix = pending.pop(); prefix; prefix = pending.pop()) {
      occurrences.enter(prefix);
      if (prefix.expanded) {
        const lifted = occurrences.stepUp(prefix, true);
        if (!lifted) continue;
        occurrences.enter(lifted);
        this.expand(lifted);
      } else {
        this.expand(prefix);
        found.length = prefix.length;
        found.size = prefix.size;
        found.support = prefix.support;
        return found;
      }
    }
    return undefined;
  }

  private expand(prefix: Prefix): void {
    const { occurrences, pending } = this;
    if (prefix.size >= this.query.maxSize) return;
    prefix.expanded = true;
    if (prefix.depth > 0) pending.push(prefix);
    const steps = occurrences.newLabelSteps(prefix);
    for (let at = steps.length - 1; at >= 0; at--) pending.push(steps[at]);
    const repeat = occurrences.sameLabelStep(prefix);
    if (repeat) pending.push(repeat);
  }
}
