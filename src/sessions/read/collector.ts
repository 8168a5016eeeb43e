import { firstAddress } from "../../logs/addresses.js";
import type { Block } from "../../logs/blocks.js";
import type { Layout } from "../../logs/detect.js";
import { toByteText } from "../../logs/line.js";
import { Memo } from "../../logs/memo.js";
import { NoRequest, type Purpose, type Request } from "../../logs/request.js";
import { Scanner } from "../../logs/scan/scanner.js";
import { period, type SessionOptions } from "../options.js";
import { patternFinder } from "../patterns.js";
import { noOthers, type OtherReason } from "../summary.js";
import { pageOf, siteName, splitUrl } from "../urls/pages.js";
import { type TargetKind, targetKind } from "../urls/targets.js";
import { type AgentClass, classifyAgent } from "./agents.js";
import { EventKind, EventPacker, SAME_HOST } from "./events.js";
import { hashText } from "./hash.js";
import { Pseudonyms } from "./pseudonyms.js";
import { type LineCounts, Quarters } from "./quarters.js";

/** What became of the lines of one block. The views are still to be judged. */
export interface Tally {
  lines: number;
  assets: number;
  namedBots: number;
  others: Record<OtherReason, number>;
  views: number;
  /** The views whose visitor was known by `--visitor` or `--forwarded`. */
  identified: number;
  /** The time of the last request, or NaN. */
  lastTime: number;
  /** `line` counts from the start of the block, and `text` has one character a byte. */
  rejects: { line: number; problem: string; text: string }[];
  /** For events that are to be stored: the same lines by the time at which they were logged. */
  quarters?: Map<number, LineCounts>;
}

interface Agent {
  class: AgentClass;
  hash: number;
}

interface Target {
  kind: TargetKind;
  page: string;
  /** It is a page because `--page` says so. */
  forced: boolean;
}

interface Place {
  host: string | undefined;
  page: string;
}

const UNLOGGED_AGENT: Agent = { class: "unlogged", hash: 0 };
const UNLOGGED_REFERRER: Place = { host: undefined, page: "" };
const NO_REFERRER: Place = { host: "", page: "" };

/** Sorts requests into their counters, and keeps an event for each that the trees or the bot rules need. */
export class Collector {
  readonly events = new EventPacker();
  private readonly options: SessionOptions;
  private readonly pseudonyms: Pseudonyms | undefined;
  private readonly scanner: Scanner;
  private log = 0.5;
  private readonly since: number;
  private readonly until: number;
  private readonly onlyHosts: string[] | undefined;
  private readonly isForcedPage: (page: string) => string | undefined;
  private readonly agents = new Memo<Agent>((agent) => ({
    class: classifyAgent(agent),
    hash: agentHash(agent),
  }));
  private readonly targets: Memo<Target>;
  private readonly referrers: Memo<Place>;
  private readonly clients = new Memo((client) => ({ hash: hashText(firstAddress(client)) }));
  private readonly hosts = new Memo(siteName);
  /** A page loads many assets at once, and one event tells as much as all of them. */
  private readonly lastAsset = { client: 0.5, browser: 0.5, time: 0.5, referrer: NO_REFERRER };

  constructor(options: SessionOptions) {
    this.options = options;
    this.scanner = new Scanner(options);
    this.pseudonyms = options.storeSecret ? new Pseudonyms(options.storeSecret, options) : undefined;
    [this.since, this.until] = period(options);
    this.onlyHosts = options.onlyHost?.length ? options.onlyHost.map(toByteText).map(siteName) : undefined;
    this.isForcedPage = patternFinder(options.page, options);
    this.targets = new Memo((target) => this.readTarget(target));
    this.referrers = new Memo((referrer) => this.readReferrer(referrer));
  }

  collect(block: Block, layout: Layout): Tally {
    const { scanner } = this;
    this.log = layout.firstTime;
    this.lastAsset.time = Number.NaN;
    const tally: Tally = {
      lines: 0,
      assets: 0,
      namedBots: 0,
      others: noOthers(),
      views: 0,
      identified: 0,
      lastTime: Number.NaN,
      rejects: [],
    };
    const quarters = this.pseudonyms && new Quarters(tally);
    for (scanner.open(block, layout); scanner.next(); tally.lines++) {
      const { result } = scanner;
      if (!(result instanceof NoRequest)) {
        quarters?.reach(result.time);
        this.add(result, block.offset + scanner.start, tally);
      } else if (result.problem === undefined) tally.others.notice++;
      else tally.rejects.push({ line: tally.lines, problem: result.problem, text: scanner.text });
    }
    tally.quarters = quarters?.settle();
    return tally;
  }

  private add(request: Request, offset: number, tally: Tally): void {
    const { others } = tally;
    tally.lastTime = request.time;
    if (!this.isWanted(request)) return void others.filtered++;
    const agent = request.recall("agent", this.agents) ?? UNLOGGED_AGENT;
    if (agent.class === "bot" && this.options.bots !== "keep") return void tally.namedBots++;
    if (request.method !== "GET") return void others.method++;

    const { status, purpose } = request;
    const target = request.recall("target", this.targets) as Target;
    const kind = purpose === undefined ? target.kind : kindByHeaders(purpose, target);
    if (kind === "asset" || kind === "icon") {
      tally.assets++;
      this.keep(request, kind === "asset" ? EventKind.Asset : EventKind.Icon, "", agent, offset);
    } else if (kind === "robots") {
      others.background++;
      this.keep(request, EventKind.Robots, "", agent, offset);
    } else if (kind !== "page") others[kind]++;
    else if ((status === 200 || status === 304) && target.page !== "") {
      this.keep(request, EventKind.View, target.page, agent, offset);
      tally.views++;
      if (request.visitor || (this.options.forwarded && request.forwarded)) tally.identified++;
    } else if (status >= 300 && status < 400) others.redirect++;
    else others[status === 206 ? "download" : "error"]++;
  }

  private isWanted(request: Request): boolean {
    if (request.time < this.since || request.time >= this.until) return false;
    return this.onlyHosts === undefined || this.onlyHosts.includes(this.hosts.get(request.host));
  }

  private keep(request: Request, kind: number, page: string, agent: Agent, offset: number): void {
    const { time, visitor } = request;
    const host = request.host && this.hosts.get(request.host);
    const forwarded = this.options.forwarded && request.forwarded;
    const address = forwarded ? this.clients.get(forwarded) : request.recall("client", this.clients);
    const client = visitor ? hashText(visitor, 1) : (address?.hash as number);
    const agentSeed = visitor ? 0 : agent.hash;
    const browser = host ? hashText(host, agentSeed) : agentSeed;
    const referrer = request.recall("referrer", this.referrers) ?? UNLOGGED_REFERRER;
    if (kind === EventKind.Asset) {
      const last = this.lastAsset;
      if (
        last.client === client &&
        last.browser === browser &&
        last.time === time &&
        last.referrer === referrer
      )
        return;
      last.client = client;
      last.browser = browser;
      last.time = time;
      last.referrer = referrer;
    }
    const { host: referrerHost, page: referrerPage } = referrer;
    const { pseudonyms } = this;
    this.events.add({
      client: pseudonyms ? pseudonyms.client(client) : client,
      browser,
      time,
      kind,
      log: this.log,
      offset,
      agent: agent.class,
      host,
      page,
      referrerHost: pseudonyms ? pseudonyms.referrerHost(referrerHost, host, request) : referrerHost,
      referrerPage,
    });
  }

  private readTarget(target: string): Target {
    const url = splitUrl(target);
    const page = pageOf(url, this.options);
    const forced = this.isForcedPage(page) !== undefined;
    return { kind: forced ? "page" : targetKind(url), page, forced };
  }

  private readReferrer(referrer: string): Place {
    if (referrer === "" || referrer === "about:blank") return NO_REFERRER;
    const schemeless = /^(?:\/\/)?((?:[\w-]+\.)+(?!html?\b|php\b)[a-z]{2,}(?:[:/?].*)?)$/i.exec(
      referrer.slice(0, 2000),
    );
    const url = splitUrl(schemeless ? `http://${schemeless[1]}` : referrer);
    return { host: url.host || SAME_HOST, page: pageOf(url, this.options) };
  }
}

/** The headers decide where the URL could be a page. */
function kindByHeaders(purpose: Purpose, { kind, forced }: Target): TargetKind | Exclude<Purpose, "frame"> {
  if (purpose === "frame") return kind;
  if (purpose === "prefetch") return purpose;
  return !forced && (kind === "page" || (kind === "background" && purpose === "page")) ? purpose : kind;
}

/** IIS writes a plus for a space, so the two count as one. */
function agentHash(agent: string): number {
  return hashText(agent.replaceAll("+", " "));
}
