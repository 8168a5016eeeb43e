// Logs become sessions in stages, which can run apart, later or elsewhere:
//
// 1. `readEvents` turns logs, or ranges of them, into events. These hold no raw address, and come out of
//    an `EventSorter` by visitor and time. A `Ledger` counts the lines.
// 2. `writeEvents` and `readEventFile` store sorted events, `partitionOf` divides them without dividing a
//    visitor, and `mergeEvents` joins them again.
// 3. `surveyEvents` learns what only the whole log tells: its hosts, and the habits of its browsers.
//    The surveys of partitions add up through `toJSON` and `merge`.
// 4. `buildSessions` applies the bot rules and the tree rules. A visit depends on its visitor's events back to
//    `EVIDENCE_SPAN` before it. Sessions of all partitions go through one order, and then `numberTwins`.
//
// Each stage counts into a summary. `addSummary` adds those up, and `Survey.report` completes the sum.

import { type Input, inputList } from "../io/input.js";
import type { SessionRecord } from "../records/session.js";
import { numberTwins, SessionSorter } from "./build/session-order.js";
import { VisitBuilder } from "./build/visits.js";
import { type Findings, Survey } from "./learn/survey.js";
import { INGEST_OPTIONS } from "./option-table.js";
import { heldBytes, type IngestOptions, timeoutMs } from "./options.js";
import { readStays, type Stay } from "./read/activities.js";
import { EventSorter } from "./read/event-order.js";
import type { Cursor, Event } from "./read/events.js";
import { Ledger } from "./read/ledger.js";
import { readEvents } from "./read/read-events.js";
import type { IngestSummary } from "./summary.js";

/**
 * Turns access logs into one session record a visit, in order of time. If an input is cut short or
 * mostly unreadable, the sessions of the good lines come first and then the error.
 */
export async function* ingest(
  inputs: Input | readonly Input[],
  given: IngestOptions = {},
): AsyncGenerator<SessionRecord> {
  const options = INGEST_OPTIONS.accept(given);
  const ledger = new Ledger(options);
  const run = options.live ? (await import("./live.js")).ingestLive : ingestWhole;
  const survey = yield* run(inputList(inputs), options, ledger);
  ledger.checkOptionsHadEffect();
  survey.report(ledger.summary);
  options.onSummary?.(ledger.summary);
  ledger.throwIfDamaged();
}

async function* ingestWhole(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
): AsyncGenerator<SessionRecord, Survey> {
  const events = new EventSorter(options);
  const sessions = new SessionSorter(heldBytes(options) / 2);
  try {
    await readEvents(
      inputs.map((input) => ({ input })),
      options,
      ledger,
      events,
    );
    const survey = surveyEvents(events.read(), options);
    buildSessions(events.read(), survey.conclude(), options, ledger.summary, (session) =>
      sessions.add(session),
    );
    events.close();
    const next = numberTwins(sessions.read());
    for (let session = next(); session; session = next()) yield session;
    return survey;
  } finally {
    events.close();
    sessions.close();
  }
}

export function surveyEvents(sorted: Cursor<Event>, options: IngestOptions): Survey {
  const survey = new Survey(options);
  eachStay(sorted, options, "finding the site and its bots", (stay) => survey.add(stay));
  return survey;
}

/** Gives `emit` the sessions by visitor, and counts their views into `summary`. */
export function buildSessions(
  sorted: Cursor<Event>,
  findings: Findings,
  options: IngestOptions,
  summary: IngestSummary,
  emit: (session: SessionRecord) => void,
): void {
  const builder = new VisitBuilder(options, findings, summary, emit);
  eachStay(sorted, options, "building trees", (stay) => builder.add(stay));
  builder.finish();
}

function eachStay(
  sorted: Cursor<Event>,
  options: IngestOptions,
  stage: string,
  use: (stay: Stay) => void,
): void {
  const next = readStays(sorted, timeoutMs(options));
  for (let stay = next(), count = 1; stay; stay = next(), count++) {
    use(stay);
    // Stays come in the order of a hash, so the hash tells how far the work is.
    if (count % 20_000 === 0) options.onProgress?.({ stage, done: stay.views[0].client / 2 ** 53 });
  }
}
