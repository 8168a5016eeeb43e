import { ClicktreesError, quote } from "../io/errors.js";
import { counted, formatCount } from "../io/numbers.js";
import { need } from "../records/fields.js";
import type { PatternRecord } from "../records/pattern.js";
import { formatTree, parseTree, type Tree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { formatFound } from "../trees/search.js";
import { Shapes } from "../trees/shapes.js";

/** A pattern whose support is certain. `tree` is the same for every order of its siblings. */
export interface Known {
  tree: string;
  support: number;
}

/** About 2 GB. */
const MAX_PATTERNS = 1_000_000;
/** In characters. */
const MOST_RECOVERED_LENGTH = 2_000_000;
const RUN_FIELDS = ["total", "closed", "maximal", "runSize", "ordered", "embedded", "constrained"] as const;
const WHOLE_OUTPUT = "Give rules the whole output of one run of mine, and filter the rules afterwards.";
const WITH_SESSIONS =
  "Or give the sessions or logs too, in which it counts what is missing: clicktrees rules - FILE";

function unusable(problem: string, fix: string): ClicktreesError {
  return new ClicktreesError("input", problem, { fix });
}

/** Collects the pattern records of one run, and refuses those from which no rule would be right. */
export class RunReader {
  private first?: PatternRecord;
  private readonly builder = new ForestBuilder();
  private readonly supports: number[] = [];

  add(record: PatternRecord): void {
    need(record, "string", "tree");
    need(record, "number", "support", "total");
    const { tree, support } = record;
    const first = this.first ?? record;
    const differs = RUN_FIELDS.find((field) => (record[field] || false) !== (first[field] || false));
    if (differs)
      throw unusable(`the pattern is from another run than the first: "${differs}" differs`, WHOLE_OUTPUT);
    if (this.supports.length === MAX_PATTERNS) {
      throw new ClicktreesError("limit", `there are more than ${counted(MAX_PATTERNS, "pattern")}`, {
        fix: "Mine with --closed, or raise --min-support.",
      });
    }
    this.first = first;
    this.builder.addText(tree);
    this.supports.push(support);
  }

  /** With the `visits` that were mined, any selection of patterns will do: what it lacks is counted in them. */
  finish(visits: Forest | undefined, onWarning?: (message: string) => void): MinedPatterns | undefined {
    if (!this.first) return undefined;
    if (visits?.size === this.first.total)
      return new MinedPatterns(this.first, this.builder.finish(), this.supports, visits);
    if (visits?.size)
      onWarning?.(
        `The patterns are of ${counted(this.first.total, "visit")}, so the ${counted(visits.size, "session")} beside them went unused.`,
      );
    if (this.first.maximal) {
      throw unusable(
        "maximal patterns are not enough for rules: a confidence needs the support of a smaller pattern, and --maximal drops those",
        `Mine with --closed instead, which keeps every support. ${WITH_SESSIONS}`,
      );
    }
    if (this.first.closed && this.first.constrained) {
      throw unusable(
        "these closed patterns were mined under a constraint, which may have dropped the ones that tell an antecedent's support",
        `Mine without --min-size, --max-size, --root and --contains, and filter the rules afterwards. ${WITH_SESSIONS}`,
      );
    }
    const mined = new MinedPatterns(this.first, this.builder.finish(), this.supports);
    const { closed, runSize } = this.first;
    // Closed patterns with some left out look just like those of another log, so only their number can tell.
    if (!closed || runSize === mined.patterns.length) return mined;
    if (runSize === undefined) {
      onWarning?.(`The closed patterns have no "runSize" to show that all are there. ${WHOLE_OUTPUT}`);
      return mined;
    }
    const problem = `the input has ${counted(mined.patterns.length, "closed pattern")} of a run that gave ${formatCount(runSize)}`;
    throw unusable(
      `${problem}, and an antecedent's support may lie in any of them`,
      `${WHOLE_OUTPUT} ${WITH_SESSIONS}`,
    );
  }
}

/** The patterns of one run, and the supports that follow from them. */
export class MinedPatterns {
  /** Any one of the records, for what they all share. */
  readonly run: PatternRecord;
  /** Each pattern once, in the order read. */
  readonly patterns: Known[] = [];
  private readonly forest: Forest;
  private readonly supports: number[];
  private readonly byTree = new Map<string, Known>();
  /** Antecedents that are not among the patterns. They recur, but can be too many to keep. */
  private readonly recovered = new Map<string, Known>();
  private recoveredLength = 0;
  private shapes = new Shapes();
  private index?: TreeIndex;
  private readonly visits?: TreeIndex;

  constructor(run: PatternRecord, forest: Forest, supports: number[], visits?: Forest) {
    this.visits = visits && new TreeIndex(visits, run);
    this.run = run;
    this.forest = forest;
    this.supports = supports;
    for (const [at, support] of supports.entries()) {
      const tree = formatTree(forest.tree(at));
      const canonical = this.canonical(tree);
      const earlier = this.byTree.get(canonical);
      if (earlier && earlier.support !== support) {
        throw unusable(
          `${quote(tree)} comes twice, with supports ${earlier.support} and ${support}`,
          WHOLE_OUTPUT,
        );
      }
      if (earlier) continue;
      if (this.visits && this.visits.holders(parseTree(tree)).length !== support) {
        const problem = `${quote(tree)} has another support in these sessions than in its record`;
        throw unusable(problem, "Give the sessions that the patterns were mined from.");
      }
      const known = { tree, support };
      this.patterns.push(known);
      this.byTree.set(canonical, known).set(tree, known);
    }
  }

  /** A pattern with its support, if the run tells that. */
  find(tree: string): Known | undefined {
    return this.byTree.get(tree) ?? this.recovered.get(tree) ?? this.recover(this.canonical(tree));
  }

  /** A pattern that lies within the mined pattern `whole`, with its support. */
  partOf(whole: Known, tree: string): Known {
    const known = this.find(tree);
    if (known && known.support >= whole.support) return known;
    if (known)
      throw unusable(`${quote(whole.tree)} has more support than its part ${quote(tree)}`, WHOLE_OUTPUT);
    const lacks = `the rules of ${quote(whole.tree)} need the support of ${quote(tree)}, which`;
    throw this.run.constrained
      ? unusable(
          `${lacks} a constraint left out`,
          `Mine without --min-size, --root and --contains, and filter the rules afterwards. ${WITH_SESSIONS}`,
        )
      : unusable(`${lacks} is not in the input`, `${WHOLE_OUTPUT} ${WITH_SESSIONS}`);
  }

  private recover(tree: string): Known | undefined {
    if (this.byTree.has(tree) || !(this.run.closed || this.visits)) return this.byTree.get(tree);
    const earlier = this.recovered.get(tree);
    if (earlier) return earlier;
    this.recoveredLength += tree.length;
    if (this.recoveredLength > MOST_RECOVERED_LENGTH) {
      this.recovered.clear();
      this.recoveredLength = 0;
      this.shapes = new Shapes();
    }
    const known = { tree, support: this.supportOf(parseTree(tree)) };
    this.recovered.set(tree, known);
    return known;
  }

  /** Counted in the visits, or else that of its closure: the most frequent closed pattern that holds it. */
  private supportOf(pattern: Tree): number {
    if (this.visits) return this.visits.holders(pattern).length;
    this.index ??= new TreeIndex(this.forest, this.run);
    let support = 0;
    for (const holder of this.index.holders(pattern)) support = Math.max(support, this.supports[holder]);
    return support;
  }

  private canonical(tree: string): string {
    if (this.run.ordered) return tree;
    const { labels, parents } = parseTree(tree);
    const numbers = labels.map((label) => this.forest.labelNumber(label));
    const tokens = this.shapes.tokens(this.shapes.shapeOfTree(numbers, parents, 0, labels.length));
    return formatFound(
      { tokens, length: tokens.length, size: labels.length, support: 0 },
      this.forest.labels,
    );
  }
}
