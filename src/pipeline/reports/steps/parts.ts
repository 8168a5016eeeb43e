// The tasks that each hold one part of a large day's visits, and the one that joins what they write of a table.

import { join } from "node:path";
import { csvHeader } from "../../../export/csv.js";
import { type IdentifiedPattern, type IdentifiedTrees, writeHolders } from "../../../export/long-tables.js";
import { withScratch } from "../../../export/scratch.js";
import { Spool } from "../../../export/spool.js";
import { TABLES, type TableName } from "../../../export/tables.js";
import { VISIT_TABLES, VisitTables } from "../../../export/visit-tables.js";
import type { Day } from "../../../logs/calendar.js";
import { siteGraph } from "../../../site/site-graph.js";
import { GraphSource } from "../../../site/source.js";
import { VisitTimes } from "../../../site/visit-times.js";
import { countPart } from "../../../trees/spread/counts.js";
import type { DataFolder } from "../../store/data.js";
import { eachSessionLine } from "../../store/session-file.js";
import {
  eachPartOf,
  loadJson,
  NewFile,
  newFolder,
  newPath,
  readStretch,
  type Stretch,
  saveJson,
} from "../../tasks/files.js";
import { type DayVisits, MOST_ANALYSED } from "../plan.js";
import type { Settings } from "../settings.js";
import { singlePageIn } from "./analyse-plan.js";
import { isInSample } from "./sample.js";
import { saveTable } from "./save-table.js";
import { loadTrees, saveTrees, type TreeFile } from "./tree-file.js";

interface Part {
  settings: Settings;
  day: Day;
  sessions: DayVisits;
  first: number;
  end: number;
  tables: readonly TableName[];
  countsEdges: boolean;
}

/** What a part of a day that is too large to analyse whole gives to its analysis. */
export interface PartSample {
  /** Lines of JSON. */
  sessions: Stretch;
  /** A file with the part's site graph. */
  site: string;
  singlePage: number;
}

export interface Counted {
  trees: TreeFile;
  pieces: Partial<Record<TableName, Stretch[]>>;
  /** A file with the `Counts` that mining on a cluster starts from. */
  counts?: string;
  sample?: PartSample;
}

/** Reads a part's visits, once, and writes all that follows from them alone. */
export async function count(part: Part, { folder }: DataFolder): Promise<Counted> {
  const { settings, day, sessions, first, end } = part;
  const isSampled = sessions.visits > MOST_ANALYSED;
  const files = new Map<string, NewFile>();
  try {
    for (const table of VISIT_TABLES)
      if (part.tables.includes(table)) files.set(table, new NewFile(newPath(folder, table)));
    const tables = new VisitTables(
      Object.fromEntries([...files].map(([table, file]) => [table, file.write])),
      day,
      true,
    );
    const times = new VisitTimes();
    const sampled = await NewFile.with(newPath(folder, "sample"), async (sample) => {
      function take(line: string, number: number): void {
        const session = JSON.parse(line);
        tables.add(session, session.id);
        if (isSampled) times.seeTimes(session, number - first);
        if (isSampled && isInSample(number, sessions.visits, MOST_ANALYSED)) sample.write(`${line}\n`);
      }
      await eachSessionLine(join(settings.data, sessions.name), take, first, end);
      return sample.cut();
    });
    const trees = tables.finish() as IdentifiedTrees;
    const { forest } = trees;
    const counted: Counted = {
      trees: await saveTrees(folder, trees),
      pieces: Object.fromEntries([...files].map(([table, file]) => [table, [file.cut()]])),
      counts: part.countsEdges ? saveJson(folder, countPart(forest)) : undefined,
    };
    if (!isSampled) return counted;
    const site = saveJson(
      folder,
      await siteGraph(new GraphSource("sessions", forest, times), { group: settings.analysis.graph?.group }),
    );
    return { ...counted, sample: { sessions: sampled, site, singlePage: singlePageIn(forest) } };
  } finally {
    for (const file of files.values()) file.close();
  }
}

export type Sought = Record<"patterns" | "journeys", IdentifiedPattern[]>;

/** For each tree that was sought: the part's visits that hold it, and their rows. */
export type Matched = Record<keyof Sought, { supports: number[]; pieces: Stretch[] }>;

export function match(
  input: { trees: TreeFile; sought: string[]; tables: readonly TableName[] },
  { folder }: DataFolder,
): Promise<Matched> {
  const trees = loadTrees(input.trees);
  const all = input.sought.map((file) => loadJson<Sought>(file));
  const patterns = all.flatMap((each) => each.patterns);
  const journeys = all.flatMap((each) => each.journeys);
  return NewFile.with(newPath(folder, "holders"), (file) => {
    function find(sought: IdentifiedPattern[]): Matched["patterns"] {
      const pieces: Stretch[] = [];
      const supports = writeHolders(sought, trees, file.write, () => pieces.push(file.cut()));
      return { supports, pieces };
    }
    return {
      patterns: find(input.tables.includes("session_patterns") ? patterns : []),
      journeys: find(journeys),
    };
  });
}

interface Pieces {
  table: TableName;
  /** For each part, the same number of pieces. The first pieces of all parts come first. */
  pieces: Stretch[][];
  settings: Settings;
  staging: string;
}

/** Gives the folder with the table's files. */
export async function joinTable({ table, pieces, settings, staging }: Pieces): Promise<string> {
  const folder = newFolder(staging);
  const { formats, bom } = settings.tables;
  const ordered = pieces[0]
    .flatMap((_, at) => pieces.map((part) => part[at]))
    .filter(({ length }) => length > 0);
  if (formats.includes("csv"))
    await NewFile.with(join(folder, `${table}.csv`), (file) => {
      file.write(csvHeader(TABLES[table], bom));
      for (const piece of ordered) eachPartOf(piece, file.write);
    });
  const others = formats.filter((format) => format !== "csv");
  if (others.length > 0)
    await withScratch((scratch) => {
      const spool = new Spool(TABLES[table], scratch);
      for (const piece of ordered) spool.add(readStretch(piece).toString(), piece.rows);
      return saveTable(folder, table, spool, { formats: others });
    });
  return folder;
}
