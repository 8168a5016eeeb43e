import { type Input, readText } from "../../io/input.js";
import { isContainer } from "../../logs/log.js";
import { ingest } from "../../sessions/ingest.js";
import type { IngestOptions } from "../../sessions/options.js";
import type { IngestSummary } from "../../sessions/summary.js";
import type { LogFile } from "../logs/find-logs.js";

const SAMPLE_BYTES = 16 << 20;
const MOST_FILES = 200;
/** With this many pages that differ only by a number, each is too rare to be in a pattern. */
const MANY_IDS = 100;

/** What the start of the newest logs shows. */
export interface Look {
  summary: IngestSummary;
  /** Most visitors share one address, and the forwarded-for field tells them apart. */
  forwarded: boolean;
  manyIds: boolean;
  /** As in `+01:00`. */
  offset?: string;
}

export async function lookAt(files: LogFile[], options: IngestOptions): Promise<Look> {
  const sample = await sampleOf(files);
  const plain = await tryOut(sample.inputs, options);
  const isMixedUp = ({ summary }: Trial): boolean =>
    summary.warnings.some((each) => each.includes("must be a proxy"));
  const forwarded = isMixedUp(plain) ? await tryOut(sample.inputs, { ...options, forwarded: true }) : plain;
  const { summary, pagesWithIds } = isMixedUp(forwarded) ? plain : forwarded;
  const [, hours, minutes] = /:\d\d(?:\.\d+)? ?([+-]\d\d):?(\d\d)\b/.exec(sample.start) ?? [];
  return {
    summary,
    forwarded: summary !== plain.summary,
    manyIds: pagesWithIds >= MANY_IDS,
    offset: hours && Number(hours + minutes) !== 0 ? `${hours}:${minutes}` : undefined,
  };
}

interface Trial {
  summary: IngestSummary;
  pagesWithIds: number;
}

async function tryOut(inputs: Input[], options: IngestOptions): Promise<Trial> {
  let summary: IngestSummary | undefined;
  const pages = new Set<string>();
  for await (const { tree } of ingest(inputs, { ...options, onSummary: (result) => (summary = result) }))
    for (const page of tree.split(" ")) if (/\/(\d+|[\da-f-]{36})$/.test(page)) pages.add(page);
  return { summary: summary as IngestSummary, pagesWithIds: pages.size };
}

async function sampleOf(files: LogFile[]): Promise<{ inputs: Input[]; start: string }> {
  const newestFirst = files.toSorted((a, b) => b.modified - a.modified || (a.path < b.path ? 1 : -1));
  const inputs: Input[] = [];
  let start = "";
  let room = SAMPLE_BYTES;
  for (const { path } of newestFirst.slice(0, MOST_FILES)) {
    if (room <= 0) break;
    const chunks: Buffer[] = [];
    for await (const chunk of readText(path)) {
      chunks.push(chunk);
      room -= chunk.length;
      if (room <= 0) break;
    }
    const text = Buffer.concat(chunks);
    const end = room > 0 ? text.length : text.lastIndexOf("\n") + 1;
    inputs.push(isContainer(text) ? path : { name: path, data: text.subarray(0, end) });
    start ||= text.toString("latin1", 0, 2000);
  }
  return { inputs, start };
}
