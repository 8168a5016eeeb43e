import { type Input, inputList } from "../io/input.js";
import { counted, formatCount } from "../io/numbers.js";
import type { SessionRecord } from "../records/session.js";
import { compareEvents, type Event, EventPacker, type PackedEvents, unpackEvents } from "./events.js";
import { Ledger } from "./ledger.js";
import { checkOptions, DEFAULT_MEMORY, type IngestOptions, timeoutMs } from "./options.js";
import { readEvents } from "./read-events.js";
import { SessionSorter } from "./session-order.js";
import { type RunCodec, SortedRuns } from "./sorted-runs.js";
import { MOST_VIEWS, readStays, type Stay } from "./stays.js";
import { addUp } from "./summary.js";
import { Survey } from "./survey.js";
import { VisitBuilder } from "./visits.js";

const packer = new EventPacker();
const EVENTS: RunCodec<Event, PackedEvents> = {
  compare: compareEvents,
  unpack: unpackEvents,
  pack(next, bytes): PackedEvents | undefined {
    while (packer.bytes < bytes) {
      const event = next();
      if (!event) break;
      packer.add(event);
    }
    return packer.length > 0 ? packer.take() : undefined;
  },
};

/**
 * Turns access logs into one session record a visit, in order of time. If an input is cut short or
 * mostly unreadable, the sessions of the good lines come first and then the error.
 */
export async function* ingest(
  inputs: Input | readonly Input[],
  options: IngestOptions = {},
): AsyncGenerator<SessionRecord> {
  checkOptions(options);
  const ledger = new Ledger(options);
  const { summary } = ledger;
  const survey = new Survey(options);
  const builder = yield* ingestWhole(inputList(inputs), options, ledger, survey);

  summary.sites = [...builder.findings.site.hosts];
  summary.sitesFrom = builder.findings.site.from;
  summary.warnings.push(...survey.warnings(builder.findings));
  if (builder.overlong > 0) {
    const visits = counted(builder.overlong, "visit");
    summary.warnings.push(`${visits} reached ${formatCount(MOST_VIEWS)} views, and went on as a new visit.`);
  }
  ledger.checkOptionsHadEffect();
  addUp(summary);
  options.onSummary?.(summary);
  ledger.throwIfDamaged();
}

async function* ingestWhole(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
  survey: Survey,
): AsyncGenerator<SessionRecord, VisitBuilder> {
  // The rest of the memory is for Node itself, the threads, the caches and garbage not yet collected.
  const share = options.spillBytes ?? ((options.memory ?? DEFAULT_MEMORY) * 2 ** 20) / 8;
  const events = new SortedRuns(EVENTS, share);
  const sessions = new SessionSorter(share / 2);
  function eachStay(stage: string, use: (stay: Stay) => void): void {
    const next = readStays(events.read(), timeoutMs(options));
    for (let stay = next(), count = 1; stay; stay = next(), count++) {
      use(stay);
      // Stays come in the order of a hash, so the hash tells how far the work is.
      if (count % 50_000 === 0) options.onProgress?.({ stage, done: stay.views[0].client / 2 ** 53 });
    }
  }
  try {
    await readEvents(inputs, options, ledger, share / 8, (run) => events.add(run, run.bytes));
    eachStay("finding the site and its bots", (stay) => survey.add(stay));
    const builder = new VisitBuilder(options, survey.conclude(), ledger.summary, (session) =>
      sessions.add(session),
    );
    eachStay("building trees", (stay) => builder.add(stay));
    builder.finish();
    events.close();
    const next = sessions.read();
    for (let session = next(); session; session = next()) yield session;
    return builder;
  } finally {
    events.close();
    sessions.close();
  }
}
