import { WILDCARD } from "../../labels/wildcards.js";
import { OCCURRENCE_OPTIONS } from "../../options/common.js";
import { OptionTable } from "../../options/table.js";
import { flag } from "../../options/values.js";
import { type Item, locatedIn, streamOf, toRecord } from "../../records/items.js";
import type { Stream } from "../../records/read.js";
import { formatTree, parseTree, type Tree } from "../../records/tree.js";
import { Forest } from "../forest.js";
import { sessionTree } from "../read/tree-file.js";
import { type Trees, toForest } from "../to-forest.js";
import { countInForest, type Occurrences } from "./count.js";
import { readPattern, type TreePattern } from "./read-pattern.js";
import { type MatchMode, TreeIndex } from "./tree-index.js";

/** For `match`. */
export interface MatchOptions extends MatchMode {
  /** Give the trees that do not hold the pattern. */
  invert?: boolean;
}

const COUNT_OPTIONS = new OptionTable<MatchOptions>({ "Matching:": OCCURRENCE_OPTIONS });

export const MATCH_OPTIONS = COUNT_OPTIONS.with({
  "Matching:": { invert: { value: flag, short: "v", help: "keep the visits that do not hold it" } },
});

/**
 * The sessions or CS-LOG strings that hold a pattern, unchanged and each as soon as it comes.
 * A label such as `/users/*` stands for any page that fits it, unless the trees have that very label.
 * A forest gives CS-LOG strings. Records of other types are passed over.
 * @example
 * for await (const session of match(ingest("access.log"), "/cart /checkout -1")) console.log(session.id);
 */
export function match<Each extends Item = string>(
  trees: Forest | Stream<Each> | PromiseLike<Forest | Stream<Each>>,
  pattern: TreePattern,
  given: MatchOptions = {},
): AsyncGenerator<Each> {
  const options = MATCH_OPTIONS.accept(given);
  const wanted = readPattern(pattern);
  async function* matches(): AsyncGenerator<Each> {
    const awaited = await trees;
    if (awaited instanceof Forest) yield* matchForest(awaited, wanted, options) as AsyncGenerator<Each>;
    else yield* matchStream(streamOf(awaited), wanted, options);
  }
  return matches();
}

/**
 * The four exact counts of a pattern. Throws a "limit" error for the rare one that is too hard to count.
 * @example
 * console.log(await countOccurrences(["a b -1 b -1", "a c -1"], "a b -1"));
 */
export async function countOccurrences(
  trees: Trees,
  pattern: TreePattern,
  mode: MatchMode = {},
): Promise<Occurrences> {
  const wanted = readPattern(pattern);
  return countInForest(await toForest(trees), wanted, COUNT_OPTIONS.accept(mode));
}

/** The numbers of the trees that `match` gives. */
export function selectTrees(forest: Forest, pattern: Tree, options: MatchOptions): Iterable<number> {
  const holders = new TreeIndex(forest, options).holders(pattern);
  if (!options.invert) return holders;
  const others: number[] = [];
  for (let tree = 0, next = 0; tree < forest.size; tree++) {
    if (holders[next] === tree) next++;
    else others.push(tree);
  }
  return others;
}

async function* matchForest(forest: Forest, pattern: Tree, options: MatchOptions): AsyncGenerator<string> {
  for (const tree of selectTrees(forest, pattern, options)) yield formatTree(forest.tree(tree));
}

async function* matchStream<Each extends Item>(
  items: Stream<Each>,
  pattern: Tree,
  options: MatchOptions,
): AsyncGenerator<Each> {
  const types = pattern.labels.filter((label) => label.includes(WILDCARD));
  const pages = pattern.labels.filter((label) => !types.includes(label));
  const groups = new Set(Array.isArray(items) ? types.filter((type) => items.some(naming(type))) : []);
  function holds(tree: Tree): boolean {
    for (const type of types) if (tree.labels.includes(type)) groups.add(type);
    if (!pages.every((page) => tree.labels.includes(page))) return false;
    const labels = [...new Set(tree.labels)].sort();
    const numbers = new Map(labels.map((label, number) => [label, number]));
    const label = Int32Array.from(tree.labels, (name) => numbers.get(name) as number);
    const forest = new Forest(labels, label, Int32Array.from(tree.parents), Int32Array.of(0, label.length));
    return new TreeIndex(forest, { ...options, groups }).locate(pattern) !== undefined;
  }

  let position = 0;
  for await (const item of items) {
    position++;
    let selected: boolean;
    try {
      const tree = sessionTree(toRecord(item));
      selected = tree !== undefined && holds(parseTree(tree)) === !options.invert;
    } catch (error) {
      throw await locatedIn(items, error, "trees", position);
    }
    if (selected) yield item;
  }
}

/** Makes the test of whether a session or a CS-LOG string has a label. */
function naming(label: string): (item: unknown) => boolean {
  return (item) => {
    const tree = typeof item === "string" ? item : (item as { tree?: unknown } | null)?.tree;
    return typeof tree === "string" && tree.includes(label) && tree.split(/\s+/).includes(label);
  };
}
