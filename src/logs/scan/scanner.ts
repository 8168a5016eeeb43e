// Reads blocks of lines through the kernel. The general reader sees a line only if the kernel declines it, or if
// one of its parts is new; what the general reader makes of that part then stands for every line with its id.

import type { Block } from "../blocks.js";
import type { LineReader, ReadOptions } from "../format.js";
import { lineOf } from "../line.js";
import { detached } from "../memo.js";
import { formatOf, type LineKind, openReader } from "../reader.js";
import { NO_MATCH, NoRequest, type ParsedRequest, type Request } from "../request.js";
import { fixedOffset } from "../zone.js";
import { type Batch, fitsKernel, GROUPS, kernel } from "./kernel.js";
import { type Plan, Use } from "./plan.js";
import { type Client, type Day, type Resource, ScannedRequest, Shared } from "./scanned-request.js";

const LINE_FEED = 0x0a;
/** The plan is made for the longest of a block's first lines, which has the fewest fields left out. */
const EXAMPLES = 8;

export class Scanner {
  /** The current line's request, which is reused for the next, or why it has none. */
  result: Request | NoRequest = NO_MATCH;
  /** Where the current line starts in its block. */
  start = 0;
  /** How many lines the general reader has had to read. */
  generalLines = 0;
  private end = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private refusal: NoRequest | undefined;

  private readonly options: ReadOptions;
  private kind: LineKind | undefined;
  private readerKey = "";
  private read!: LineReader;
  /** Tries no other format, so that its results hold for all lines that the plan cuts. */
  private readPlanned!: LineReader;
  private plan: Plan | undefined;
  private batch: Batch | undefined;
  private line = 0;

  private readonly request = new ScannedRequest();
  private days: (Day | undefined)[] = [];
  private resources: (Resource | undefined)[] = [];
  private referrers: (Shared<string | undefined> | undefined)[] = [];
  private agents: (Shared<string | undefined> | undefined)[] = [];
  private clients: (Client | undefined)[] = [];

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Starts on a block. All its lines must be read before anything else in this thread uses the kernel. */
  open({ bytes, problem, headers = [] }: Block, kind: LineKind): void {
    const { options } = this;
    const { layers, coloured, findings = {} } = kind;
    const key = JSON.stringify([kind.format, layers, coloured, findings, headers]);
    const format = formatOf(kind, options);
    // Until a file has shown its header, its reader counts the lines of the title.
    if (key !== this.readerKey || (format.trackHeaders && headers.length === 0 && this.kind !== kind)) {
      this.readerKey = key;
      this.read = openReader(kind, options);
      this.readPlanned = format.open(options, findings);
      for (const header of headers) for (const read of [this.read, this.readPlanned]) read(lineOf(header));
      this.plan = undefined;
    }
    this.kind = kind;
    this.bytes = bytes;
    this.end = 0;
    this.batch = undefined;
    this.refusal = problem === undefined ? undefined : new NoRequest(problem);
    if (problem || layers > 0 || coloured || (format.trackHeaders && headers.length === 0)) return;

    if (!this.plan) {
      const example = this.example();
      const plan = example === undefined ? undefined : format.plan?.({ options, findings, headers, example });
      if (!plan || !fitsKernel(plan)) return;
      this.plan = plan;
    }
    if (bytes.length > kernel().blockBytes) return;
    if (kernel().plan !== this.plan)
      kernel().configure(
        this.plan,
        fixedOffset(options.timezone ?? "UTC") === undefined,
        findings.durationUnit ?? 1,
      );
    kernel().load(bytes);
    this.scanBatch();
  }

  /** The current line, one character a byte. */
  get text(): string {
    return this.bytes.toString("latin1", this.start, this.end - 1);
  }

  next(): boolean {
    if (this.end === this.bytes.length) return false;
    this.start = this.end;
    if (!this.batch) {
      this.end = this.bytes.indexOf(LINE_FEED, this.start) + 1;
      this.result = this.refusal ?? this.readDeclined();
      return true;
    }
    if (this.line === this.batch.lines) this.scanBatch();
    const { starts, clocks, ids } = this.batch;
    const line = this.line++;
    const clock = clocks[line];
    this.end = starts[line + 1];
    if (Number.isNaN(clock)) this.result = this.readDeclined();
    else this.result = this.assemble(ids, GROUPS * line, clock) ?? this.learn(ids, GROUPS * line, clock);
    return true;
  }

  private scanBatch(): void {
    this.batch = kernel().scan(this.end, this.bytes.length);
    this.line = 0;
    const { cleared } = this.batch;
    if (cleared & Use.Day) this.days = [];
    if (cleared & Use.Resource) this.resources = [];
    if (cleared & Use.Referrer) this.referrers = [];
    if (cleared & Use.Agent) this.agents = [];
    if (cleared & Use.Client) this.clients = [];
  }

  /** Undefined if a part of the line is new. */
  private assemble(ids: Uint32Array, at: number, clock: number): Request | undefined {
    const { request, days, resources, referrers, agents, clients } = this;
    // Ids count up from 0. Reading beyond an array's end would slow this down for good.
    if (ids[at] >= days.length || ids[at + 1] >= resources.length || ids[at + 2] >= referrers.length)
      return undefined;
    if (ids[at + 3] >= agents.length || ids[at + 4] >= clients.length) return undefined;
    const day = days[ids[at]];
    const resource = resources[ids[at + 1]];
    const from = referrers[ids[at + 2]];
    const browser = agents[ids[at + 3]];
    const sender = clients[ids[at + 4]];
    if (!day || !resource || !from || !browser || !sender) return undefined;
    request.time = day.base + clock;
    request.offset = day.offset;
    request.resource = resource;
    request.from = from;
    request.browser = browser;
    request.sender = sender;
    return request;
  }

  private learn(ids: Uint32Array, at: number, clock: number): Request | NoRequest {
    const { text } = this;
    const parsed = this.readPlanned(lineOf(text));
    if (parsed instanceof NoRequest) return this.readDeclined();
    if (!this.days[ids[at]] && this.plan?.cutsTimeAlike?.(text) === false) return this.readDeclined();
    const base = Math.round(parsed.time - clock);
    if (base + clock !== parsed.time) return this.readDeclined();
    this.generalLines++;
    const hostWithClient = this.plan?.hostWithClient === true;
    this.days[ids[at]] ??= { base, offset: parsed.offset };
    this.resources[ids[at + 1]] ??= resourceOf(parsed, !hostWithClient);
    this.referrers[ids[at + 2]] ??= new Shared(parsed.referrer);
    this.agents[ids[at + 3]] ??= new Shared(parsed.agent);
    this.clients[ids[at + 4]] ??= clientOf(parsed, hostWithClient);
    return this.assemble(ids, at, clock) as Request;
  }

  private readDeclined(): Request | NoRequest {
    this.generalLines++;
    const parsed = this.read(lineOf(this.text));
    if (parsed instanceof NoRequest) return parsed;
    const { request } = this;
    request.time = parsed.time;
    request.offset = parsed.offset;
    request.resource = resourceOf(parsed, true);
    request.from = new Shared(parsed.referrer);
    request.browser = new Shared(parsed.agent);
    request.sender = clientOf(parsed, false);
    return request;
  }

  private example(): string | undefined {
    const lines = this.bytes
      .toString("latin1", 0, 1 << 15)
      .split("\n")
      .slice(0, -1);
    const read = lines
      .slice(0, EXAMPLES)
      .filter((text) => !(this.readPlanned(lineOf(text)) instanceof NoRequest));
    return read.sort((a, b) => b.length - a.length)[0];
  }
}

function resourceOf(
  { target, method, status, host, purpose, caseless }: ParsedRequest,
  hasHost: boolean,
): Resource {
  // A literal compares by identity.
  const verb = method === "GET" ? "GET" : detached(method);
  return {
    target: new Shared(target),
    method: verb,
    status,
    host: hasHost ? detached(host) : "",
    purpose,
    caseless,
  };
}

function clientOf({ client, forwarded, visitor, host }: ParsedRequest, hasHost: boolean): Client {
  return {
    address: new Shared(client),
    forwarded: detached(forwarded),
    visitor: detached(visitor),
    host: hasHost ? detached(host) : "",
  };
}
