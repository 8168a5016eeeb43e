import type { Memo } from "../memo.js";
import type { ParsedRequest, Purpose, RepeatingField, Request } from "../request.js";
import { GROUPS, MOST_IDS } from "./kernel.js";
import { type Day, Resource, Sender, Shared } from "./parts.js";
import { Use } from "./plan.js";

/** Where the id of each part stands among those of a line. */
const DAY = 0;
const RESOURCE = 1;
const REFERRER = 2;
const AGENT = 3;
const SENDER = 4;
/** The kernel never gives this id. It is that of all parts of a line that the general reader has read alone. */
const UNSHARED = MOST_IDS;
const UNSHARED_IDS = new Int32Array(GROUPS).fill(UNSHARED);

/** Of full length, because a read beyond an array's end would slow its reader down for good. */
function noParts<Part>(): (Part | undefined)[] {
  return new Array(UNSHARED + 1).fill(undefined);
}

/**
 * The current request, as the ids of the parts that it shares with other lines. A new resource or referrer is read
 * only when it is asked for, since most come from bots, of whose lines nothing but the user agent matters.
 */
export class ScannedRequest implements Request {
  time = Number.NaN;
  private ids: Int32Array = UNSHARED_IDS;
  private at = 0;
  private days = noParts<Day>();
  private resources = noParts<Resource>();
  private referrers = noParts<Shared<string | undefined>>();
  private agents = noParts<Shared<string | undefined>>();
  private senders = noParts<Sender>();
  private readonly complete: () => void;

  /** `complete` has the parts that are not known yet read. */
  constructor(complete: () => void) {
    this.complete = complete;
  }

  /** Becomes the line whose ids start at `at`. False if its day, its user agent or its sender is new. */
  moveTo(ids: Int32Array, at: number, clock: number): boolean {
    if (this.ids !== ids) this.ids = ids;
    this.at = at;
    const day = this.days[ids[at + DAY]];
    if (day === undefined) return false;
    this.time = day.base + clock;
    return this.agents[ids[at + AGENT]] !== undefined && this.senders[ids[at + SENDER]] !== undefined;
  }

  get isOnNewDay(): boolean {
    return this.days[this.ids[this.at + DAY]] === undefined;
  }

  /** Takes the new parts from the general reader's reading of the line. `base` is its time without the clock. */
  learn(parsed: ParsedRequest, base: number, hostWithClient: boolean): void {
    const { ids, at } = this;
    this.time = parsed.time;
    this.days[ids[at + DAY]] ??= { base, offset: parsed.offset };
    this.resources[ids[at + RESOURCE]] ??= new Resource(parsed, !hostWithClient);
    this.referrers[ids[at + REFERRER]] ??= new Shared(parsed.referrer);
    this.agents[ids[at + AGENT]] ??= new Shared(parsed.agent);
    this.senders[ids[at + SENDER]] ??= new Sender(parsed, hostWithClient);
  }

  /** Becomes a line that shares nothing. */
  become(parsed: ParsedRequest): void {
    for (const parts of [this.days, this.resources, this.referrers, this.agents, this.senders])
      parts[UNSHARED] = undefined;
    this.ids = UNSHARED_IDS;
    this.at = 0;
    this.learn(parsed, parsed.time, true);
  }

  /** `groups` has a bit for each group whose ids start afresh. */
  forget(groups: number): void {
    if (groups & Use.Day) this.days.fill(undefined);
    if (groups & Use.Resource) this.resources.fill(undefined);
    if (groups & Use.Referrer) this.referrers.fill(undefined);
    if (groups & Use.Agent) this.agents.fill(undefined);
    if (groups & Use.Client) this.senders.fill(undefined);
  }

  get offset(): number {
    return (this.days[this.ids[this.at + DAY]] as Day).offset;
  }

  get client(): string {
    return this.sender().text;
  }

  get forwarded(): string {
    return this.sender().forwarded;
  }

  get visitor(): string {
    return this.sender().visitor;
  }

  get method(): string {
    return this.resource().method;
  }

  get target(): string {
    return this.resource().text;
  }

  get status(): number {
    return this.resource().status;
  }

  get referrer(): string | undefined {
    return this.from().text;
  }

  get agent(): string | undefined {
    return this.browser().text;
  }

  get host(): string {
    return this.sender().host || this.resource().host;
  }

  get purpose(): Purpose | undefined {
    return this.resource().purpose;
  }

  get caseless(): boolean {
    return this.resource().caseless;
  }

  recall<Value extends object>(field: RepeatingField, memo: Memo<Value>): Value | undefined {
    if (field === "agent") return this.browser().recall(memo, true);
    const part = field === "target" ? this.resource() : field === "client" ? this.sender() : this.from();
    // URLs and addresses are too many to keep twice.
    return part.recall(memo, this.ids === UNSHARED_IDS);
  }

  private sender(): Sender {
    return this.senders[this.ids[this.at + SENDER]] as Sender;
  }

  private browser(): Shared<string | undefined> {
    return this.agents[this.ids[this.at + AGENT]] as Shared<string | undefined>;
  }

  private resource(): Resource {
    const id = this.ids[this.at + RESOURCE];
    if (this.resources[id] === undefined) this.complete();
    return this.resources[id] ?? NOTHING_ASKED;
  }

  private from(): Shared<string | undefined> {
    const id = this.ids[this.at + REFERRER];
    if (this.referrers[id] === undefined) this.complete();
    return this.referrers[id] ?? UNLOGGED;
  }
}

// A plan promises that a line with a sound day and sender is a request. Should one not be, it asks for nothing.
const NOTHING_ASKED = new Resource(
  { target: "", method: "", status: 0, caseless: false } as ParsedRequest,
  false,
);
const UNLOGGED = new Shared(undefined);
