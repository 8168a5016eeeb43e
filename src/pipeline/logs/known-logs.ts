import { keyedHash } from "../store/secret.js";
import type { KnownLog } from "../store/state.js";
import { type Fingerprint, WINDOW } from "./fingerprint.js";

const LINE_ENDS = [0x0a, 0x0d];

export function lengthOf({ marks }: KnownLog): number {
  return marks[marks.length - 1][0];
}

/** Whether a text has all the marks of a log that lie within it. */
export function agrees({ length, hashes }: Fingerprint, { marks }: KnownLog): boolean {
  return marks.every(([offset, hash]) => offset > length || hashes.get(offset) === hash);
}

/** The known logs, to be found by how they begin. */
export class KnownLogs {
  readonly all = new Set<KnownLog>();
  private readonly secret: string;
  private readonly byFirstMark = new Map<string, KnownLog[]>();
  private readonly firstOffsets = new Set<number>();

  constructor(logs: readonly KnownLog[], secret: string) {
    this.secret = secret;
    for (const log of logs) this.add(log);
  }

  add(log: KnownLog): void {
    const [[offset, hash]] = log.marks;
    this.all.add(log);
    this.firstOffsets.add(offset);
    if (!this.byFirstMark.get(hash)?.push(log)) this.byFirstMark.set(hash, [log]);
  }

  /** Those whose first mark a text with this head has, longest first. */
  beginningAs(head: Buffer): KnownLog[] {
    const endsLine = (at: number): boolean =>
      LINE_ENDS.includes(head[at - 1]) || LINE_ENDS.includes(head[at]);
    return [...this.firstOffsets]
      .filter((at) => at === head.length || (at < Math.min(head.length, WINDOW) && endsLine(at)))
      .flatMap((at) => this.byFirstMark.get(keyedHash(this.secret, head.subarray(0, at))) ?? [])
      .filter((log) => this.all.has(log))
      .sort((a, b) => lengthOf(b) - lengthOf(a));
  }
}
