import type { SessionRecord } from "../../records/session.js";
import { compareText } from "../../search/sort.js";
import type { Cursor } from "../read/events.js";
import { type RunCodec, SortedRuns } from "../read/sorted-runs.js";
import type { IngestSummary } from "../summary.js";
import { AddressChanges } from "./address-changes.js";
import type { Visit } from "./visit.js";

/** By start, and then by all else that a record holds, so that the order of the input leaves no trace. */
export function compareSessions(a: SessionRecord, b: SessionRecord): number {
  return (
    compareText(a.start, b.start) ||
    compareText(a.id, b.id) ||
    compareText(JSON.stringify(a), JSON.stringify(b))
  );
}

function sizeOf({ tree, times = [], forms = [], errors = [] }: Visit): number {
  return 900 + 4 * tree.length + 32 * times.length + 150 * (forms.length + errors.length);
}

const SESSIONS: RunCodec<Visit, Visit[]> = {
  compare: compareSessions,
  pack(next, bytes): SessionRecord[] | undefined {
    const page: SessionRecord[] = [];
    for (let size = 0; size < bytes; size += sizeOf(page[page.length - 1])) {
      const session = next();
      if (!session) break;
      page.push(session);
    }
    return page.length > 0 ? page : undefined;
  },
  unpack(page): Cursor<SessionRecord> {
    let index = 0;
    return () => page[index++];
  },
};

/** Puts visits in order within a limit of memory, and joins those that went on under another address. */
export class SessionSorter {
  private readonly runs = new SortedRuns(SESSIONS, 0);
  private readonly changes: AddressChanges;
  private readonly limit: number;
  private held: Visit[] = [];
  private bytes = 0;

  constructor(limit: number, timeout: number) {
    this.limit = limit;
    this.changes = new AddressChanges(timeout);
  }

  add(visit: Visit): void {
    this.changes.notice(visit);
    this.held.push(visit);
    this.bytes += sizeOf(visit);
    if (this.bytes > this.limit) this.endRun(this.bytes);
  }

  /** Call it once. */
  read(summary: IngestSummary): Cursor<SessionRecord> {
    this.endRun(0);
    return this.changes.join(() => this.runs.read(), summary);
  }

  close(): void {
    this.runs.close();
  }

  private endRun(bytes: number): void {
    this.runs.add(this.held.sort(compareSessions), bytes);
    this.held = [];
    this.bytes = 0;
  }
}

/** Visits that began alike share an id, so the second and later get a number after it. They must come in order. */
export function numberTwins(next: Cursor<SessionRecord>): Cursor<SessionRecord> {
  let lastId = "";
  let twins = 0;
  return () => {
    const session = next();
    if (!session) return undefined;
    twins = session.id === lastId ? twins + 1 : 1;
    lastId = session.id;
    return withNumber(session, twins);
  };
}

export function withNumber(session: SessionRecord, twin: number): SessionRecord {
  return twin === 1 ? session : { ...session, id: `${session.id}-${twin}` };
}
