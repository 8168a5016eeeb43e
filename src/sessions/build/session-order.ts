import { compareText } from "../../search/sort.js";
import { type Cursor, cursorOf } from "../read/events.js";
import { type RunCodec, SortedRuns } from "../read/sorted-runs.js";
import { countSession, type IngestSummary } from "../summary.js";
import { AddressChanges } from "./address-changes.js";
import { findJoins, withJoins } from "./joined-lines.js";
import type { Visit } from "./visit.js";
import { lineOf } from "./visit-lines.js";

function sizeOf(line: string): number {
  return 2 * line.length;
}

/** A page in a file is one text. */
const LINES: RunCodec<string, string[] | string> = {
  compare: compareText,
  pack(next, bytes): string | undefined {
    const page: string[] = [];
    for (let size = 0; size < bytes; size += sizeOf(page[page.length - 1])) {
      const line = next();
      if (line === undefined) break;
      page.push(line);
    }
    return page.length > 0 ? page.join("\n") : undefined;
  },
  unpack: (page) => cursorOf(typeof page === "string" ? page.split("\n") : page),
};

/**
 * Counts visits, puts them in order within a limit of memory, and joins those that went on under another address.
 * The order is by start, and then by all else that a record holds, so that the order of the input leaves no trace.
 */
export class SessionSorter {
  private readonly runs = new SortedRuns(LINES, 0);
  private readonly addresses: AddressChanges;
  private readonly limit: number;
  private readonly summary: IngestSummary;
  private held: string[] = [];
  private bytes = 0;

  constructor(limit: number, timeout: number, summary: IngestSummary) {
    this.limit = limit;
    this.summary = summary;
    this.addresses = new AddressChanges(timeout);
  }

  add(visit: Visit): void {
    countSession(this.summary, visit);
    this.addresses.notice(visit);
    const line = lineOf(visit);
    this.held.push(line);
    this.bytes += sizeOf(line);
    if (this.bytes > this.limit) this.endRun(this.bytes);
  }

  /** The lines of the visits. Call it once. */
  read(): Cursor<string> {
    const { runs } = this;
    this.endRun(0);
    const joins = findJoins(runs.read(), this.addresses, this.summary);
    return withJoins(runs.read(), joins);
  }

  close(): void {
    this.runs.close();
  }

  private endRun(bytes: number): void {
    this.runs.add(this.held.sort(), bytes);
    this.held = [];
    this.bytes = 0;
  }
}
