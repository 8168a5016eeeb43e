import { ClicktreesError } from "../../../io/errors.js";
import { formatCount } from "../../../io/numbers.js";
import type { Budget } from "../../../search/budget.js";
import { WeightedForestBuilder } from "../../reduced/weighted-forest.js";
import { type Found, UP } from "../../search.js";
import { Finder, type Steps } from "./steps.js";

/** About 600 MB of candidates. */
const MAX_NODES = 20_000_000;

interface Candidate {
  tree: number;
  size: number;
  support: number;
  family: number;
  /** A bit for each of its labels, which rules out most containers at once. */
  labelBits: number;
}

/** Collects patterns, and then gives those that no other of the same family contains. */
export class Uncontained {
  private readonly builder = new WeightedForestBuilder();
  private readonly candidates: Candidate[] = [];

  add(pattern: Found, family: number): void {
    const { tokens, length, size, support } = pattern;
    let labelBits = 0;
    for (let at = 0; at < length; at++) {
      if (tokens[at] !== UP) labelBits |= 1 << (Math.imul(tokens[at], 0x9e3779b1) >>> 27);
    }
    this.builder.addTokens(pattern);
    this.candidates.push({ tree: this.builder.endTree(1), size, support, family, labelBits });
    if (this.builder.nodeCount > MAX_NODES) {
      const problem = `the patterns to be compared have more than ${formatCount(MAX_NODES)} nodes`;
      throw new ClicktreesError("limit", problem, { fix: "Raise --min-support, or set --max-size." });
    }
  }

  /** The patterns that are left, in the order added. */
  *finish(steps: Steps, budget: Budget): Generator<Found> {
    const patterns = this.builder.finish(steps.forest.labelCount);
    const finder = new Finder(steps.on(patterns), budget);
    const toFound = ({ tree, size, support }: Candidate): Found => {
      const tokens = patterns.tokensAt(patterns.treeStart[tree]);
      return { tokens, length: tokens.length, size, support };
    };
    const families = new Map<number, Candidate[]>();
    for (const candidate of this.candidates.sort((a, b) => b.size - a.size)) {
      const kept = families.get(candidate.family) ?? [];
      let pattern: Found | undefined;
      budget.spend(kept.length + 1);
      const isContained = kept.some(({ tree, size, labelBits }) => {
        if (size === candidate.size || (candidate.labelBits & ~labelBits) !== 0) return false;
        pattern ??= toFound(candidate);
        return finder.occursIn(pattern, tree);
      });
      if (isContained) continue;
      kept.push(candidate);
      families.set(candidate.family, kept);
    }
    for (const candidate of [...families.values()].flat().sort((a, b) => a.tree - b.tree))
      yield toFound(candidate);
  }
}
