import type { SessionRecord } from "../../records/session.js";
import type { Cursor } from "../read/events.js";
import { type RunCodec, SortedRuns } from "../read/sorted-runs.js";

/** By start, and then by all else that a record holds, so that the order of the input leaves no trace. */
export function compareSessions(a: SessionRecord, b: SessionRecord): number {
  return (
    compareText(a.start, b.start) ||
    compareText(a.id, b.id) ||
    compareText(JSON.stringify(a), JSON.stringify(b))
  );
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function sizeOf(session: SessionRecord): number {
  return 600 + 4 * session.tree.length;
}

const SESSIONS: RunCodec<SessionRecord, SessionRecord[]> = {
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

/** Puts sessions in order within a limit of memory. */
export class SessionSorter {
  private readonly runs = new SortedRuns(SESSIONS, 0);
  private readonly limit: number;
  private held: SessionRecord[] = [];
  private bytes = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  add(session: SessionRecord): void {
    this.held.push(session);
    this.bytes += sizeOf(session);
    if (this.bytes > this.limit) this.endRun(this.bytes);
  }

  read(): Cursor<SessionRecord> {
    this.endRun(0);
    return this.runs.read();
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
