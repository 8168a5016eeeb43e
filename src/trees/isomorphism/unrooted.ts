// R. Shamir and D. Tsur, "Faster subtree isomorphism", J. Algorithms 33 (1999), restricted by labels.
// The data tree keeps its root. A pattern node is tried with each of its neighbours as its parent.

import { childLists } from "../../records/tree.js";
import { SiblingMatching } from "../sibling-matching.js";
import type { NumberedTree } from "./numbered.js";

/** The part of the pattern that lies beyond one edge of a node. */
interface Branch {
  /** Leaves of one label on one node are a single branch, with their number here. */
  copies: number;
  /** The branch along the same edge in the other direction. */
  opposite?: Branch;
  /** The children of the data node at hand at which this branch fits. */
  targets: number[];
}

export function occursUnrooted(pattern: NumberedTree, data: NumberedTree): boolean {
  const nodesByLabel = branchesByLabel(pattern);
  const children = childLists(data);
  const matching = new SiblingMatching();
  /** For each data node whose parent is still to come, the branches that fit with their first node on it. */
  const fitting: Branch[][] = data.labels.map(() => []);
  for (let node = data.labels.length - 1; node >= 0; node--) {
    const below = children[node];
    for (const [target, child] of below.entries())
      for (const branch of fitting[child]) branch.targets.push(target);

    // The data node's parent is one more target, which any branch may take.
    const parentTarget = below.length;
    for (const branches of nodesByLabel.get(data.labels[node]) ?? []) {
      if (!matchAll(branches, parentTarget, matching)) continue;
      if (matching.spareTargets()[parentTarget]) return true;
      // The children can take all branches but one. The same matching tells which are not critical.
      for (const kind of matching.possibleOwners(parentTarget))
        fitting[node].push(branches[kind].opposite as Branch);
    }
    for (const child of below) for (const branch of fitting[child].splice(0)) branch.targets.length = 0;
  }
  return false;
}

function matchAll(branches: readonly Branch[], parentTarget: number, matching: SiblingMatching): boolean {
  let unmatched = 0;
  for (const { copies, targets } of branches) unmatched += Math.max(0, copies - targets.length);
  if (unmatched > 1) return false;
  matching.reset(parentTarget + 1);
  for (const { copies, targets } of branches) {
    for (const target of targets) matching.allow(target);
    matching.allow(parentTarget);
    matching.endKind(copies);
  }
  return matching.solve();
}

/** For each label, the branches around each pattern node that has it. */
function branchesByLabel({ labels, parents }: NumberedTree): Map<number, Branch[][]> {
  const around: Branch[][] = labels.map(() => []);
  const byLabel = new Map<number, Branch[][]>();
  const leaves = new Map<string, Branch>();
  for (const [node, label] of labels.entries()) {
    if (node > 0) {
      const leaf = parents[node + 1] === node ? undefined : `${parents[node]} ${label}`;
      const twin = leaf && leaves.get(leaf);
      if (twin) {
        twin.copies++;
        continue;
      }
      const down: Branch = { copies: 1, targets: [] };
      down.opposite = { copies: 1, targets: [], opposite: down };
      around[parents[node]].push(down);
      around[node].push(down.opposite);
      if (leaf) leaves.set(leaf, down);
    }
    if (!byLabel.has(label)) byLabel.set(label, []);
    byLabel.get(label)?.push(around[node]);
  }
  return byLabel;
}
