import { ClicktreesError } from "../io/errors.js";
import { type Input, inputName } from "../io/input.js";
import { counted } from "../io/numbers.js";
import { openLog } from "../logs/log.js";
import { LiveVisits } from "./build/live-visits.js";
import { completeSummary } from "./learn/complete-summary.js";
import { forwardedDecision } from "./learn/decisions.js";
import type { IngestOptions } from "./options.js";
import { Collector } from "./read/collector.js";
import { fromForwarded } from "./read/events.js";
import type { Ledger } from "./read/ledger.js";
import { unpackEvents } from "./read/packed-events.js";

const DEFAULT_LATENESS = 60;
/** How often a quiet log is looked at. */
const TICK_MS = 250;

/** Gives out each visit when it has closed, judged by what the log has shown so far. */
export async function* ingestLive(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
): AsyncGenerator<string[]> {
  const visits = new LiveVisits(options, ledger);
  const collector = new Collector(options);
  const lateness = (options.lateness ?? DEFAULT_LATENESS) * 1000;
  // The time is that of the log's last line, and runs on while the log is quiet.
  let logTime = -Infinity;
  let readAt = 0;

  /** Closes visits while `pending` keeps us waiting. Gives undefined if the caller has given up. */
  async function* waitFor<Value>(pending: Promise<Value>): AsyncGenerator<string[], Value | undefined> {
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
      if (!settled) yield visits.closeBefore(logTime + performance.now() - readAt - lateness);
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
        const isProxied = ledger.proxiedShare() !== undefined;
        for (let each = event(); each; each = event())
          visits.open.add(isProxied ? fromForwarded(each) : each);
        if (Number.isNaN(tally.lastTime)) continue;
        [logTime, readAt] = [tally.lastTime, performance.now()];
        yield visits.closeBefore(logTime - lateness);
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
  yield visits.closeBefore(Infinity);
  if (visits.open.cutShort > 0)
    ledger.summary.warnings.push(
      `${counted(visits.open.cutShort, "visit")} had to be closed early. Give more --memory.`,
    );
  const share = ledger.proxiedShare();
  if (share !== undefined) ledger.summary.decisions = [forwardedDecision(share, undefined)];
  completeSummary(ledger.summary, visits.survey);
}
