import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import type { Budget } from "../../mining/budget.js";
import { Finder, type Steps } from "../growth/steps.js";
import { type WeightedForest, WeightedForestBuilder } from "../growth/weighted-forest.js";
import type { Found } from "../search.js";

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

  /** No pattern may come twice. */
  add(pattern: Found, family: number): void {
    const { size, support } = pattern;
    this.builder.addTokens(pattern);
    this.builder.endTree(1);
    this.candidates.push({ tree: this.candidates.length, size, support, family, labelBits: 0 });
    if (this.builder.nodeCount > MAX_NODES) {
      const problem = `the embedded patterns to be compared have more than ${formatCount(MAX_NODES)} nodes`;
      throw new ClicktreesError("limit", problem, { fix: "Raise --min-support, or set --max-size." });
    }
  }

  /** The patterns that are left, in the order added. */
  *finish(
    labelCount: number,
    stepsOn: (patterns: WeightedForest) => Steps,
    budget: Budget,
  ): Generator<Found> {
    const patterns = this.builder.finish(labelCount);
    const finder = new Finder(stepsOn(patterns));
    const spelled = ({ tree, size, support }: Candidate): Found => {
      const tokens = patterns.tokensAt(patterns.treeStart[tree]);
      return { tokens, length: tokens.length, size, support };
    };
    for (let node = 0; node < patterns.label.length; node++) {
      this.candidates[patterns.treeOf[node]].labelBits |=
        1 << (Math.imul(patterns.label[node], 0x9e3779b1) >>> 27);
    }

    const families = new Map<number, Candidate[]>();
    for (const candidate of this.candidates.sort((a, b) => b.size - a.size)) {
      const kept = families.get(candidate.family) ?? [];
      let pattern: Found | undefined;
      budget.spend(kept.length + 1);
      const isContained = kept.some(({ tree, size, labelBits }) => {
        if (size === candidate.size || (candidate.labelBits & ~labelBits) !== 0) return false;
        pattern ??= spelled(candidate);
        budget.spend(size * candidate.size);
        return finder.find(pattern, [tree]).length > 0;
      });
      if (isContained) continue;
      kept.push(candidate);
      families.set(candidate.family, kept);
    }
    for (const candidate of [...families.values()].flat().sort((a, b) => a.tree - b.tree))
      yield spelled(candidate);
  }
}
