import type { Block } from "../logs/blocks.js";
import type { LineReader } from "../logs/format.js";
import { LineCursor, toByteText } from "../logs/line.js";
import { Memo } from "../logs/memo.js";
import { NoRequest, type Request } from "../logs/request.js";
import { type AgentClass, classifyAgent } from "./agents.js";
import { EventKind, EventPacker, SAME_HOST } from "./events.js";
import { hashText } from "./hash.js";
import { period, type SessionOptions } from "./options.js";
import { pageOf, siteName, splitUrl } from "./pages.js";
import { patternFinder } from "./patterns.js";
import { noOthers, type OtherReason } from "./summary.js";
import { type TargetKind, targetKind } from "./targets.js";

/** What became of the lines of one block. Those that are in no counter here are views, still to be judged. */
export interface Tally {
  lines: number;
  assets: number;
  namedBots: number;
  others: Record<OtherReason, number>;
  /** The views whose visitor was known by `--visitor` or `--forwarded`. */
  identified: number;
  /** `line` counts from the start of the block, and `start` and `end` are places in it. */
  rejects: { line: number; problem: string; start: number; end: number }[];
}

interface Agent {
  class: AgentClass;
  hash: number;
}

interface Place {
  host: string | undefined;
  page: string;
}

const UNLOGGED_AGENT: Agent = { class: "unlogged", hash: 0 };
const UNLOGGED_REFERRER: Place = { host: undefined, page: "" };
const NO_REFERRER: Place = { host: "", page: "" };
/** More lines than a block can hold. */
const BLOCK_STRIDE = 2 ** 21;

/** Sorts requests into their counters, and keeps an event for each that the trees or the bot rules need. */
export class Collector {
  readonly events = new EventPacker();
  private readonly options: SessionOptions;
  private readonly since: number;
  private readonly until: number;
  private readonly onlyHosts: string[] | undefined;
  private readonly isForcedPage: (page: string) => string | undefined;
  private readonly agents = new Memo<Agent>((agent) => ({
    class: classifyAgent(agent),
    hash: agentHash(agent),
  }));
  private readonly targets = new Memo((target) => this.readTarget(target));
  private readonly referrers = new Memo((referrer) => this.readReferrer(referrer));
  private readonly clients = new Memo((client) => hashText(firstAddress(client)));
  private readonly hosts = new Memo(siteName);
  /** A page loads many assets at once, and one event tells as much as all of them. */
  private readonly lastAsset = { client: 0.5, browser: 0.5, time: 0.5, referrer: NO_REFERRER };

  constructor(options: SessionOptions) {
    this.options = options;
    [this.since, this.until] = period(options);
    this.onlyHosts = options.onlyHost?.length ? options.onlyHost.map(toByteText).map(siteName) : undefined;
    this.isForcedPage = patternFinder(options.page, options);
  }

  /** `sequence` is the block's place among all blocks of the run. */
  collect({ bytes, problem }: Block, sequence: number, read: LineReader): Tally {
    const tally: Tally = {
      lines: 0,
      assets: 0,
      namedBots: 0,
      others: noOthers(),
      identified: 0,
      rejects: [],
    };
    const refusal = problem === undefined ? undefined : new NoRequest(problem);
    for (const line = new LineCursor(bytes); line.next(); tally.lines++) {
      const result = refusal ?? read(line);
      if (!(result instanceof NoRequest)) this.add(result, sequence * BLOCK_STRIDE + tally.lines, tally);
      else if (result.problem === undefined) tally.others.notice++;
      else {
        const { start, text } = line;
        tally.rejects.push({ line: tally.lines, problem: result.problem, start, end: start + text.length });
      }
    }
    return tally;
  }

  private add(request: Request, order: number, tally: Tally): void {
    const { others } = tally;
    if (!this.isWanted(request)) return void others.filtered++;
    const agentText = request.agent;
    const agent = agentText === undefined ? UNLOGGED_AGENT : this.agents.get(agentText);
    if (agent.class === "bot" && this.options.bots !== "keep") return void tally.namedBots++;
    if (request.method !== "GET") return void others.method++;

    const { status, purpose } = request;
    const target = this.targets.get(request.target);
    const byHeaders = purpose === "prefetch" || (!target.forced && target.kind === "page");
    const kind =
      purpose === "page" && target.kind !== "robots" ? "page" : (byHeaders && purpose) || target.kind;
    if (kind === "asset" || kind === "icon") {
      tally.assets++;
      this.keep(request, kind === "asset" ? EventKind.Asset : EventKind.Icon, "", agent, order);
    } else if (kind === "robots") {
      others.background++;
      this.keep(request, EventKind.Robots, "", agent, order);
    } else if (kind !== "page") others[kind]++;
    else if ((status === 200 || status === 304) && target.page !== "") {
      this.keep(request, EventKind.View, target.page, agent, order);
      if (request.visitor || (this.options.forwarded && request.forwarded)) tally.identified++;
    } else if (status >= 300 && status < 400) others.redirect++;
    else others[status === 206 ? "download" : "error"]++;
  }

  private isWanted(request: Request): boolean {
    if (request.time < this.since || request.time >= this.until) return false;
    return this.onlyHosts === undefined || this.onlyHosts.includes(this.hosts.get(request.host));
  }

  private keep(request: Request, kind: number, page: string, agent: Agent, order: number): void {
    const { time, visitor, referrer: referrerText } = request;
    const host = request.host && this.hosts.get(request.host);
    const address = (this.options.forwarded && request.forwarded) || request.client;
    const client = visitor ? hashText(visitor, 1) : this.clients.get(address);
    const agentSeed = visitor ? 0 : agent.hash;
    const browser = host ? hashText(host, agentSeed) : agentSeed;
    const referrer = referrerText === undefined ? UNLOGGED_REFERRER : this.referrers.get(referrerText);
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
    this.events.add({
      client,
      browser,
      time,
      kind,
      order,
      agent: agent.class,
      host,
      page,
      referrerHost,
      referrerPage,
    });
  }

  private readTarget(target: string): { kind: TargetKind; page: string; forced: boolean } {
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

/** IIS writes a plus for a space, so the two count as one. */
function agentHash(agent: string): number {
  return hashText(agent.replaceAll("+", " "));
}

/** The first of a forwarded list, without its port. */
function firstAddress(client: string): string {
  const first = client.split(",", 1)[0].trim().toLowerCase();
  const bare = /^\[(.*)\](?::\d+)?$/.exec(first)?.[1] ?? /^([^:]*\.[^:]*):\d+$/.exec(first)?.[1] ?? first;
  return bare.replace(/^::ffff:(?=\d+\.)/, "");
}
