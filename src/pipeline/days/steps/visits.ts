// The tasks that turn a day's events into its file of sessions.

import type { Day } from "../../../logs/calendar.js";
import type { SessionRecord } from "../../../records/session.js";
import type { Progress } from "../../../search/budget.js";
import { AddressChanges, joinParts, mayContinue } from "../../../sessions/build/address-changes.js";
import type { Trail, Visit } from "../../../sessions/build/visit.js";
import { VisitBuilder } from "../../../sessions/build/visits.js";
import type { SiteProfile } from "../../../sessions/learn/profile.js";
import { countSession, emptySummary, type IngestSummary } from "../../../sessions/summary.js";
import type { DataFolder } from "../../store/data.js";
import { eachSessionLine } from "../../store/session-file.js";
import type { DataName } from "../../store/state.js";
import { loadJson, NewFile, newPath, type Stretch, saveJson } from "../../tasks/files.js";
import { type DaySpan, eachActivityOf } from "../day-activities.js";
import type { DayInput, PartitionInput } from "../partitions.js";
import { eventsOf, progressOf } from "./partition.js";
import {
  idIn,
  inRanges,
  laterSlice,
  lineOf,
  linesIn,
  type Run,
  recordIn,
  type SliceRange,
  SliceWriter,
  sliceOf,
  stretchesOf,
  trailIn,
} from "./visit-lines.js";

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

/** The lines of the parts of visits that changed their address, and the lines of the whole visits. */
interface Changes {
  dropped: string[];
  added: string[];
}

/** Finds the visits that went on under another address. Any two may be, so this one task sees all their trails. */
export function link(
  { span, runs, visits, continuing, summary }: Unordered & { span: DaySpan },
  { folder }: DataFolder,
): { changes?: string; summary: IngestSummary } {
  const addresses = new AddressChanges(span.timeout);
  for (const file of continuing) for (const trail of loadJson<Trail[]>(file)) addresses.notice({ trail });
  const lines = new WeakMap<Visit, string>();
  function* concerned(): Generator<Visit, undefined> {
    for (const range of inRanges(visits, VISITS_AT_A_TIME))
      for (const line of linesIn(stretchesOf(runs, range)).sort()) {
        const trail = trailIn(line);
        if (!trail || !addresses.concerns(trail)) continue;
        const visit: Visit = JSON.parse(recordIn(line));
        visit.trail = trail;
        lines.set(visit, line);
        yield visit;
      }
  }
  const each = concerned();
  const changes: Changes = { dropped: [], added: [] };
  const ofParts = emptySummary();
  for (const parts of addresses.partsOf(() => each.next().value).values()) {
    const whole = joinParts(parts);
    for (const part of parts) changes.dropped.push(lines.get(part) as string);
    changes.added.push(lineOf(whole));
    summary.addressChanges = (summary.addressChanges ?? 0) + parts.length - 1;
    for (const part of parts) countIfOwn(ofParts, part, span);
    countIfOwn(summary, whole, span);
  }
  for (const name of ["sessions", "pageViews", "edges", "inferred"] as const) summary[name] -= ofParts[name];
  return { changes: changes.added.length > 0 ? saveJson(folder, changes) : undefined, summary };
}

interface ToOrder {
  day: Day;
  span: DaySpan;
  range: SliceRange;
  stretches: Stretch[];
  changes?: string;
  /** The path of the visits that began after the day before. */
  handedOn?: string;
}

/** Writes the visits of a range of time in order. The summary counts those that were handed on. */
export async function order(
  { day, span, stretches, range: [first, end], changes, handedOn }: ToOrder,
  data: DataFolder,
): Promise<{ sessions?: DataName; later?: DataName; summary: IngestSummary }> {
  const isInRange = (line: string): boolean => sliceOf(line, span) >= first && sliceOf(line, span) < end;
  let lines = linesIn(stretches);
  if (changes) {
    const { dropped, added } = loadJson<Changes>(changes);
    const gone = new Set(dropped.filter(isInRange));
    const ids = new Set([...gone].map(idIn));
    lines = lines
      .filter((line) => !(ids.has(idIn(line)) && gone.delete(line)))
      .concat(added.filter(isInRange));
  }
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
  let [lastId, twins] = ["", 0];
  for (const line of lines.sort()) {
    const [id, record] = [idIn(line), recordIn(line)];
    // Visits that began alike share an id, so the second and later get a number after it.
    twins = id === lastId ? twins + 1 : 1;
    lastId = id;
    if (line >= dayEnd) later.add(record);
    else sessions.add(twins === 1 ? record : record.replace(`"id":"${id}"`, `"id":"${id}-${twins}"`));
  }
  return { sessions: sessions.finish(), later: later.finish(), summary };
}

/** Views count on the day on which their visit begins. */
function countIfOwn(summary: IngestSummary, session: SessionRecord, { end }: DaySpan): void {
  if (Date.parse(session.start) >= end) return;
  countSession(summary, session);
  summary.pageViews += session.views;
}
