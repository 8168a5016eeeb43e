// Logs become sessions in stages, which can run apart, later or elsewhere:
//
// 1. `readEvents` turns logs, or ranges of them, into events. These hold no raw address, and come out of
//    an `EventSorter` by visitor and time. A `Ledger` counts the lines.
// 2. `EventWriter` and `readEventFile` store sorted events, `partitionOf` divides them without dividing a
//    visitor, and `mergeEvents` joins them again.
// 3. A `Survey` learns the site's profile from the activities: its hosts, its pages, and the habits of its browsers.
//    The surveys of partitions add up through `toJSON` and `merge`.
// 4. A `VisitBuilder` reads the profile, and applies the bot rules and the tree rules. A visit depends on its
//    visitor's events back to `EVIDENCE_SPAN` before it.
// 5. The visits of all partitions go through one `SessionSorter`.
//
// Each stage counts into a summary. `addSummary` adds those up, and `Survey.report` completes the sum.

import { type Input, inputList } from "../io/input.js";
import type { SessionRecord } from "../records/session.js";
import { SessionSorter } from "./build/session-order.js";
import { TypeGroups } from "./build/type-groups.js";
import { recordsInOrder } from "./build/visit-lines.js";
import { VisitBuilder } from "./build/visits.js";
import { completeSummary } from "./learn/complete-summary.js";
import { forwardedDecision } from "./learn/decisions.js";
import { Survey } from "./learn/survey.js";
import { noViewsWarning } from "./learn/warnings.js";
import { INGEST_OPTIONS } from "./option-table.js";
import { type IngestOptions, timeoutMs, visitBytes } from "./options.js";
import { type Activity, readActivities } from "./read/activities.js";
import { CDNS } from "./read/clients.js";
import { EventSorter } from "./read/event-order.js";
import { type Cursor, type Event, fromForwarded } from "./read/events.js";
import { Ledger } from "./read/ledger.js";
import { readEvents } from "./read/read-events.js";

const BATCH_CHARACTERS = 1 << 16;

/**
 * Turns access logs into one session record a visit, in order of time. If an input is cut short or
 * mostly unreadable, the sessions of the good lines come first and then the error.
 *
 * @example
 * for await (const { tree } of ingest("access.log", { site: ["example.com"] })) console.log(tree);
 */
export function ingest(
  inputs: Input | readonly Input[],
  given: IngestOptions = {},
): AsyncGenerator<SessionRecord> {
  return parsedSessions(ingestAsJson(inputs, given));
}

/** @internal */
export async function* parsedSessions(batches: AsyncIterable<string[]>): AsyncGenerator<SessionRecord> {
  for await (const batch of batches) for (const record of batch) yield JSON.parse(record);
}

/** @internal The same records as JSON, some at a time. */
export async function* ingestAsJson(
  inputs: Input | readonly Input[],
  given: IngestOptions,
): AsyncGenerator<string[]> {
  const options = INGEST_OPTIONS.accept(given);
  const ledger = new Ledger(options);
  const { summary } = ledger;
  const run = options.live ? (await import("./live.js")).ingestLive : ingestWhole;
  yield* run(inputList(inputs), options, ledger);
  const warned = summary.warnings.length;
  ledger.addWarnings();
  const noViews = summary.warnings.length === warned && noViewsWarning(summary);
  if (noViews) summary.warnings.push(noViews);
  if (options.explain !== undefined) summary.explanations = ledger.explanations.inOrder();
  options.onSummary?.(summary);
  ledger.throwIfDamaged();
}

async function* ingestWhole(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
): AsyncGenerator<string[]> {
  const { summary } = ledger;
  const { events, survey } = await surveyLogs(inputs, options, ledger);
  const sessions = new SessionSorter(visitBytes(options), timeoutMs(options), summary);
  const types = options.groupTypes ? new TypeGroups(options) : undefined;
  try {
    const profile = survey.conclude();
    const builder = new VisitBuilder(
      options,
      profile,
      summary,
      (visit) => {
        types?.see(visit);
        sessions.add(visit);
      },
      ledger.explanations,
    );
    eachActivity(events.read(), options, "building trees", (activity) => builder.add(activity));
    events.close();
    const next = sessions.read();
    const recordIn = recordsInOrder();
    for (let line = next(); line !== undefined; ) {
      const batch: string[] = [];
      for (let size = 0; line !== undefined && size < BATCH_CHARACTERS; line = next()) {
        const record = recordIn(line);
        batch.push(types ? JSON.stringify(types.grouped(JSON.parse(record))) : record);
        size += record.length;
      }
      yield batch;
    }
    completeSummary(summary, survey, profile);
    if (types && summary.sessions > 0) summary.decisions?.push(types.decision());
  } finally {
    events.close();
    sessions.close();
  }
}

/** Reads logs and learns from them. The caller closes `events`. */
export async function surveyLogs(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
): Promise<{ events: EventSorter; survey: Survey }> {
  let events = new EventSorter(options);
  try {
    await readEvents(
      inputs.map((input) => ({ input })),
      options,
      ledger,
      events,
    );
    const share = ledger.proxiedShare();
    if (share !== undefined) events = byForwarded(events, share, options, ledger);
    const survey = new Survey(share === undefined ? options : { ...options, forwarded: true });
    eachActivity(events.read(), options, "learning the site", (activity) => survey.add(activity));
    return { events, survey };
  } catch (error) {
    events.close();
    throw error;
  }
}

/** Sorts the events anew, by the clients that the forwarded-for field names. */
function byForwarded(
  events: EventSorter,
  share: number,
  options: IngestOptions,
  { summary }: Ledger,
): EventSorter {
  const sorted = new EventSorter(options);
  const byCdn = new Array<number>(CDNS.length + 1).fill(0);
  const next = events.read();
  sorted.addAll(() => {
    const event = next();
    if (event) byCdn[event.cdn]++;
    return event && fromForwarded(event);
  });
  events.close();
  summary.decisions = [forwardedDecision(share, CDNS[byCdn.indexOf(Math.max(...byCdn)) - 1])];
  return sorted;
}

function eachActivity(
  sorted: Cursor<Event>,
  options: IngestOptions,
  stage: string,
  use: (activity: Activity) => void,
): void {
  const next = readActivities(sorted, timeoutMs(options));
  for (let activity = next(), count = 1; activity; activity = next(), count++) {
    use(activity);
    // Activities come in the order of a hash, so the hash tells how far the work is.
    if (count % 20_000 === 0) options.onProgress?.({ stage, done: activity.first.client / 2 ** 53 });
  }
}
