import { ClicktreesError } from "../io/errors.js";
import { parseTree, type Tree } from "../records/tree.js";
import { type ListedPattern, RunSupports } from "./day-supports.js";
import { readTable } from "./read-table.js";
import { type PATTERN_SUPPORT, type RowOf, TABLES, type TableFormat } from "./tables.js";

export interface DayFile {
  day: string;
  path: string;
  format: TableFormat;
}

interface DayPattern extends ListedPattern {
  pattern_id: string;
  size: number;
}

const IDENTITY = ["pattern_id", "tree", "size", "ordered", "embedded"] as const;
const FINDINGS = ["support", "total", "closed", "maximal", "constrained", "run_size"] as const;
const COLUMNS = Object.fromEntries([...IDENTITY, ...FINDINGS].map((name) => [name, TABLES.patterns[name]]));
/** The days are kept from the first pass to the second while they have no more patterns than this. */
const MOST_HELD = 100_000;

/** Gives `add` a row for each day and each pattern that any of the days lists, so that no gap is taken for a zero. */
export async function supportRows(
  days: DayFile[],
  add: (row: RowOf<typeof PATTERN_SUPPORT>) => void,
): Promise<void> {
  const known = new Map<string, DayPattern & { parsed?: Tree }>();
  const held: DayPattern[][] = [];
  let count = 0;
  for (const file of days) {
    const listed = await readDay(file);
    count += listed.length;
    if (count <= MOST_HELD) held.push(listed);
    for (const pattern of listed) if (!known.has(pattern.pattern_id)) known.set(pattern.pattern_id, pattern);
  }
  const patterns = [...known.values()].sort((a, b) => (a.pattern_id < b.pattern_id ? -1 : 1));

  for (const [at, file] of days.entries()) {
    const listed = held[at] ?? (await readDay(file));
    const supports = new Map(listed.map(({ pattern_id, support }) => [pattern_id, support]));
    const runs = [0, 1, 2, 3].map((mode) => new RunSupports(listed.filter((each) => modeOf(each) === mode)));
    const total = listed[0]?.total ?? null;
    for (const pattern of patterns) {
      const { pattern_id, tree, size, ordered, embedded } = pattern;
      const mined = supports.get(pattern_id);
      if (mined === undefined) pattern.parsed ??= parseTree(tree);
      const { status, support, atMost } =
        mined === undefined
          ? runs[modeOf(pattern)].of(pattern.parsed as Tree)
          : { status: "mined", support: mined, atMost: mined };
      const share = support === undefined || !total ? null : support / total;
      const { day } = file;
      add({
        day,
        pattern_id,
        tree,
        size,
        ordered,
        embedded,
        status,
        support,
        total,
        share,
        support_at_most: atMost,
      });
    }
  }
}

function modeOf({ ordered, embedded }: ListedPattern): number {
  return 2 * Number(ordered) + Number(embedded);
}

async function readDay({ path, format }: DayFile): Promise<DayPattern[]> {
  const rows = await readTable(path, format, COLUMNS);
  const refuse = (problem: string, fix: string): ClicktreesError =>
    new ClicktreesError("input", problem, { file: path, fix });
  for (const name of [...IDENTITY, "support"])
    if (rows.some((row) => row[name] === null))
      throw refuse(`a row has no ${name}`, "Export that day again.");
  const ids = new Set(rows.map(({ pattern_id }) => pattern_id));
  if (ids.size < rows.length || rows.some(({ total }) => total !== rows[0].total))
    throw refuse(
      "the patterns come from several runs, so the day has no one support",
      "Export one run a day.",
    );
  return rows as unknown as DayPattern[];
}
