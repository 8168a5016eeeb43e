import type { TableName } from "../../export/tables.js";
import type { Stretch } from "../tasks/files.js";
import { both, type Job } from "../tasks/job.js";
import type { DueReport } from "./plan.js";
import { MOST_ANALYSED } from "./plan.js";
import { stagingOf } from "./publish.js";
import { MOST_PATTERNS, needsSubgraphs, settingsOf, tablesOf } from "./settings.js";
import { mineParts } from "./spread-mining.js";
import type { Analysed } from "./steps/large-day.js";
import type { Counted, Matched } from "./steps/parts.js";
import type { Written } from "./steps/whole.js";

const VISITS = { least: 10_000, most: 40_000 };

/**
 * Gives what the task `report` gives, from tasks that each hold a part of the day's visits, and one that holds at
 * most `MOST_ANALYSED`. This process holds none.
 */
export async function spreadDay(job: Job, report: DueReport): Promise<Written> {
  const settings = settingsOf(job.context);
  const { isRemote } = job.pool.workers;
  const [sessions] = report.sessions;
  const isSampled = sessions.visits > MOST_ANALYSED;
  const wanted = tablesOf(settings);
  const day = report.period.first;
  const parts = Math.min(job.partsFor(sessions.visits, VISITS), sessions.visits);
  const bound = (part: number): number => Math.floor((sessions.visits * part) / parts);
  const count = (): Promise<Counted[]> =>
    job.wave(
      "count",
      Array.from({ length: parts }, (_, part) => ({
        settings,
        day,
        sessions,
        first: bound(part),
        end: bound(part + 1),
        tables: wanted,
        countsEdges: isRemote,
      })),
    );

  async function analyse(parts: Counted[]): Promise<Analysed[]> {
    const samples = parts.flatMap(({ sample }) => sample ?? []);
    const options = { maxPatterns: MOST_PATTERNS, ...settings.analysis.mine };
    const mining = parts.length > 0 ? await mineParts(job, parts, options) : undefined;
    // Where patterns are ordered or embedded, the journeys are chosen among them.
    const withoutJourneys = job.pool.workers.slots > 1 && !options.ordered && !options.embedded;
    const input = { report, settings, mined: mining, samples, withoutJourneys };
    return (
      await both(job.wave("analyse", [input]), job.wave("journeys", withoutJourneys ? [input] : []))
    ).flat();
  }
  const mineGraphs = (parts: Counted[]): Promise<string[]> =>
    job.wave("subgraphs", needsSubgraphs(wanted) ? [{ parts, settings }] : []);

  // A thread that can hold the day mines it too, and need not wait for the parts.
  const early = isRemote || isSampled ? undefined : analyse([]);
  const counting = count();
  const [[analysed, [graphs]], counted] = await both(
    both(early ?? counting.then(analyse), counting.then(mineGraphs)),
    counting,
  );

  const matched = await job.wave(
    "match",
    counted.map(({ trees }) => ({ trees, sought: analysed.map(({ sought }) => sought), tables: wanted })),
  );
  const supports = isSampled ? matched.map((part) => part.journeys.supports) : undefined;
  const [analysis, journeys] = analysed.map(({ findings }) => findings);
  const staging = stagingOf(job);
  const long = [...longTables(counted, matched)].filter(([table]) => wanted.includes(table));
  const others = wanted.filter((table) => !long.some(([name]) => name === table));
  const [[written], joined] = await both(
    job.wave("render", [{ report, settings, staging, analysis, journeys, graphs, supports, tables: others }]),
    job.wave(
      "join",
      long.map(([table, pieces]) => ({ table, pieces, settings, staging })),
    ),
  );
  return { ...written, staged: [...written.staged, ...joined] };
}

/** For each table that has rows for every visit, its pieces in the order of the parts. */
function longTables(counted: Counted[], matched: Matched[]): Map<TableName, Stretch[][]> {
  const tables = new Map<TableName, Stretch[][]>();
  for (const table of Object.keys(counted[0].pieces) as TableName[])
    tables.set(
      table,
      counted.map(({ pieces }) => pieces[table] ?? []),
    );
  tables.set(
    "session_patterns",
    matched.map(({ patterns }) => patterns.pieces),
  );
  tables.set(
    "session_journeys",
    matched.map(({ journeys }) => journeys.pieces),
  );
  return tables;
}
