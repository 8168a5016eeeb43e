import { ClicktreesError } from "../io/errors.js";
import { checkComplete } from "../records/check.js";
import type { JourneyNode, JourneyRecord } from "../records/journey.js";
import type { AnyRecord } from "../records/read.js";
import type { TreeRuleRecord } from "../records/rule.js";
import { formatTree, parseTree, type Tree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { depthFirstForm } from "../trees/isomorphism/canonical-form.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { confidenceThreshold, liftThreshold, type RuleMaker, type RulesOptions } from "./rule-maker.js";

/** The supports that the rules of a journey need. `supportOf` counts the visits that hold a tree. */
export function countNodes(tree: Tree, supportOf: (part: Tree) => number): JourneyNode[] {
  const removable = new Set(removableNodes(tree));
  return tree.labels.map((label, node) => ({
    pageSupport: supportOf({ labels: [label], parents: [-1] }),
    ...(node > 0 && { stepSupport: supportOf(stepTo(node, tree)) }),
    ...(removable.has(node) && { supportWithout: supportOf(without(node, tree)) }),
  }));
}

/** The tree rules of journeys: each less one node, and then each of its steps alone, to compare with. */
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
    const confident = confidenceThreshold(this.options);
    const lifted = liftThreshold(this.options);
    const given = new Set<string>();
    for (const { pageSupport, ...split } of this.journeys.flatMap((journey) => this.splitsOf(journey))) {
      const { antecedent, pattern, support, added, addedNode, antecedentSupport, total } = split;
      const key = `${antecedent}\n${pattern}`;
      if (given.has(key) || !confident(support, antecedentSupport)) continue;
      given.add(key);
      if (!lifted(BigInt(support) * BigInt(total), BigInt(antecedentSupport) * BigInt(pageSupport))) continue;
      const confidence = support / antecedentSupport;
      const lift = (support * total) / (antecedentSupport * pageSupport);
      const figures = { support, confidence, lift, added, addedNode, antecedentSupport, total };
      yield { type: "rule", kind: "tree", antecedent, pattern, ...figures };
    }
  }

  private splitsOf(journey: JourneyRecord): Split[] {
    const { support, total } = journey;
    const tree = parseTree(journey.tree);
    const nodes = journey.nodes?.length === tree.labels.length ? journey.nodes : this.recount(tree, journey);
    const whole: Split[] = [];
    const steps: Split[] = [];
    // The root comes last, so where a leaf and the root leave the same, the leaf is the one added.
    for (const node of [...nodes.keys()].slice(1).concat(0)) {
      const { pageSupport, stepSupport, supportWithout } = nodes[node];
      const shared = { added: tree.labels[node], pageSupport, total };
      if (supportWithout !== undefined) {
        const antecedent = depthFirstForm(without(node, tree));
        const counts = { support, antecedentSupport: supportWithout };
        whole.push({ ...shared, ...counts, antecedent, pattern: journey.tree, addedNode: node });
      }
      if (stepSupport !== undefined) {
        const parent = tree.parents[node];
        const counts = { support: stepSupport, antecedentSupport: nodes[parent].pageSupport };
        const pattern = formatTree(stepTo(node, tree));
        steps.push({ ...shared, ...counts, antecedent: tree.labels[parent], pattern, addedNode: 1 });
      }
    }
    return [...whole, ...steps];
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

type Split = Omit<TreeRuleRecord, "type" | "kind" | "confidence" | "lift"> & { pageSupport: number };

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
