import { toByteText } from "../../logs/line.js";
import { firstTimes, type Stay } from "../read/activities.js";
import { type Event, SAME_HOST } from "../read/events.js";
import type { IngestSummary } from "../summary.js";
import { siteName } from "../urls/pages.js";
import { sourceKind } from "../urls/sources.js";

/** The hosts that are the site itself. */
export interface OwnSite {
  from: IngestSummary["sitesFrom"];
  /** Most used first. */
  hosts: Set<string>;
  /** The hosts that the log's host field names. */
  logged: Set<string>;
}

/** Counts of stays, for one host that referrers name. */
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
  logged: [host: string, stays: number][];
  hostless: number;
}

/** Spam can name any number of hosts. */
export const MOST_HOSTS = 100_000;
const NAMED = 0;
const HINTED = 1;
const PROVED = 2;

/** Gathers the evidence of which hosts are the site's. */
export class HostSurvey {
  private readonly votes = new Map<string, Votes>();
  private readonly logged = new Map<string, number>();
  private hostless = 0;

  add({ views, assets }: Stay): void {
    const { host } = views[0];
    if (host === "") this.hostless++;
    else if (this.logged.size < MOST_HOSTS || this.logged.has(host))
      this.logged.set(host, (this.logged.get(host) ?? 0) + 1);
    if (assets.length === 0 && !views.some((view) => view.referrerHost)) return;

    const firstSeen = firstTimes(views);
    const best = new Map<string, number>();
    for (const { referrerHost, referrerPage, page, time } of views.concat(assets)) {
      if (!referrerHost || referrerHost === SAME_HOST) continue;
      const seen = referrerPage !== page && (firstSeen.get(referrerPage) ?? Infinity) <= time;
      const proof = referrerPage === "/" ? page === "" : seen;
      best.set(
        referrerHost,
        Math.max(best.get(referrerHost) ?? NAMED, proof ? PROVED : seen ? HINTED : NAMED),
      );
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
    for (const [host, stays] of logged) this.logged.set(host, (this.logged.get(host) ?? 0) + stays);
    this.hostless += hostless;
  }

  conclude(given: string[] = []): OwnSite {
    const logged = new Set(mostUsedFirst([...this.logged]));
    if (given.length > 0)
      return { from: "option", hosts: new Set(given.map(toByteText).map(siteName)), logged };
    // A host field that no referrer names holds an inner name, such as that of a proxy's back end.
    const trusted = this.hostless === 0 && [...logged].some((host) => this.votes.has(host));
    const hosts = new Set([...logged, ...(trusted ? [] : this.inferred())]);
    return { from: logged.size > 0 && hosts.size === logged.size ? "log" : "referrers", hosts, logged };
  }

  /** The stays in which a host served pages, as far as the log shows. */
  stays(host: string): number {
    return this.logged.get(host) ?? this.votes.get(host)?.proved ?? 0;
  }

  private inferred(): string[] {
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

function mostUsedFirst(counts: [string, number][]): string[] {
  return counts.sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).map(([host]) => host);
}

/** Whether a view's referrer is a page of the site. */
export function cameFromSite({ referrerHost }: Event, site: OwnSite): boolean {
  return referrerHost === SAME_HOST || (referrerHost !== undefined && site.hosts.has(referrerHost));
}

/** The referrer's page, if it can be in this visitor's tree. A path on a sister host is another page. */
export function referringPage(view: Event, site: OwnSite): string | undefined {
  if (!cameFromSite(view, site)) return undefined;
  const { host, referrerHost = "" } = view;
  const isSister = referrerHost !== host && site.logged.has(referrerHost) && site.hosts.has(host);
  return isSister ? undefined : view.referrerPage;
}
