import pl from "nodejs-polars";
import { ClicktreesError } from "../io/errors.js";
import { type ListedPattern, RunSupports } from "./day-supports.js";
import { readTable } from "./polars.js";
import { type PATTERN_SUPPORT, type RowOf, TABLES, type TableFormat } from "./tables.js";

export interface DayFile {
  day: string;
  path: string;
  format: TableFormat;
}

interface KnownPattern extends Pick<ListedPattern, "tree" | "ordered" | "embedded"> {
  pattern_id: string;
  size: number;
}

const IDENTITY = ["pattern_id", "tree", "size", "ordered", "embedded"] as const;
const FINDINGS = ["support", "total", "closed", "maximal", "constrained", "run_size"] as const;
const COLUMNS = Object.fromEntries([...IDENTITY, ...FINDINGS].map((name) => [name, TABLES.patterns[name]]));

/** A row for each day and each pattern that any of the days lists, so that no gap is taken for a zero. */
export function* supportRows(days: DayFile[]): Generator<RowOf<typeof PATTERN_SUPPORT>> {
  const frames = days.map(readDay);
  const catalogue = pl
    .concat(frames.map((frame) => frame.select(...IDENTITY)))
    .unique({ subset: "pattern_id", keep: "first", maintainOrder: true })
    .sort("pattern_id");
  const patterns = catalogue.toRecords() as unknown as KnownPattern[];
  const ids = catalogue.select("pattern_id");

  for (const [at, { day }] of days.entries()) {
    const supports = ids
      .join(frames[at].select("pattern_id", "support"), { on: "pattern_id", how: "left" })
      .sort("pattern_id")
      .getColumn("support")
      .toArray() as (number | null)[];
    const runs = [false, true].map((ordered) =>
      [false, true].map((embedded) => new RunSupports(listed(frames[at], ordered, embedded))),
    );
    const total = frames[at].height > 0 ? (frames[at].getColumn("total").get(0) as number | null) : null;
    for (const [row, { pattern_id, tree, size, ordered, embedded }] of patterns.entries()) {
      const mined = supports[row];
      const { status, support, atMost } =
        mined === null
          ? runs[Number(ordered)][Number(embedded)].of(tree)
          : { status: "mined", support: mined, atMost: mined };
      const share = support === undefined || !total ? null : support / total;
      yield {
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
      };
    }
  }
}

function listed(frame: pl.DataFrame, ordered: boolean, embedded: boolean): ListedPattern[] {
  const alike = pl
    .col("ordered")
    .eq(pl.lit(ordered))
    .and(pl.col("embedded").eq(pl.lit(embedded)));
  return frame.filter(alike).toRecords() as unknown as ListedPattern[];
}

function readDay({ path, format }: DayFile): pl.DataFrame {
  const frame = readTable(path, format, COLUMNS);
  const refuse = (problem: string, fix: string): ClicktreesError =>
    new ClicktreesError("input", problem, { file: path, fix });
  for (const name of [...IDENTITY, "support"])
    if (frame.getColumn(name).nullCount() > 0) throw refuse(`a row has no ${name}`, "Export that day again.");
  if (frame.getColumn("pattern_id").nUnique() < frame.height || frame.getColumn("total").nUnique() > 1)
    throw refuse(
      "the patterns come from several runs, so the day has no one support",
      "Export one run a day.",
    );
  // 64-bit integers would reach JavaScript as BigInts.
  return frame.withColumns(
    ...["size", "support", "total", "run_size"].map((name) => pl.col(name).cast(pl.Float64)),
  );
}
