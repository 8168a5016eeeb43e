import { counted, formatCount } from "../io/numbers.js";
import type { PatternRecord } from "../records/pattern.js";
import type { AnyRecord } from "../records/read.js";
import type { TreeRuleRecord } from "../records/rule.js";
import { UP } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { type Known, type MinedPatterns, RunReader } from "./mined-patterns.js";
import { confidenceThreshold, liftThreshold, type RuleMaker, type RulesOptions } from "./rule-maker.js";

const LARGE_PATTERN = 50;
/** Unless `maxSize` is given, too many bytes of rules from large patterns are cut down. */
const BYTES_OF_LARGE = { tooMany: 50_000_000, kept: 5_000_000 };

/** One way to see a pattern as a smaller one and a node. */
interface Split {
  pattern: Known;
  antecedent: Known;
  added: Known;
  addedNode: number;
  /** The label above the added node. */
  parent?: string;
}

/** Rules A ⇒ P, where A is the pattern P less one leaf, or less a root that has one child. */
export class TreeRules implements RuleMaker {
  private readonly reader = new RunReader();
  private readonly options: RulesOptions;
  private readonly visits: (() => Forest) | undefined;

  /** `visits` gives the sessions that come with the patterns, before or after them. */
  constructor(options: RulesOptions, visits?: () => Forest) {
    this.visits = visits;
    this.options = options;
  }

  add(record: AnyRecord): void {
    this.reader.add(record as PatternRecord);
  }

  *rules(): Generator<TreeRuleRecord> {
    const mined = this.reader.finish(this.visits?.(), this.options.onWarning);
    if (!mined) return;
    const { total, ordered, embedded } = mined.run;
    const confident = confidenceThreshold(this.options);
    const lifted = liftThreshold(this.options);
    for (const { pattern, antecedent, added, addedNode, parent } of allSplits(this.chosen(mined), mined)) {
      const { support } = pattern;
      if (!confident(support, antecedent.support)) continue;
      if (!lifted(BigInt(support) * BigInt(total), BigInt(antecedent.support) * BigInt(added.support)))
        continue;
      const rule: TreeRuleRecord = {
        type: "rule",
        kind: "tree",
        antecedent: antecedent.tree,
        pattern: pattern.tree,
        support,
        confidence: support / antecedent.support,
        lift: (support * total) / (antecedent.support * added.support),
        added: added.tree,
        addedNode,
        antecedentSupport: antecedent.support,
        total,
      };
      const step = parent === undefined ? undefined : mined.find(`${parent} ${added.tree} ${UP}`);
      const from = step && mined.find(parent as string);
      if (step && from) {
        rule.stepSupport = step.support;
        rule.parentSupport = from.support;
      }
      if (ordered) rule.ordered = true;
      if (embedded) rule.embedded = true;
      yield rule;
    }
  }

  /** A pattern gives a rule for each leaf, and each rule holds it twice, so the output grows with its size squared. */
  private chosen({ patterns }: MinedPatterns): Known[] {
    const { maxSize, onWarning } = this.options;
    if (maxSize !== undefined) return patterns.filter(({ tree }) => sizeOf(tree) <= maxSize);
    const large = patterns
      .filter(({ tree }) => sizeOf(tree) > LARGE_PATTERN)
      .sort((a, b) => b.support - a.support);
    const leftOut = new Set<Known>();
    let bytes = 0;
    for (const pattern of large) {
      bytes += 2 * pattern.tree.length * leafCount(pattern.tree);
      if (bytes > BYTES_OF_LARGE.kept) leftOut.add(pattern);
    }
    if (bytes <= BYTES_OF_LARGE.tooMany) return patterns;
    const largest = large.reduce((most, { tree }) => Math.max(most, sizeOf(tree)), 0);
    onWarning?.(
      `The rules of the ${counted(large.length, "pattern")} with over ${LARGE_PATTERN} nodes would take about ` +
        `${formatCount(Math.round(bytes / 1e6))} MB, so the least frequent ${formatCount(leftOut.size)} got none. ` +
        `--max-size ${largest} makes them all. For short rules, mine with --min-support and --max-size 3.`,
    );
    return patterns.filter((pattern) => !leftOut.has(pattern));
  }
}

/**
 * Every support is found before the first rule goes out, so that a gap in the input leaves no partial result. But
 * closed patterns can have no gap, and their antecedents are far more than the input, so those are not held.
 */
function* allSplits(patterns: Known[], mined: MinedPatterns): Generator<Split> {
  if (mined.run.closed) for (const pattern of patterns) yield* splitsOf(pattern, mined);
  else yield* patterns.flatMap((pattern) => splitsOf(pattern, mined));
}

function sizeOf(tree: string): number {
  return (tree.split(" ").length + 1) >> 1;
}

function leafCount(tree: string): number {
  return tree.split(" ").filter((token, at, tokens) => token !== UP && tokens[at + 1] === UP).length;
}

/** One split for each different antecedent. Where a leaf and the root leave the same, the leaf is the one added. */
function splitsOf(pattern: Known, mined: MinedPatterns): Split[] {
  const { tree } = pattern;
  const splits = new Map<string, Split>();
  function split(rest: string, label: string, addedNode: number, parent?: string): void {
    const antecedent = mined.partOf(pattern, rest);
    if (splits.has(antecedent.tree)) return;
    splits.set(antecedent.tree, {
      pattern,
      antecedent,
      added: mined.partOf(pattern, label),
      addedNode,
      parent,
    });
  }

  const tokens = tree.split(" ");
  const path = [tokens[0]];
  let rootChildren = 0;
  for (let at = 1, node = 0, offset = tokens[0].length; at < tokens.length; at++) {
    const end = offset + 1 + tokens[at].length;
    if (tokens[at] === UP) {
      path.pop();
    } else {
      node++;
      if (path.push(tokens[at]) === 2) rootChildren++;
      if (tokens[at + 1] === UP)
        split(tree.slice(0, offset) + tree.slice(end + 1 + UP.length), tokens[at], node, path.at(-2));
    }
    offset = end;
  }
  if (rootChildren === 1) split(tokens.slice(1, -1).join(" "), tokens[0], 0);
  return [...splits.values()];
}
