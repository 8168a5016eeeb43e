// The two passes over a day's events. Neither touches the state: they read data files and add new ones.

import type { Day } from "../../logs/calendar.js";
import type { SessionRecord } from "../../records/session.js";
import { numberTwins, SessionSorter } from "../../sessions/build/session-order.js";
import type { Visit } from "../../sessions/build/visit.js";
import { VisitBuilder } from "../../sessions/build/visits.js";
import type { SiteProfile } from "../../sessions/learn/profile.js";
import { Survey } from "../../sessions/learn/survey.js";
import { heldBytes, type IngestOptions } from "../../sessions/options.js";
import type { Activity } from "../../sessions/read/activities.js";
import { EventSorter } from "../../sessions/read/event-order.js";
import type { Cursor } from "../../sessions/read/events.js";
import { countSession, emptySummary, type IngestSummary } from "../../sessions/summary.js";
import { type DataFolder, writeAll } from "../store/data.js";
import type { DataName } from "../store/state.js";
import { Carry, type DaySpan, eachActivityOf } from "./day-activities.js";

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
  following: number;
  reach: number;
}

export interface Built {
  sessions?: DataName;
  later?: DataName;
  /** Counts the views alone. */
  summary: IngestSummary;
}

/** Finds what the day's activities tell of the site and its browsers, and what the next day must know. */
export function surveyDay(
  { day, span, events }: DayInput,
  options: IngestOptions,
  data: DataFolder,
): Surveyed {
  const survey = new Survey(options);
  const sorter = new EventSorter(options);
  const carry = new Carry(span, sorter);
  const progress = progressOf(`${day}: learning the site`, options);
  let reach = span.start;
  try {
    const add = (activity: Activity): void => {
      survey.add(activity);
      reach = Math.max(reach, activity.end + span.timeout);
      progress(activity);
    };
    eachActivityOf(span, data.events(events), add, carry);
    return {
      survey: data.writeSurvey(day, survey.toJSON()),
      carry: writeAll(carry.read(), data.eventWriter(day, "carry")),
      following: survey.habits.following(),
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
  profile: SiteProfile,
  options: IngestOptions,
  data: DataFolder,
): Promise<Built> {
  return storeVisits(input, options, data, async (emit) => {
    const summary = buildVisits(input, profile, options, data, emit);
    for await (const session of data.sessions(handedOn)) emit(session);
    return summary;
  });
}

/** Gives `emit` the visits of the day's activities, by visitor. */
export function buildVisits(
  { day, span, events }: DayInput,
  profile: SiteProfile,
  options: IngestOptions,
  data: DataFolder,
  emit: (visit: Visit) => void,
): IngestSummary {
  const summary = emptySummary();
  const progress = progressOf(`${day}: building trees`, options);
  const builder = new VisitBuilder(options, profile, summary, emit);
  eachActivityOf(span, data.events(events), (activity) => {
    builder.add(activity);
    progress(activity);
  });
  return summary;
}

/** Puts the visits that `produce` emits in order, and keeps those of the day apart from the later ones. */
export async function storeVisits(
  { day, span }: Omit<DayInput, "events">,
  options: IngestOptions,
  data: DataFolder,
  produce: (emit: (visit: Visit) => void) => Promise<IngestSummary>,
): Promise<Built> {
  const sorter = new SessionSorter(heldBytes(options), span.timeout);
  try {
    const summary = await produce((session) => sorter.add(session));
    // Views count on the day on which their visit begins.
    summary.pageViews = 0;
    const end = new Date(span.end).toISOString();
    const later = data.sessionWriter(day, "later");
    const sorted = sorter.read(summary);
    const own: Cursor<SessionRecord> = () => {
      let session = sorted();
      for (; session && session.start >= end; session = sorted()) later.add(session);
      if (!session) return undefined;
      countSession(summary, session);
      summary.pageViews += session.views;
      return session;
    };
    const sessions = writeAll(numberTwins(own), data.sessionWriter(day, "sessions"));
    return { sessions, later: later.finish(), summary };
  } finally {
    sorter.close();
  }
}

/** Activities come in the order of a hash, so the hash tells how far the work is. */
function progressOf(stage: string, { onProgress }: IngestOptions): (activity: Activity) => void {
  let count = 0;
  return ({ first }) => {
    if (count++ % 20_000 === 0) onProgress?.({ stage, done: first.client / 2 ** 53 });
  };
}
