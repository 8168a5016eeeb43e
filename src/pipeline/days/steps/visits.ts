// The tasks that turn a day's events into its file of sessions.

import type { Day } from "../../../logs/calendar.js";
import type { SessionRecord } from "../../../records/session.js";
import type { Progress } from "../../../search/budget.js";
import { AddressChanges, mayContinue } from "../../../sessions/build/address-changes.js";
import { findJoins, type Joins, withJoins } from "../../../sessions/build/joined-lines.js";
import type { Trail } from "../../../sessions/build/visit.js";
import { lineOf, recordIn, recordsInOrder } from "../../../sessions/build/visit-lines.js";
import { VisitBuilder } from "../../../sessions/build/visits.js";
import type { SiteProfile } from "../../../sessions/learn/profile.js";
import { cursorOf } from "../../../sessions/read/events.js";
import { countSession, emptySummary, type IngestSummary } from "../../../sessions/summary.js";
import type { DataFolder } from "../../store/data.js";
import { eachSessionLine } from "../../store/session-file.js";
import type { DataName } from "../../store/state.js";
import { loadJson, NewFile, newPath, type Stretch, saveJson } from "../../tasks/files.js";
import { type DaySpan, eachActivityOf } from "../day-activities.js";
import type { DayInput, PartitionInput } from "../partitions.js";
import { eventsOf, progressOf } from "./partition.js";
import {
  inRanges,
  laterSlice,
  linesIn,
  type Run,
  type SliceRange,
  SliceWriter,
  sliceOf,
  stretchesOf,
} from "./slices.js";

const VISITS_AT_A_TIME = 5000;

/** The visits of a day's activities, or of a partition's. */
export interface Unordered {
  runs: Run[];
  /** For each slice. */
  visits: number[];
  /** Files with the trails of the visits that may go on from another address. */
  continuing: string[];
  /** Its views, visits and edges are those of the visits that begin within the day. */
  summary: IngestSummary;
}

export function build(
  {
    day,
    span,
    events,
    carry,
    partition,
    options,
    profile,
  }: DayInput & PartitionInput & { profile: SiteProfile },
  { folder }: DataFolder,
  onProgress?: (progress: Progress) => void,
): Promise<Unordered> {
  return NewFile.with(newPath(folder, "visits"), (file) => {
    const summary = emptySummary();
    const writer = new SliceWriter(file, span);
    const trails: Trail[] = [];
    const later = laterSlice(span);
    let pageViews = 0;
    const builder = new VisitBuilder(options, profile, summary, (visit) => {
      if (visit.trail && mayContinue(visit.trail)) trails.push(visit.trail);
      const line = lineOf(visit);
      const slice = sliceOf(line, span);
      writer.add(line, slice);
      if (slice === later) return;
      countSession(summary, visit);
      pageViews += visit.views;
    });
    const progress = progressOf(`${day}: building trees`, onProgress);
    eachActivityOf(span, eventsOf([carry, ...events], partition), (activity) => {
      builder.add(activity);
      progress(activity);
    });
    const continuing = trails.length > 0 ? [saveJson(folder, trails)] : [];
    return { runs: writer.finish(), visits: writer.visits, continuing, summary: { ...summary, pageViews } };
  });
}

/** Finds the visits that went on under another address. Any two may be, so this one task sees all their trails. */
export function link(
  { span, runs, visits, continuing, summary }: Unordered & { span: DaySpan },
  { folder }: DataFolder,
): { joins?: string; summary: IngestSummary } {
  const addresses = new AddressChanges(span.timeout);
  for (const file of continuing) for (const trail of loadJson<Trail[]>(file)) addresses.notice({ trail });
  function* inOrder(): Generator<string, undefined> {
    for (const range of inRanges(visits, VISITS_AT_A_TIME)) yield* linesIn(stretchesOf(runs, range)).sort();
  }
  const lines = inOrder();
  const joins = findJoins(
    () => lines.next().value,
    addresses,
    summary,
    (counts, session) => countIfOwn(counts, session, span),
  );
  return { joins: joins.added.length > 0 ? saveJson(folder, joins) : undefined, summary };
}

interface ToOrder {
  day: Day;
  span: DaySpan;
  range: SliceRange;
  stretches: Stretch[];
  joins?: string;
  /** The path of the visits that began after the day before. */
  handedOn?: string;
}

/** Writes the visits of a range of time in order. The summary counts those that were handed on. */
export async function order(
  { day, span, stretches, range: [first, end], joins, handedOn }: ToOrder,
  data: DataFolder,
): Promise<{ sessions?: DataName; later?: DataName; summary: IngestSummary }> {
  const isInRange = (line: string): boolean => sliceOf(line, span) >= first && sliceOf(line, span) < end;
  const lines = linesIn(stretches);
  const { dropped = [], added = [] } = joins ? loadJson<Joins>(joins) : {};
  const summary = emptySummary();
  if (handedOn)
    await eachSessionLine(handedOn, (text) => {
      const session: SessionRecord = JSON.parse(text);
      const line = lineOf(session);
      if (!isInRange(line)) return;
      lines.push(line);
      countIfOwn(summary, session, span);
    });

  const [sessions, later] = [data.sessionWriter(day, "sessions"), data.sessionWriter(day, "later")];
  const dayEnd = new Date(span.end).toISOString();
  const next = withJoins(cursorOf(lines.sort()), {
    dropped: dropped.filter(isInRange),
    added: added.filter(isInRange),
  });
  const numbered = recordsInOrder();
  for (let line = next(); line !== undefined; line = next()) {
    if (line >= dayEnd) later.add(recordIn(line));
    else sessions.add(numbered(line));
  }
  return { sessions: sessions.finish(), later: later.finish(), summary };
}

/** Views count on the day on which their visit begins. */
function countIfOwn(summary: IngestSummary, session: SessionRecord, { end }: DaySpan): void {
  if (Date.parse(session.start) >= end) return;
  countSession(summary, session);
  summary.pageViews += session.views;
}
