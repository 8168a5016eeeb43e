// The two passes over a day's events. Neither touches the state: they read data files and add new ones.

import type { Day } from "../../logs/calendar.js";
import type { SessionRecord } from "../../records/session.js";
import { numberTwins, SessionSorter } from "../../sessions/build/session-order.js";
import { VisitBuilder } from "../../sessions/build/visits.js";
import { type Findings, Survey } from "../../sessions/learn/survey.js";
import { heldBytes, type IngestOptions } from "../../sessions/options.js";
import type { Stay } from "../../sessions/read/activities.js";
import { EventSorter } from "../../sessions/read/event-order.js";
import type { Cursor } from "../../sessions/read/events.js";
import { emptySummary, type IngestSummary } from "../../sessions/summary.js";
import { type DataFolder, writeAll } from "../store/data.js";
import type { DataName } from "../store/state.js";
import { Carry, type DaySpan, eachStayOf } from "./day-activities.js";

/** It is plain data. */
export interface DayInput {
  day: Day;
  span: DaySpan;
  /** The carry of the day before, the day's own events, and those up to its horizon. */
  events: DataName[];
}

export interface Surveyed {
  survey?: DataName;
  carry?: DataName;
  reach: number;
}

export interface Built {
  sessions?: DataName;
  later?: DataName;
  /** Counts the views alone. */
  summary: IngestSummary;
}

/** Finds what the day's stays tell of the site and its browsers, and what the next day must know. */
export function surveyDay(
  { day, span, events }: DayInput,
  options: IngestOptions,
  data: DataFolder,
): Surveyed {
  const survey = new Survey(options);
  const sorter = new EventSorter(options);
  const carry = new Carry(span, sorter);
  const progress = progressOf(`${day}: finding the site and its bots`, options);
  let reach = span.start;
  try {
    const add = (stay: Stay): void => {
      survey.add(stay);
      reach = Math.max(reach, stay.views[stay.views.length - 1].time + span.timeout);
      progress(stay);
    };
    eachStayOf(span, data.events(events), add, carry);
    return {
      survey: data.writeSurvey(day, survey.toJSON()),
      carry: writeAll(carry.read(), data.eventWriter(day, "carry")),
      reach,
    };
  } finally {
    sorter.close();
  }
}

/** Builds the visits that begin on the day. `handedOn` is the `later` of the day before. */
export async function buildDay(
  input: DayInput,
  handedOn: DataName | undefined,
  findings: Findings,
  options: IngestOptions,
  data: DataFolder,
): Promise<Built> {
  return storeVisits(input, options, data, async (emit) => {
    const summary = buildVisits(input, findings, options, data, emit);
    for await (const session of data.sessions(handedOn)) emit(session);
    return summary;
  });
}

/** Gives `emit` the visits of the day's stays, by visitor. */
export function buildVisits(
  { day, span, events }: DayInput,
  findings: Findings,
  options: IngestOptions,
  data: DataFolder,
  emit: (session: SessionRecord) => void,
): IngestSummary {
  const summary = emptySummary();
  const progress = progressOf(`${day}: building trees`, options);
  const builder = new VisitBuilder(options, findings, summary, emit);
  eachStayOf(span, data.events(events), (stay) => {
    builder.add(stay);
    // The next stay may belong to another day.
    builder.finish();
    progress(stay);
  });
  return summary;
}

/** Puts the visits that `produce` emits in order, and keeps those of the day apart from the later ones. */
export async function storeVisits(
  { day, span }: Omit<DayInput, "events">,
  options: IngestOptions,
  data: DataFolder,
  produce: (emit: (session: SessionRecord) => void) => Promise<IngestSummary>,
): Promise<Built> {
  const sorter = new SessionSorter(heldBytes(options));
  try {
    const summary = await produce((session) => sorter.add(session));
    Object.assign(summary, { pageViews: 0, sessions: 0, edges: 0, inferred: 0 });
    const end = new Date(span.end).toISOString();
    const later = data.sessionWriter(day, "later");
    const sorted = sorter.read();
    const own: Cursor<SessionRecord> = () => {
      let session = sorted();
      for (; session && session.start >= end; session = sorted()) later.add(session);
      if (session) countVisit(session, summary);
      return session;
    };
    const sessions = writeAll(numberTwins(own), data.sessionWriter(day, "sessions"));
    return { sessions, later: later.finish(), summary };
  } finally {
    sorter.close();
  }
}

function countVisit({ views, inferred, tree }: SessionRecord, summary: IngestSummary): void {
  summary.sessions++;
  summary.pageViews += views;
  summary.inferred += inferred;
  // An edge adds a label and a step back.
  for (let at = tree.indexOf(" "); at >= 0; at = tree.indexOf(" ", at + 1)) summary.edges += 0.5;
}

/** Stays come in the order of a hash, so the hash tells how far the work is. */
function progressOf(stage: string, { onProgress }: IngestOptions): (stay: Stay) => void {
  let count = 0;
  return ({ views }) => {
    if (count++ % 20_000 === 0) onProgress?.({ stage, done: views[0].client / 2 ** 53 });
  };
}
