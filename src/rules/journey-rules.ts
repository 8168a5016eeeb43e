import { ClicktreesError } from "../io/errors.js";
import { checkComplete } from "../records/check.js";
import type { JourneyNode, JourneyRecord } from "../records/journey.js";
import type { AnyRecord } from "../records/read.js";
import type { TreeRuleRecord } from "../records/rule.js";
import { parseTree, type Tree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { depthFirstForm } from "../trees/isomorphism/canonical-form.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { confidenceThreshold, liftThreshold, type RuleMaker, type RulesOptions } from "./rule-maker.js";

/** Each costs a search of the visits, and no more than a few rules of one large journey are of use. */
const MOST_REMOVED = 8;

/** The supports that the rules of a journey need. `supportOf` counts the visits that hold a tree. */
export function countNodes(tree: Tree, supportOf: (part: Tree) => number): JourneyNode[] {
  const removable = new Set(removableNodes(tree).slice(0, MOST_REMOVED));
  return tree.labels.map((label, node) => ({
    pageSupport: supportOf({ labels: [label], parents: [-1] }),
    ...(node > 0 && { stepSupport: supportOf(stepTo(node, tree)) }),
    ...(removable.has(node) && { supportWithout: supportOf(without(node, tree)) }),
  }));
}

/** The tree rules of journeys: each less one leaf, or less a root that has one child. */
export class JourneyRules implements RuleMaker {
  private readonly journeys: JourneyRecord[] = [];
  private readonly options: RulesOptions;
  private readonly visits: () => Forest;
  private index: TreeIndex | undefined;

  /** `visits` gives the sessions that come with the journeys. They are needed only for those without `nodes`. */
  constructor(options: RulesOptions, visits: () => Forest) {
    this.options = options;
    this.visits = visits;
  }

  add(record: AnyRecord): void {
    checkComplete(record);
    this.journeys.push(record as JourneyRecord);
  }

  *rules(): Generator<TreeRuleRecord> {
    // All are made before the first goes out, so that a journey without its counts leaves no partial result.
    yield* this.journeys.flatMap((journey) => this.rulesOf(journey));
  }

  private rulesOf(journey: JourneyRecord): TreeRuleRecord[] {
    const { support, total } = journey;
    const tree = parseTree(journey.tree);
    const nodes = journey.nodes?.length === tree.labels.length ? journey.nodes : this.recount(tree, journey);
    const confident = confidenceThreshold(this.options);
    const lifted = liftThreshold(this.options);
    const rules = new Map<string, TreeRuleRecord>();
    // The root comes last, so where a leaf and the root leave the same, the leaf is the one added.
    for (const node of [...nodes.keys()].slice(1).concat(0)) {
      const { pageSupport, stepSupport, supportWithout: antecedentSupport } = nodes[node];
      if (antecedentSupport === undefined || !confident(support, antecedentSupport)) continue;
      if (!lifted(BigInt(support) * BigInt(total), BigInt(antecedentSupport) * BigInt(pageSupport))) continue;
      const antecedent = depthFirstForm(without(node, tree));
      if (rules.has(antecedent)) continue;
      rules.set(antecedent, {
        type: "rule",
        kind: "tree",
        antecedent,
        pattern: journey.tree,
        support,
        confidence: support / antecedentSupport,
        lift: (support * total) / (antecedentSupport * pageSupport),
        added: tree.labels[node],
        addedNode: node,
        antecedentSupport,
        total,
        ...(node > 0 && { stepSupport, parentSupport: nodes[tree.parents[node]].pageSupport }),
      });
    }
    return [...rules.values()];
  }

  private recount(tree: Tree, journey: JourneyRecord): JourneyNode[] {
    this.index ??= new TreeIndex(this.visits());
    const { index } = this;
    if (index.holders(tree).length === journey.support)
      return countNodes(tree, (part) => index.holders(part).length);
    throw new ClicktreesError("input", 'a journey lacks the "nodes" that its rules are made from', {
      fix: "Keep that field when you filter records, or give the sessions too: clicktrees rules JOURNEYS SESSIONS",
    });
  }
}

/** A root with one child, and the leaves. Of like sibling leaves the first stands for all. */
function removableNodes({ labels, parents }: Tree): number[] {
  const leaves = new Map<string, number>();
  for (let node = labels.length - 1; node > 0; node--) {
    if (parents[node + 1] !== node) leaves.set(`${parents[node]} ${labels[node]}`, node);
  }
  return [...(parents.lastIndexOf(0) === 1 ? [0] : []), ...leaves.values()];
}

function without(node: number, { labels, parents }: Tree): Tree {
  return {
    labels: labels.toSpliced(node, 1),
    parents: parents.toSpliced(node, 1).map((parent) => (parent >= node ? parent - 1 : parent)),
  };
}

function stepTo(node: number, { labels, parents }: Tree): Tree {
  return { labels: [labels[parents[node]], labels[node]], parents: [-1, 0] };
}
