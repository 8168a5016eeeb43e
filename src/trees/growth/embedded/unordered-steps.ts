import type { Budget } from "../../../search/budget.js";
import { IntStack } from "../../../search/int-stack.js";
import { type Kind, Placement } from "../../placement.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { Level, Steps } from "../rightmost/steps.js";

interface UnorderedLevel extends Level {
  /** The closed children, which can be placed below each of the nodes. */
  readonly children: Kind | undefined;
  readonly above: UnorderedLevel | undefined;
}

/** Unordered embedded occurrences: one ascending list of data nodes for each node on the rightmost path. */
export class UnorderedEmbeddedSteps implements Steps<UnorderedLevel> {
  readonly forest: WeightedForest;
  readonly ordered = false;
  readonly embedded = true;
  private readonly budget: Budget;
  private readonly placement: Placement;
  private readonly kept = new IntStack();
  /** 1 for each data node whose piece has a node that is neither above nor below it. */
  private readonly hasCousin: Uint8Array;

  constructor(forest: WeightedForest, budget: Budget) {
    const { parent, end } = forest;
    this.forest = forest;
    this.budget = budget;
    this.placement = new Placement(end, budget);
    this.hasCousin = new Uint8Array(parent.length);
    for (let node = 0; node < parent.length; node++) {
      if (parent[node] >= 0) this.hasCousin[node] = this.isOnlyChild(node) ? this.hasCousin[parent[node]] : 1;
    }
  }

  on(forest: WeightedForest): UnorderedEmbeddedSteps {
    return new UnorderedEmbeddedSteps(forest, this.budget);
  }

  open(nodes: Int32Array, above: UnorderedLevel | undefined): UnorderedLevel {
    // Letting go of the levels that nothing can return to keeps a long chain from holding them all.
    const hasRoom = nodes.some((node) => this.hasCousin[node]);
    return { nodes, children: undefined, above: hasRoom ? above : undefined };
  }

  reach({ nodes, children }: UnorderedLevel, reached: IntStack): void {
    const { end } = this.forest;
    if (children) this.placement.setKinds(children);
    for (let at = 0, covered = 0; at < nodes.length; at++) {
      // A node reaches all that those below it do.
      if (nodes[at] < covered) continue;
      covered = end[nodes[at]];
      if (children) this.reachBesideChildren(nodes[at], reached);
      else reached.pushRange(nodes[at] + 1, covered);
    }
  }

  close(level: UnorderedLevel): UnorderedLevel | undefined {
    const { above } = level;
    if (!above) return undefined;
    const { placement } = this;
    const { end } = this.forest;
    const children = this.withLastChild(level, above.children);
    const { targets } = children;
    const nodes = this.kept.reserve(above.nodes.length);
    placement.setKinds(children);
    let count = 0;
    for (let at = 0, next = 0, covered = 0; at < above.nodes.length; at++) {
      const node = above.nodes[at];
      while (next < targets.length && targets[next] <= node) next++;
      if (next === targets.length) break;
      if (targets[next] >= end[node]) continue;
      // The targets were reached from the highest nodes, so only the lower ones need a test.
      if (node >= covered) {
        covered = end[node];
      } else if (above.children) {
        placement.setNode(node);
        if (!placement.solve()) continue;
      }
      nodes[count++] = node;
    }
    return { nodes: nodes.slice(0, count), children, above: above.above };
  }

  /** Adds the nodes below `root` that some placement of the closed children leaves free. */
  private reachBesideChildren(root: number, reached: IntStack): void {
    const { placement } = this;
    const { end } = this.forest;
    placement.setNode(root);
    placement.solveForAvoiding();
    let clearFrom = root + 1;
    for (let node = clearFrom; node < end[root]; ) {
      // An only child is in the way of whatever its parent is.
      if (!this.isOnlyChild(node) && placement.canAvoid(node)) {
        node = placement.isPastAll(end[node]) ? end[root] : end[node];
      } else {
        reached.pushRange(clearFrom, node);
        clearFrom = ++node;
      }
    }
    reached.pushRange(clearFrom, end[root]);
  }

  /** The kinds of a node's children once `child` has joined them. */
  private withLastChild(child: UnorderedLevel, elder: Kind | undefined): Kind {
    const { label, end } = this.forest;
    const { nodes } = child;
    let key = `${label[nodes[0]]}(`;
    for (let kind = child.children; kind; kind = kind.elder) key += `${kind.count}*${kind.key}`;
    key += ")";
    const lowest = this.kept.reserve(nodes.length);
    let count = 0;
    for (let at = 0; at < nodes.length; at++) {
      if (at + 1 === nodes.length || nodes[at + 1] >= end[nodes[at]]) lowest[count++] = nodes[at];
    }
    const targets = count === nodes.length ? nodes : lowest.slice(0, count);
    if (elder?.key !== key) return { key, count: 1, targets, elder };
    return { key, count: elder.count + 1, targets, elder: elder.elder };
  }

  private isOnlyChild(node: number): boolean {
    const { parent, end } = this.forest;
    return parent[node] === node - 1 && end[node] === end[node - 1];
  }
}
