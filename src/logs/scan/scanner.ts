// Reads blocks of lines through the kernel. The general reader sees a line only if the kernel declines it, or if
// one of its parts is new; what the general reader makes of that part then stands for every line with its id.

import type { Block } from "../blocks.js";
import type { LineReader, ReadOptions } from "../format.js";
import { lineOf } from "../line.js";
import { formatOf, type LineKind, openReader } from "../reader.js";
import { NO_MATCH, NoRequest, type ParsedRequest, type Request } from "../request.js";
import { fixedOffset } from "../zone.js";
import { type Batch, fitsKernel, GROUPS, kernel, MOST_IDS } from "./kernel.js";
import { type Day, Resource, Sender, Shared } from "./parts.js";
import { type Plan, Use } from "./plan.js";
import { PlannedReader } from "./planned-reader.js";
import { ScannedRequest } from "./scanned-request.js";

const LINE_FEED = 0x0a;
/** A part keeps in memory the line that it was read from. */
const MOST_HELD_BYTES = 16 << 20;
const NOTHING_ASKED = { target: "", method: "", status: 0, caseless: false } as ParsedRequest;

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

  private readonly request = new ScannedRequest(() => this.complete());
  private days: (Day | undefined)[] = [];
  private resources: (Resource | undefined)[] = [];
  private referrers: (Shared<string | undefined> | undefined)[] = [];
  private agents: (Shared<string | undefined> | undefined)[] = [];
  private senders: (Sender | undefined)[] = [];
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
    this.end = this.batch.starts[this.line + 1];
    const isRead = !Number.isNaN(this.batch.clocks[this.line]) && (this.assemble() || this.learn());
    this.result = isRead ? this.request : this.readDeclined();
    return true;
  }

  private scanBatch(): void {
    if (this.heldBytes > MOST_HELD_BYTES) {
      kernel().forgetIds();
      this.heldBytes = 0;
    }
    this.batch = kernel().scan(this.end, this.length);
    this.line = 0;
    const { cleared } = this.batch;
    if (cleared & Use.Day) this.days = noParts();
    if (cleared & Use.Resource) this.resources = noParts();
    if (cleared & Use.Referrer) this.referrers = noParts();
    if (cleared & Use.Agent) this.agents = noParts();
    if (cleared & Use.Client) this.senders = noParts();
  }

  /** False if the day, the user agent or the sender is new. */
  private assemble(): boolean {
    const { request, line } = this;
    const { ids, clocks } = this.batch as Batch;
    const at = GROUPS * line;
    const day = this.days[ids[at]];
    const browser = this.agents[ids[at + 3]];
    const sender = this.senders[ids[at + 4]];
    if (day === undefined || browser === undefined || sender === undefined) return false;
    request.time = day.base + clocks[line];
    request.offset = day.offset;
    request.browser = browser;
    request.sender = sender;
    request.knownResource = this.resources[ids[at + 1]];
    request.knownReferrer = this.referrers[ids[at + 2]];
    return true;
  }

  /** Has the general reader read the line's new parts. False if it does not agree with the kernel. */
  private learn(): boolean {
    const { text, line } = this;
    const { ids, clocks } = this.batch as Batch;
    const { hostWithClient = false } = this.planned.plan as Plan;
    const at = GROUPS * line;
    const isNewDay = this.days[ids[at]] === undefined;
    const parsed = this.planned.read(text, isNewDay);
    if (!parsed) return false;
    if (isNewDay) {
      const base = Math.round(parsed.time - clocks[line]);
      if (base + clocks[line] !== parsed.time) return false;
      this.days[ids[at]] = { base, offset: parsed.offset };
    }
    this.generalLines++;
    this.heldBytes += text.length;
    this.resources[ids[at + 1]] ??= new Resource(parsed, !hostWithClient);
    this.referrers[ids[at + 2]] ??= new Shared(parsed.referrer);
    this.agents[ids[at + 3]] ??= new Shared(parsed.agent);
    this.senders[ids[at + 4]] ??= new Sender(parsed, hostWithClient);
    return this.assemble();
  }

  /** A plan promises that a line with a sound day and sender is a request. Should it not be, it asks for nothing. */
  private complete(): void {
    if (this.learn()) return;
    this.request.knownResource ??= new Resource(NOTHING_ASKED, false);
    this.request.knownReferrer ??= new Shared(undefined);
  }

  private readDeclined(): Request | NoRequest {
    this.generalLines++;
    const parsed = this.read(lineOf(this.text));
    if (parsed instanceof NoRequest) return parsed;
    const { request } = this;
    request.time = parsed.time;
    request.offset = parsed.offset;
    request.browser = new Shared(parsed.agent);
    request.sender = new Sender(parsed, true);
    request.knownResource = new Resource(parsed, false);
    request.knownReferrer = new Shared(parsed.referrer);
    return request;
  }
}

/** Of full length, because a read beyond an array's end would slow its reader down for good. */
function noParts<Part>(): (Part | undefined)[] {
  return new Array(MOST_IDS).fill(undefined);
}
