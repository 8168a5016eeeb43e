// Candidates by join and extension, after Y. Chi, Y. Yang and R. Muntz, "HybridTreeMiner" (2004).

import type { Form, PatternTree } from "./pattern-tree.js";

type Leg = Pick<Form, "parent" | "label">;

/**
 * The candidates with one more node than the forms of `family`, which are all the frequent ones with their prefix.
 * While a candidate is being looked at, `tree` holds it. `childLabels` has the frequent edges from each label.
 */
export function* candidates(
  family: readonly Form[],
  tree: PatternTree,
  childLabels: ReadonlyMap<number, readonly number[]>,
): Generator<Form> {
  const legs = legsUnderAutomorphisms(family, tree);
  for (const prefix of family) {
    tree.load(prefix);
    for (const { parent, label } of [...joins(tree, legs), ...extensions(tree, childLabels)]) {
      if (!tree.tryLeg(parent, label)) continue;
      yield { prefix, parent, label };
      tree.dropLeg();
    }
  }
}

/** A form shows its leg in one place only. Beside another leg, the symmetric places give different trees. */
function legsUnderAutomorphisms(family: readonly Form[], tree: PatternTree): Leg[] {
  tree.load(family[0].prefix as Form);
  const orbits = tree.orbits();
  return family.flatMap(({ parent, label }) =>
    orbits.flatMap((orbit, node) => (orbit === orbits[parent] ? [{ parent: node, label }] : [])),
  );
}

/** A join keeps the height: it adds a leg of the family, perhaps the form's own, to the bottom level. */
function joins({ depths, size }: PatternTree, legs: readonly Leg[]): Leg[] {
  return legs.filter(({ parent }) => depths[parent] + 1 === depths[size - 1]);
}

/** An extension starts a new level. */
function extensions(
  { depths, labels, size }: PatternTree,
  childLabels: ReadonlyMap<number, readonly number[]>,
): Leg[] {
  const legs: Leg[] = [];
  for (let parent = depths.indexOf(depths[size - 1]); parent < size; parent++) {
    for (const label of childLabels.get(labels[parent]) ?? []) legs.push({ parent, label });
  }
  return legs;
}
