import type { Found, Query } from "../../search.js";
import type { Occurrences } from "./occurrences.js";
import type { Prefix } from "./prefix.js";
import { StepCache } from "./step-cache.js";

/** Lists the frequent patterns of two or more nodes under one root, in the order of their token strings. */
export class AllPatterns {
  private readonly occurrences: Occurrences;
  private readonly cache: StepCache;
  private readonly query: Query;
  /** The search's own stack, since a pattern may be deeper than the call stack allows. */
  private readonly pending: Prefix[] = [];
  private readonly found: Found;

  constructor(occurrences: Occurrences, query: Query) {
    this.occurrences = occurrences;
    this.cache = new StepCache(occurrences);
    this.query = query;
    this.found = { tokens: occurrences.tokens, length: 0, size: 0, support: 0 };
  }

  begin(root: Prefix): void {
    this.cache.release(root.stackTop);
    this.expand(root);
  }

  next(): Found | undefined {
    const { cache, pending, found } = this;
    for (let prefix = pending.pop(); prefix; prefix = pending.pop()) {
      cache.release(prefix.stackTop);
      if (prefix.expanded) {
        const parents = cache.parents(prefix.list, prefix.depth);
        if (parents) this.expand(prefix.up(parents, this.occurrences.tokens));
      } else {
        this.expand(prefix);
        found.length = prefix.length;
        found.size = prefix.size;
        found.support = prefix.list.support;
        return found;
      }
    }
    return undefined;
  }

  private expand(prefix: Prefix): void {
    const { cache } = this;
    const { tokens } = this.occurrences;
    tokens[prefix.length - 1] = prefix.token;
    this.query.budget.spend(10);
    if (prefix.size >= this.query.maxSize) return;
    prefix.expanded = true;
    if (prefix.depth > 0 && prefix.list.parents !== null) this.postpone(prefix);
    const least = prefix.leastNewLabel(tokens);
    const steps = cache.children(prefix.list, least, prefix.depth);
    for (let at = steps.length - 1; at >= 0 && steps[at].label >= least; at--) {
      this.postpone(prefix.down(steps[at], tokens));
    }
    const siblings = prefix.siblingsToRepeat(tokens);
    const targets = siblings && cache.spareTargets(siblings, prefix.list);
    if (targets) this.postpone(prefix.down(targets, tokens));
  }

  private postpone(prefix: Prefix): void {
    prefix.stackTop = this.occurrences.nodes.length;
    this.pending.push(prefix);
  }
}
