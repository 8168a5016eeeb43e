// Behind a proxy or a CDN, a log's addresses are not those of the visitors.

import { formatShare } from "../../io/numbers.js";
import { CDNS } from "../read/clients.js";
import type { Event } from "../read/events.js";

/** Counts of visitors. */
export interface ProxyCounts {
  visitors: number;
  mostOfOneClient: number;
  /** Those whose address has several different user agents. */
  sharing: number;
  /** By `Client.cdn`. */
  byCdn: number[];
  /** Activities whose first referrer is a page below the home page of some site. */
  deep: number;
}

/** An address is plainly a proxy when most visitors, and at least this many, share it. */
const PROXY_VISITORS = 10;
const SHARED_ADDRESS = 3;

export class ProxySurvey {
  private readonly counts: ProxyCounts = {
    visitors: 0,
    mostOfOneClient: 0,
    sharing: 0,
    byCdn: [],
    deep: 0,
  };
  private lastClient = Number.NaN;
  private visitorsOfClient = 0;

  /** Visitors come in order of client. */
  addVisitor({ client, cdn }: Event): void {
    const { counts } = this;
    counts.visitors++;
    counts.byCdn[cdn] = (counts.byCdn[cdn] ?? 0) + 1;
    this.visitorsOfClient = client === this.lastClient ? this.visitorsOfClient + 1 : 1;
    this.lastClient = client;
    counts.mostOfOneClient = Math.max(counts.mostOfOneClient, this.visitorsOfClient);
    if (this.visitorsOfClient >= SHARED_ADDRESS)
      counts.sharing += this.visitorsOfClient === SHARED_ADDRESS ? SHARED_ADDRESS : 1;
  }

  /** Takes the first view of an activity that does not come from a search engine. */
  addEntry({ url, referrer }: Event): void {
    if (referrer.page.length > 1 && referrer.page !== url.page) this.counts.deep++;
  }

  deepReferrers(): number {
    return this.counts.deep;
  }

  toJSON(): ProxyCounts {
    return { ...this.counts, byCdn: Array.from(this.counts.byCdn, (count) => count ?? 0) };
  }

  merge(more: ProxyCounts): void {
    const { counts } = this;
    for (const name of ["visitors", "sharing", "deep"] as const) counts[name] += more[name];
    counts.mostOfOneClient = Math.max(counts.mostOfOneClient, more.mostOfOneClient);
    for (const [cdn, count] of more.byCdn.entries()) counts.byCdn[cdn] = (counts.byCdn[cdn] ?? 0) + count;
  }

  /** The CDN whose addresses most visitors have. */
  cdn(): { name: string; share: number } | undefined {
    const { visitors, byCdn } = this.counts;
    const index = CDNS.findIndex((_, at) => byCdn[at + 1] * 2 > visitors);
    return index < 0 || visitors < PROXY_VISITORS
      ? undefined
      : { name: CDNS[index], share: byCdn[index + 1] / visitors };
  }

  /** What shows that a proxy stands in front of the site, as a sentence without its full stop. */
  sign(): string | undefined {
    const { visitors, mostOfOneClient, sharing, deep } = this.counts;
    const cdn = this.cdn();
    if (cdn)
      return `${formatShare(cdn.share)} of the visitors have an address of ${cdn.name}, a CDN in front of the site`;
    if (mostOfOneClient >= PROXY_VISITORS && mostOfOneClient * 2 > visitors)
      return `${formatShare(mostOfOneClient / visitors)} of the visitors share one address, which must be a proxy`;
    // Bots change their user agents too, but do not break off in the middle of a visit.
    if (deep >= 2 * PROXY_VISITORS && deep * 3 >= visitors && sharing >= 0.8 * visitors)
      return `${formatShare(sharing / visitors)} of the visitors share their address with others, and visits jump between addresses, so a proxy or a CDN must be in front of the site`;
    return undefined;
  }
}
