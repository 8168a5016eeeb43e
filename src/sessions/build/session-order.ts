import type { SessionRecord } from "../../records/session.js";
import { compareText } from "../../search/sort.js";
import type { Cursor } from "../read/events.js";
import { type RunCodec, SortedRuns } from "../read/sorted-runs.js";
import type { IngestSummary } from "../summary.js";
import { AddressChanges } from "./address-changes.js";
import type { Visit } from "./visit.js";

/** By start, and then by all else that a record holds, so that the order of the input leaves no trace. */
export function compareSessions(a: SessionRecord, b: SessionRecord): number {
  if (a.start !== b.start) return a.start < b.start ? -1 : 1;
  return compareText(a.id, b.id) || compareText(JSON.stringify(a), JSON.stringify(b));
}

function sizeOf({ tree, times = [], forms = [], errors = [] }: Visit): number {
  return 900 + 4 * tree.length + 32 * times.length + 150 * (forms.length + errors.length);
}

/** Pages are JSON, which is quicker to write and read than V8's own format. */
const SESSIONS: RunCodec<Visit, Visit[] | string> = {
  compare: compareSessions,
  pack(next, bytes): string | undefined {
    const page: Visit[] = [];
    for (let size = 0; size < bytes; size += sizeOf(page[page.length - 1])) {
      const visit = next();
      if (!visit) break;
      page.push(visit);
    }
    return page.length > 0 ? JSON.stringify(page) : undefined;
  },
  unpack(page): Cursor<Visit> {
    const visits: Visit[] = typeof page === "string" ? JSON.parse(page) : page;
    let index = 0;
    return () => visits[index++];
  },
};

function sorted(visits: Visit[]): Visit[] {
  const times = visits.map(({ start }) => Date.parse(start));
  const order = [...times.keys()].sort(
    (a, b) => times[a] - times[b] || compareSessions(visits[a], visits[b]),
  );
  return order.map((at) => visits[at]);
}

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
    this.runs.add(sorted(this.held), bytes);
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
