import { learnPageTypes, type PageType } from "../../labels/page-types.js";
import { ingest } from "../../sessions/ingest.js";
import type { IngestOptions } from "../../sessions/options.js";
import type { IngestSummary } from "../../sessions/summary.js";
import type { LogFile } from "../logs/find-logs.js";
import { learnFromLogs } from "../logs/learn-reading.js";

/** With this many pages that differ only by a number, each is too rare to be in a pattern. */
const MANY_IDS = 100;

/** What the start of the newest logs shows. */
export interface Look {
  summary: IngestSummary;
  /** A proxy stands in front of the site, and the forwarded-for field tells the visitors apart. */
  forwarded: boolean;
  keepQuery: string[];
  manyIds: boolean;
  types: PageType[];
  /** As in `+01:00`. */
  offset?: string;
}

export async function lookAt(files: LogFile[], options: IngestOptions): Promise<Look> {
  const { learnt, sample } = await learnFromLogs(files, options);
  let summary: IngestSummary | undefined;
  const pages = new Set<string>();
  for await (const { tree } of ingest(sample.inputs, {
    ...options,
    onSummary: (result) => (summary = result),
  }))
    for (const page of tree.split(" ")) pages.add(page);
  const pagesWithIds = [...pages].filter((page) => /\/(\d+|[\da-f-]{36})$/.test(page));
  const [, hours, minutes] = /:\d\d(?:\.\d+)? ?([+-]\d\d):?(\d\d)\b/.exec(sample.start) ?? [];
  return {
    summary: summary as IngestSummary,
    forwarded: learnt.forwarded,
    keepQuery: learnt.keepQuery,
    manyIds: pagesWithIds.length >= MANY_IDS,
    types: learnPageTypes(pages).types,
    offset: hours && Number(hours + minutes) !== 0 ? `${hours}:${minutes}` : undefined,
  };
}
