// The breadth-first canonical form of Y. Chi, Y. Yang and R. Muntz, "HybridTreeMiner" (2004): a tree is written
// level by level, one family of siblings after another, in the order of siblings that gives the least string.

/**
 * Orders the subtrees at two nodes as their breadth-first strings. The end of a family sorts after every label.
 * The children below both must be in canonical order already.
 */
export function compareBreadthFirst(
  labels: ArrayLike<number>,
  children: readonly (readonly number[])[],
  first: number,
  second: number,
): number {
  if (labels[first] !== labels[second]) return labels[first] - labels[second];
  const pairs = [first, second];
  for (let at = 0; at < pairs.length; at += 2) {
    const family = children[pairs[at]];
    const other = children[pairs[at + 1]];
    for (let index = 0; index < family.length && index < other.length; index++) {
      const difference = labels[family[index]] - labels[other[index]];
      if (difference !== 0) return difference;
      pairs.push(family[index], other[index]);
    }
    if (family.length !== other.length) return other.length - family.length;
  }
  return 0;
}
