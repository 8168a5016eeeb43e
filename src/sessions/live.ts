import { ClicktreesError } from "../io/errors.js";
import { type Input, inputName } from "../io/input.js";
import { counted } from "../io/numbers.js";
import { openLog } from "../logs/log.js";
import type { SessionRecord } from "../records/session.js";
import { OpenVisitors } from "./build/open-visitors.js";
import { compareSessions, withNumber } from "./build/session-order.js";
import { VisitBuilder } from "./build/visits.js";
import { Survey } from "./learn/survey.js";
import { heldBytes, type IngestOptions, timeoutMs } from "./options.js";
import { Collector } from "./read/collector.js";
import { unpackEvents } from "./read/events.js";
import type { Ledger } from "./read/ledger.js";

const DEFAULT_LATENESS = 60;
/** How often a quiet log is looked at. */
const TICK_MS = 250;
/** Ids are told apart among this many of the latest visits. */
const REMEMBERED_IDS = 50_000;

/** Gives out each visit when it has closed, judged by what the log has shown so far. */
export async function* ingestLive(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
): AsyncGenerator<SessionRecord, Survey> {
  const visits = new LiveVisits(options, ledger);
  const collector = new Collector(options);
  const lateness = (options.lateness ?? DEFAULT_LATENESS) * 1000;
  // The time is that of the log's last line, and runs on while the log is quiet.
  let logTime = -Infinity;
  let readAt = 0;

  /** Closes visits while `pending` keeps us waiting. Gives undefined if the caller has given up. */
  async function* waitFor<Value>(pending: Promise<Value>): AsyncGenerator<SessionRecord, Value | undefined> {
    let settled = false;
    let wake = (): void => {};
    const settle = (): void => {
      settled = true;
      wake();
    };
    pending.then(settle, settle);
    while (!settled) {
      if (options.signal?.aborted) return undefined;
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        wake = resolve;
        timer = setTimeout(resolve, TICK_MS);
      });
      clearTimeout(timer);
      if (!settled) yield* visits.closeBefore(logTime + performance.now() - readAt - lateness);
    }
    return pending;
  }

  for (const input of inputs) {
    const log = yield* waitFor(openLog(input, options));
    if (!log) break;
    ledger.openFile(inputName(input), log.layout);
    const blocks = log.blocks[Symbol.asyncIterator]();
    try {
      for (
        let next = yield* waitFor(blocks.next());
        next && !next.done;
        next = yield* waitFor(blocks.next())
      ) {
        const tally = collector.collect(next.value, log.layout);
        ledger.add(tally);
        const event = unpackEvents(collector.events.take());
        for (let each = event(); each; each = event()) visits.open.add(each);
        if (Number.isNaN(tally.lastTime)) continue;
        [logTime, readAt] = [tally.lastTime, performance.now()];
        yield* visits.closeBefore(logTime - lateness);
      }
      ledger.closeFile();
    } catch (error) {
      if (!(error instanceof ClicktreesError) || error.kind !== "input") throw error;
      ledger.closeFile(error);
    } finally {
      // Not awaited, since a quiet input may never answer.
      blocks.return?.().catch(() => {});
    }
  }
  yield* visits.closeBefore(Infinity);
  if (visits.open.cutShort > 0)
    ledger.summary.warnings.push(
      `${counted(visits.open.cutShort, "visit")} had to be closed early. Give more --memory.`,
    );
  return visits.survey;
}

class LiveVisits {
  readonly open: OpenVisitors;
  readonly survey: Survey;
  private readonly builder: VisitBuilder;
  private readonly built: SessionRecord[] = [];
  private readonly ids = new Map<string, number>();

  constructor(options: IngestOptions, { summary }: Ledger) {
    this.open = new OpenVisitors(timeoutMs(options), 2 * heldBytes(options));
    this.survey = new Survey(options);
    this.builder = new VisitBuilder(options, this.survey.conclude(), summary, (session) =>
      this.built.push(session),
    );
  }

  closeBefore(watermark: number): SessionRecord[] {
    const stays = this.open.takeClosed(watermark);
    if (stays.length === 0) return [];
    for (const stay of stays) this.survey.add(stay);
    this.builder.findings = this.survey.conclude();
    for (const stay of stays) this.builder.add(stay);
    this.builder.finish();
    const sessions = this.built
      .splice(0)
      .sort(compareSessions)
      .map((session) => {
        const twin = (this.ids.get(session.id) ?? 0) + 1;
        this.ids.set(session.id, twin);
        return withNumber(session, twin);
      });
    for (const id of this.ids.keys()) {
      if (this.ids.size <= REMEMBERED_IDS) break;
      this.ids.delete(id);
    }
    return sessions;
  }
}
