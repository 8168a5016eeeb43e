import { toByteText } from "../../logs/line.js";
import { type Event, EventKind, isAsset } from "../read/events.js";
import type { IngestSummary } from "../summary.js";
import { siteName } from "../urls/pages.js";
import { SAME_HOST } from "../urls/places.js";
import { sourceKind } from "../urls/sources.js";
import type { Candidate, Evidence } from "./evidence.js";

/** The hosts that are the site itself. */
export interface OwnSite {
  from: IngestSummary["sitesFrom"];
  /** Most used first. */
  hosts: string[];
  /** The hosts that the log's host field names. */
  logged: string[];
}

/** Counts of activities, for one host that referrers name. */
export interface Votes {
  named: number;
  /** It named a page that the visitor had viewed, other than `/`, or it loaded that visitor's assets. */
  proved: number;
  /** It named `/` after the visitor had viewed that, which any site that sends only its origin may do. */
  hinted: number;
}

/** A `HostSurvey` as JSON. */
export interface HostCounts {
  votes: [host: string, votes: Votes][];
  logged: [host: string, activities: number][];
  hostless: number;
}

/** Spam can name any number of hosts. */
const MOST_HOSTS = 100_000;
const NAMED = 0;
const HINTED = 1;
const PROVED = 2;

/** Gathers the evidence of which hosts are the site's. */
export class HostSurvey {
  private readonly votes = new Map<string, Votes>();
  private readonly logged = new Map<string, number>();
  private hostless = 0;

  add({ events, candidates, first: { host } }: Evidence): void {
    if (host === "") this.hostless++;
    else if (this.logged.size < MOST_HOSTS || this.logged.has(host))
      this.logged.set(host, (this.logged.get(host) ?? 0) + 1);
    if (!events.some(({ referrer }) => referrer.host)) return;

    let firstSeen: Map<number, number> | undefined;
    let urls: Set<number> | undefined;
    const best = new Map<string, number>();
    for (const { referrer, url, time, kind } of events) {
      const { host: name, page, pageId } = referrer;
      const isPageOrAsset = kind === EventKind.View || kind === EventKind.Data || isAsset(kind);
      if (!isPageOrAsset || !name || name === SAME_HOST || best.get(name) === PROVED) continue;
      if (page === "/" && isAsset(kind)) {
        best.set(name, PROVED);
        continue;
      }
      firstSeen ??= firstViews(candidates);
      if (referrer.variant !== 0) urls ??= new Set(candidates.map(({ event }) => event.url.id));
      const seen = pageId !== url.pageId && (firstSeen.get(pageId) ?? Infinity) <= time;
      const isLink = referrer.variant !== 0 && referrer.id !== url.id && urls?.has(referrer.id);
      const strength = isLink || (seen && page !== "/") ? PROVED : seen ? HINTED : NAMED;
      best.set(name, Math.max(best.get(name) ?? NAMED, strength));
    }
    for (const [name, strength] of best) this.vote(name, strength);
  }

  private vote(host: string, strength: number): void {
    let votes = this.votes.get(host);
    if (!votes) {
      if (this.votes.size >= (strength === PROVED ? 2 : 1) * MOST_HOSTS) return;
      votes = { named: 0, proved: 0, hinted: 0 };
      this.votes.set(host, votes);
    }
    votes.named++;
    if (strength === PROVED) votes.proved++;
    if (strength === HINTED) votes.hinted++;
  }

  toJSON(): HostCounts {
    return { votes: [...this.votes], logged: [...this.logged], hostless: this.hostless };
  }

  merge({ votes, logged, hostless }: HostCounts): void {
    for (const [host, more] of votes) {
      const { named = 0, proved = 0, hinted = 0 } = this.votes.get(host) ?? {};
      this.votes.set(host, {
        named: named + more.named,
        proved: proved + more.proved,
        hinted: hinted + more.hinted,
      });
    }
    for (const [host, activities] of logged) this.logged.set(host, (this.logged.get(host) ?? 0) + activities);
    this.hostless += hostless;
  }

  get isFull(): boolean {
    return Math.max(this.votes.size, this.logged.size) >= MOST_HOSTS;
  }

  conclude(given: string[] = []): OwnSite {
    const logged = mostUsedFirst([...this.logged]);
    // No host holds a comma or a space, so several may be given as one.
    const named = given.flatMap((hosts) => hosts.split(/[,\s]+/)).filter((host) => host !== "");
    if (named.length > 0)
      return { from: "option", hosts: [...new Set(named.map(toByteText).map(siteName))], logged };
    // A host field that no referrer names holds an inner name, such as that of a proxy's back end.
    const trusted = this.hostless === 0 && logged.some((host) => this.votes.has(host));
    const hosts = [...new Set([...logged, ...(trusted ? [] : this.inferred())])];
    return { from: logged.length > 0 && hosts.length === logged.length ? "log" : "referrers", hosts, logged };
  }

  /** The hosts that referrers name, most named first. */
  named(): string[] {
    return mostUsedFirst([...this.votes].map(([host, { named }]) => [host, named]));
  }

  isNamed(host: string): boolean {
    return this.votes.has(host);
  }

  /** The activities in which a host served pages, as far as the log shows. */
  activities(host: string): number {
    return this.logged.get(host) ?? this.votes.get(host)?.proved ?? 0;
  }

  /** The hosts that referrers show to be the site's. */
  inferred(): string[] {
    const candidates = [...this.votes].filter(
      ([host, { proved, hinted }]) => proved + hinted > 0 && sourceKind(host) === "link",
    );
    const proved = candidates.filter(([, votes]) => votes.proved * 10 >= votes.named);
    const chosen =
      proved.length > 0
        ? proved
        : candidates.filter(([, votes]) => (votes.proved + votes.hinted) * 2 >= votes.named);
    return mostUsedFirst(chosen.map(([host, votes]) => [host, votes.proved + votes.hinted]));
  }
}

function firstViews(candidates: Candidate[]): Map<number, number> {
  const times = new Map<number, number>();
  for (const { event } of candidates)
    if (event.kind === EventKind.View && !times.has(event.url.pageId))
      times.set(event.url.pageId, event.time);
  return times;
}

function mostUsedFirst(counts: [string, number][]): string[] {
  return counts.sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).map(([host]) => host);
}

/** Tells the site's own referrers from others. */
export class OwnReferrers {
  private readonly hosts: Set<string>;
  private readonly logged: Set<string>;

  constructor({ hosts, logged }: OwnSite) {
    this.hosts = new Set(hosts);
    this.logged = new Set(logged);
  }

  isOwn({ referrer: { host } }: Event): boolean {
    return host === SAME_HOST || (host !== undefined && this.hosts.has(host));
  }

  /** Whether the referrer's page can be in this visitor's tree. A path on a sister host is another page. */
  isOnSameHost(event: Event): boolean {
    if (!this.isOwn(event)) return false;
    const { host = "" } = event.referrer;
    return host === event.host || !this.logged.has(host) || !this.hosts.has(event.host);
  }
}
