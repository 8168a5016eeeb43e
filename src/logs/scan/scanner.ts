// Reads blocks of lines through the kernel. The general reader sees a line only if the kernel declines it, or if
// one of its parts is new; what the general reader makes of that part then stands for every line with its id.

import type { Block } from "../blocks.js";
import type { LineReader } from "../format.js";
import { lineOf } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { formatOf, type LineKind, openReader } from "../reader.js";
import { NO_MATCH, NoRequest, type Request } from "../request.js";
import { fixedOffset } from "../zone.js";
import { type Batch, fitsKernel, GROUPS, kernel } from "./kernel.js";
import { PlannedReader } from "./planned-reader.js";
import { ScannedRequest } from "./scanned-request.js";

const LINE_FEED = 0x0a;
/** A part keeps in memory the line that it was read from. */
const MOST_HELD_BYTES = 16 << 20;

export class Scanner {
  /** The current line's request, which is reused for the next, or why it has none. */
  result: Request | NoRequest = NO_MATCH;
  /** Where the current line starts in its block. */
  start = 0;
  /** How many lines the general reader has had to read. */
  generalLines = 0;
  private end = 0;
  private length = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private refusal: NoRequest | undefined;

  private readonly options: ReadOptions;
  private kind: LineKind | undefined;
  private readerKey = "";
  private read!: LineReader;
  private planned!: PlannedReader;
  private batch: Batch | undefined;
  private line = 0;

  private readonly request = new ScannedRequest(() => this.learn());
  private heldBytes = 0;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Starts on a block. All its lines must be read before anything else in this thread uses the kernel. */
  open({ bytes, problem, headers = [] }: Block, kind: LineKind): void {
    const { options } = this;
    const { layers, findings = {} } = kind;
    const key = JSON.stringify([kind.format, layers, findings, headers]);
    const format = formatOf(kind, options);
    // Until a file has shown its header, its reader counts the lines of the title.
    if (key !== this.readerKey || (format.trackHeaders && headers.length === 0 && this.kind !== kind)) {
      this.readerKey = key;
      this.read = openReader(kind, options);
      for (const header of headers) this.read(lineOf(header));
      this.planned = new PlannedReader(format, kind, options, headers);
    }
    this.kind = kind;
    this.bytes = bytes;
    this.length = bytes.length;
    this.end = 0;
    this.batch = undefined;
    this.refusal = problem === undefined ? undefined : new NoRequest(problem);
    if (problem || (format.trackHeaders && headers.length === 0)) return;

    if (!this.planned.plan) this.planned.study(bytes);
    const { plan } = this.planned;
    if (!plan || !fitsKernel(plan) || bytes.length > kernel().blockBytes) return;
    const zoneVaries = fixedOffset(options.timezone ?? "UTC") === undefined;
    if (kernel().plan !== plan) kernel().configure(plan, zoneVaries, findings.durationUnit ?? 1);
    kernel().load(bytes);
    this.scanBatch();
    this.line = -1;
  }

  /** The current line, one character a byte. */
  get text(): string {
    return this.bytes.toString("latin1", this.start, this.end - 1);
  }

  next(): boolean {
    if (this.end === this.length) return false;
    this.start = this.end;
    if (!this.batch) {
      this.end = this.bytes.indexOf(LINE_FEED, this.start) + 1;
      this.result = this.refusal ?? this.readDeclined();
      return true;
    }
    if (++this.line === this.batch.lines) this.scanBatch();
    const { line, request } = this;
    const { starts, clocks, ids } = this.batch;
    const clock = clocks[line];
    this.end = starts[line + 1];
    const isRead = !Number.isNaN(clock) && (request.moveTo(ids, GROUPS * line, clock) || this.learn());
    if (!isRead) this.result = this.readDeclined();
    else if (this.result !== request) this.result = request;
    return true;
  }

  private scanBatch(): void {
    if (this.heldBytes > MOST_HELD_BYTES) {
      kernel().forgetIds();
      this.heldBytes = 0;
    }
    this.batch = kernel().scan(this.end, this.length);
    this.line = 0;
    this.request.forget(this.batch.cleared);
  }

  /** Has the general reader read the line's new parts. False if it does not agree with the kernel. */
  private learn(): boolean {
    const { text, request, planned } = this;
    const parsed = planned.read(text, request.isOnNewDay);
    if (!parsed) return false;
    const clock = (this.batch as Batch).clocks[this.line];
    const base = Math.round(parsed.time - clock);
    if (request.isOnNewDay && base + clock !== parsed.time) return false;
    this.generalLines++;
    this.heldBytes += text.length;
    request.learn(parsed, base, planned.plan?.hostWithClient === true);
    return true;
  }

  private readDeclined(): Request | NoRequest {
    this.generalLines++;
    const parsed = this.read(lineOf(this.text));
    if (parsed instanceof NoRequest) return parsed;
    this.request.become(parsed);
    return this.request;
  }
}
