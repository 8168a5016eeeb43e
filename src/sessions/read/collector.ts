import type { Block } from "../../logs/blocks.js";
import type { Layout } from "../../logs/detect.js";
import { toByteText } from "../../logs/line.js";
import { Memo } from "../../logs/memo.js";
import { NoRequest, type Purpose, type Request } from "../../logs/request.js";
import { Scanner } from "../../logs/scan/scanner.js";
import { explanation, subjectTest } from "../explain.js";
import { period, type SessionOptions } from "../options.js";
import { type LineReason, noLineReasons } from "../summary.js";
import { pageOf, siteName, splitUrl } from "../urls/pages.js";
import { NOWHERE, type Place, Trait, UNLOGGED } from "../urls/places.js";
import { type Target, UrlReader } from "../urls/read-url.js";
import { type AgentClass, classifyAgent } from "./agents.js";
import { type Client, readClient } from "./clients.js";
import { EventKind, NO_CONTENT } from "./events.js";
import { hashText } from "./hash.js";
import { blankEvent, EventPacker } from "./packed-events.js";
import { Pseudonyms } from "./pseudonyms.js";
import { Quarters } from "./quarters.js";
import type { Tally } from "./tally.js";

interface Agent {
  class: AgentClass;
  hash: number;
}

type Counter = LineReason | "asset" | "bot";

const WHY: Record<Counter, string> = {
  asset: "its URL or its headers are those of an asset",
  bot: "its user agent is a known bot's",
  method: "it is no GET",
  redirect: "it was redirected",
  error: "it failed",
  download: "its URL, its type or its status is that of a download",
  feed: "its URL is that of a feed",
  background: "its URL or its headers are those of a call by a script or a server",
  prefetch: "its headers say that it was fetched ahead",
  filtered: "--since, --until or --only-host leaves it out",
  notice: "it is no request",
};
const UNLOGGED_AGENT: Agent = { class: "unlogged", hash: 0 };
const CANDIDATES = {
  page: EventKind.View,
  prefetch: EventKind.Prefetch,
  data: EventKind.Data,
  frame: EventKind.Frame,
  background: EventKind.Call,
};
const ASSETS = { asset: EventKind.Asset, style: EventKind.Style, icon: EventKind.Icon };
/** nginx logs this when the visitor did not wait for the answer. */
const GAVE_UP = 499;

/** Sorts requests into their counters, and keeps an event for each that bears on the visits. */
export class Collector {
  readonly events = new EventPacker();
  private readonly options: SessionOptions;
  private readonly pseudonyms: Pseudonyms | undefined;
  private readonly scanner: Scanner;
  private readonly isSubject: ReturnType<typeof subjectTest>;
  /** Filled anew for each request, since the packer copies it. */
  private readonly event = blankEvent();
  private readonly since: number;
  private readonly until: number;
  private readonly onlyHosts: string[] | undefined;
  private readonly agents = new Memo<Agent>((agent) => ({
    class: classifyAgent(agent),
    // IIS writes a plus for a space, so the two count as one.
    hash: hashText(agent.replaceAll("+", " ")),
  }));
  private readonly targets: Memo<Target>;
  private readonly referrers: Memo<Place>;
  private readonly clients = new Memo(readClient);
  private readonly hosts = new Memo(siteName);
  /** A page loads many assets at once, and one event tells as much as all of them. */
  private readonly lastAsset = {
    client: Number.NaN,
    browser: Number.NaN,
    time: Number.NaN,
    kind: 0,
    referrer: NOWHERE,
  };

  constructor(options: SessionOptions) {
    this.options = options;
    this.scanner = new Scanner(options);
    this.isSubject = subjectTest(options);
    this.pseudonyms = options.storeSecret ? new Pseudonyms(options.storeSecret, options) : undefined;
    [this.since, this.until] = period(options);
    this.onlyHosts = options.onlyHost?.length ? options.onlyHost.map(toByteText).map(siteName) : undefined;
    const urls = new UrlReader(options);
    this.targets = new Memo((target) => urls.target(target));
    this.referrers = new Memo((referrer) => urls.referrer(referrer));
  }

  collect(block: Block, layout: Layout): Tally {
    this.event.log = layout.firstTime;
    this.lastAsset.time = Number.NaN;
    const tally: Tally = {
      lines: 0,
      assets: 0,
      namedBots: 0,
      others: noLineReasons(),
      views: 0,
      identified: 0,
      forwarded: 0,
      lastTime: Number.NaN,
      rejects: [],
    };
    const quarters = this.pseudonyms && new Quarters(tally);
    this.scanner.open(block, layout);
    this.addLines(block.offset, tally, quarters);
    tally.quarters = quarters?.settle();
    return tally;
  }

  /** V8 compiles the loop while it first runs, and would throw that away at any code after it. */
  private addLines(offset: number, tally: Tally, quarters: Quarters | undefined): void {
    const { scanner } = this;
    for (; scanner.next(); tally.lines++) {
      const { result } = scanner;
      if (!(result instanceof NoRequest)) {
        quarters?.reach(result.time);
        tally.lastTime = result.time;
        const counter = this.add(result, offset + scanner.start, tally);
        if (counter === "asset") tally.assets++;
        else if (counter === "bot") tally.namedBots++;
        else if (counter) tally.others[counter]++;
        if (counter && this.isSubject) this.explain(result, counter, tally);
      } else if (result.problem === undefined) tally.others.notice++;
      else tally.rejects.push({ line: tally.lines, problem: result.problem, text: scanner.text });
    }
  }

  /** Gives the line's counter, or nothing for a candidate. */
  private add(request: Request, offset: number, tally: Tally): Counter | undefined {
    if (!this.isWanted(request)) return "filtered";
    const agent = request.recall("agent", this.agents) ?? UNLOGGED_AGENT;
    if (agent.class === "bot" && this.options.bots !== "keep") return "bot";
    return this.addUnnamed(request, agent, offset, tally);
  }

  /** For a request that is not a known bot's. */
  private addUnnamed(request: Request, agent: Agent, offset: number, tally: Tally): Counter | undefined {
    const { method, status, purpose } = request;
    if (method !== "GET" && method !== "POST") return "method";

    const target = request.recall("target", this.targets) as Target;
    const kind = purpose === undefined ? target.kind : kindByHeaders(purpose, target);
    const url = purpose === "page" ? (target.name ?? target.place) : target.place;
    const referrer = request.recall("referrer", this.referrers) ?? UNLOGGED;
    const isBroken = status >= 400 && status !== GAVE_UP;
    // Most other requests matter only for the page that they name.
    const evidence = referrer.host ? EventKind.Beacon : undefined;
    let counter: Counter | undefined;
    let event: number | undefined;
    if (method === "POST") {
      if (kind === "page" && url.page !== "" && status !== NO_CONTENT) event = EventKind.Post;
      else {
        counter = "method";
        event = evidence;
      }
    } else if (kind === "asset" || kind === "style" || kind === "icon") {
      counter = "asset";
      // Scanners ask for files that are not there. Browsers do so for an icon, or because a page tells them to.
      if (status < 400 || evidence || kind === "icon") event = ASSETS[kind];
    } else if (kind === "robots") {
      counter = "background";
      event = EventKind.Robots;
    } else if (kind === "feed") counter = kind;
    else if (kind === "download") {
      counter = kind;
      event = isBroken && evidence ? EventKind.Failure : undefined;
    } else if ((status === 200 || status === 304) && url.page !== "" && (kind !== "background" || evidence))
      event = CANDIDATES[kind];
    else if (kind !== "page") {
      counter = kind === "prefetch" ? kind : "background";
      event = evidence;
    } else if (status >= 300 && status < 400) {
      counter = "redirect";
      event = evidence || url.campaign ? EventKind.Redirect : undefined;
    } else {
      counter = status === 206 ? "download" : "error";
      event = isBroken && evidence ? EventKind.Failure : evidence;
    }
    if (event !== undefined) this.keep(request, event, url, referrer, agent, offset, tally);
    return counter;
  }

  private explain(request: Request, counter: Counter, tally: Tally): void {
    const page = pageOf(splitUrl(request.target).path, this.options);
    const asks = (client: string): boolean => this.isSubject?.(this.clients.get(client).hash, page) ?? false;
    if (!asks(request.client) && !asks(request.forwarded)) return;
    // An address's assets are too many to list.
    const isLumped = counter === "asset" && !asks("");
    tally.explanations ??= [];
    tally.explanations.push(explanation(request.time, isLumped ? "*" : page, counter, WHY[counter]));
  }

  private isWanted(request: Request): boolean {
    if (request.time < this.since || request.time >= this.until) return false;
    return this.onlyHosts === undefined || this.onlyHosts.includes(this.hosts.get(request.host));
  }

  private keep(
    request: Request,
    kind: number,
    url: Place,
    referrer: Place,
    agent: Agent,
    offset: number,
    tally: Tally,
  ): void {
    const { options, pseudonyms } = this;
    const { time, visitor } = request;
    const host = request.host && this.hosts.get(request.host);
    const peer = request.recall("client", this.clients) as Client;
    const forwarded = !visitor && request.forwarded ? this.clients.get(request.forwarded) : undefined;
    const address = (options.forwarded && forwarded) || peer;
    const other = forwarded?.network && forwarded.hash !== address.hash ? forwarded : undefined;
    const client = visitor ? hashText(visitor, 1) : address.hash;
    const agentSeed = visitor ? 0 : agent.hash;
    const browser = host ? hashText(host, agentSeed) : agentSeed;
    const network = visitor ? 0 : address.network;
    const isEvidence = kind === EventKind.Beacon || kind === EventKind.Asset || kind === EventKind.Style;
    if (
      isEvidence &&
      kind !== EventKind.Beacon &&
      this.repeatsLastAsset(client, browser, time, kind, referrer)
    )
      return;
    if (kind === EventKind.View) {
      tally.views++;
      if (visitor || (options.forwarded && forwarded)) tally.identified++;
      if (other) tally.forwarded++;
    }
    const { event } = this;
    event.client = pseudonyms ? pseudonyms.client(client) : client;
    event.browser = browser;
    event.time = time;
    event.kind = kind;
    event.offset = offset;
    event.agent = agent.class;
    event.status = request.status;
    event.traits =
      url.traits | (request.caseless ? Trait.Caseless : 0) | (request.purpose === "page" ? Trait.Certain : 0);
    event.utcOffset = (request.offset / 60_000) | 0;
    event.network = pseudonyms ? pseudonyms.network(network) : network;
    event.cdn = visitor ? 0 : address.cdn;
    // A run settles beforehand whether to use the field, so a store need not know of it.
    event.forwarded = other && !pseudonyms ? other.hash : 0;
    event.forwardedNetwork = other && !pseudonyms ? other.network : 0;
    event.host = host;
    event.url = isEvidence ? NOWHERE : url;
    event.referrer = pseudonyms ? pseudonyms.referrer(referrer, host, request) : referrer;
    this.events.add(event);
  }

  private repeatsLastAsset(
    client: number,
    browser: number,
    time: number,
    kind: number,
    referrer: Place,
  ): boolean {
    const last = this.lastAsset;
    const isSame = last.client === client && last.browser === browser && last.time === time;
    if (isSame && last.kind === kind && last.referrer === referrer) return true;
    last.client = client;
    last.browser = browser;
    last.time = time;
    last.kind = kind;
    last.referrer = referrer;
    return false;
  }
}

/** The headers decide where the URL could be a page. */
function kindByHeaders(purpose: Purpose, { kind, place, name }: Target): Target["kind"] | Purpose {
  if (purpose === "page" && name) return purpose;
  if (purpose === "prefetch") return kind === "data" ? kind : purpose;
  if (place.traits & Trait.Certain) return kind;
  const isOpen = kind === "page" || (purpose === "page" && (kind === "background" || kind === "frame"));
  return isOpen ? purpose : kind;
}
