// A store keeps no address and no query value that names no page. So whether the forwarded-for field names the client,
// and which parameters name pages, must be learnt from the logs themselves before their lines are stored.

import { ClicktreesError } from "../../io/errors.js";
import { surveyLogs } from "../../sessions/ingest.js";
import { aboutQueries } from "../../sessions/learn/decisions.js";
import type { IngestOptions } from "../../sessions/options.js";
import { Ledger } from "../../sessions/read/ledger.js";
import type { Context } from "../context.js";
import type { Learnt } from "../store/state.js";
import type { LogFile } from "./find-logs.js";
import { type Sample, sampleOf } from "./sample.js";

/** The larger sample is for logs in which people are few. */
const SAMPLE_BYTES = [8 << 20, 96 << 20];

export async function learnFromLogs(
  files: LogFile[],
  options: IngestOptions,
): Promise<{ learnt: Omit<Learnt, "lines">; sample: Sample }> {
  for (let attempt = 0; ; attempt++) {
    const sample = await sampleOf(files, SAMPLE_BYTES[attempt]);
    const ledger = new Ledger(options);
    const { events, survey } = await surveyLogs(sample.inputs, options, ledger);
    events.close();
    if (survey.isThin && !sample.isWhole && attempt + 1 < SAMPLE_BYTES.length) continue;
    const decisions = [...(ledger.summary.decisions ?? []), ...aboutQueries(survey)];
    return {
      learnt: {
        keepQuery: survey.keepQuery(),
        forwarded: ledger.proxiedShare() !== undefined,
        decisions,
      },
      sample,
    };
  }
}

/** Looks at the logs on the first run, and whenever the store has doubled. What was learnt stays, so that pages keep their names. */
export async function learnReading(files: LogFile[], context: Context): Promise<void> {
  const { pipeline, store } = context;
  const before = store.state.learnt;
  const { learn, keepQuery, forwarded } = pipeline.ingest;
  const lines = Object.values(store.state.days).reduce((sum, { counts }) => sum + counts.lines, 0);
  if (before?.lines === 0) before.lines = lines;
  if (learn === false || (keepQuery && forwarded !== undefined) || (before && lines < 2 * before.lines))
    return;
  let found: Omit<Learnt, "lines">;
  try {
    found = (await learnFromLogs(files, pipeline.ingest)).learnt;
  } catch (error) {
    // The reading itself tells of a log that is damaged.
    if (error instanceof ClicktreesError && error.kind === "input") return;
    throw error;
  }
  const pathOf = (rule: string): string => rule.split("?", 1)[0];
  const known = new Set(before?.keepQuery.map(pathOf));
  const added = found.keepQuery.filter((rule) => !known.has(pathOf(rule)));
  const isNew = (topic: string): boolean => (topic === "proxy" ? !before?.forwarded : added.length > 0);
  const news = found.decisions.filter(({ topic }) => isNew(topic));
  store.state.learnt = {
    keepQuery: [...(before?.keepQuery ?? []), ...added],
    forwarded: found.forwarded || !!before?.forwarded,
    decisions: [...(before?.decisions ?? []), ...news],
    lines,
  };
  if (lines > 0) for (const { text } of news) context.warn(`${text} This holds for new lines only.`);
}
