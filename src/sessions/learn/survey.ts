import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { type HabitCounts, HabitSurvey, type Habits } from "../build/bots.js";
import type { SessionOptions } from "../options.js";
import { MOST_VIEWS, type Stay } from "../read/activities.js";
import { type Event, sameVisitor } from "../read/events.js";
import { addUp, addWarnings, type IngestSummary } from "../summary.js";
import { type HostCounts, HostSurvey, type OwnSite } from "./own-site.js";

/** What only the whole log can tell. */
export interface Findings {
  site: OwnSite;
  habits: Habits;
}

/** A `Survey` as JSON. It holds nothing of any visitor. */
export interface SurveyCounts {
  hosts: HostCounts;
  habits: HabitCounts;
  visitors: number;
  mostOfOneClient: number;
}

/** An address is plainly a proxy when most visitors, and at least this many, share it. */
const PROXY_VISITORS = 10;

/** Looks at every stay before any tree is built. */
export class Survey {
  private readonly options: SessionOptions;
  private readonly hosts = new HostSurvey();
  private readonly habits = new HabitSurvey();
  private last: Event | undefined;
  private visitors = 0;
  private visitorsOfClient = 0;
  private mostOfOneClient = 0;

  constructor(options: SessionOptions) {
    this.options = options;
  }

  add(stay: Stay): void {
    this.hosts.add(stay);
    this.habits.add(stay);
    const [view] = stay.views;
    if (view.agent === "bot" || (this.last && sameVisitor(this.last, view))) return;
    this.visitors++;
    this.visitorsOfClient = view.client === this.last?.client ? this.visitorsOfClient + 1 : 1;
    this.mostOfOneClient = Math.max(this.mostOfOneClient, this.visitorsOfClient);
    this.last = view;
  }

  toJSON(): SurveyCounts {
    const { visitors, mostOfOneClient } = this;
    return { hosts: this.hosts.toJSON(), habits: this.habits.counts, visitors, mostOfOneClient };
  }

  /** Adds the survey of other clients. */
  merge({ hosts, habits, visitors, mostOfOneClient }: SurveyCounts): void {
    this.hosts.merge(hosts);
    this.habits.merge(habits);
    this.visitors += visitors;
    this.mostOfOneClient = Math.max(this.mostOfOneClient, mostOfOneClient);
  }

  conclude(): Findings {
    return { site: this.hosts.conclude(this.options.site), habits: this.habits.conclude() };
  }

  /** Completes a summary whose counters are in. */
  report(summary: IngestSummary): void {
    const { site } = this.conclude();
    summary.sites = [...site.hosts];
    summary.sitesFrom = site.from;
    const overlong =
      summary.overlong > 0 &&
      `${counted(summary.overlong, "visit")} reached ${formatCount(MOST_VIEWS)} views, and went on as a new visit.`;
    addWarnings(
      summary,
      [this.proxyWarning(), this.sitesWarning(site), overlong].filter((each) => typeof each === "string"),
    );
    addUp(summary);
  }

  private proxyWarning(): string | undefined {
    const share = this.mostOfOneClient / this.visitors;
    if (this.mostOfOneClient < PROXY_VISITORS || share <= 0.5) return undefined;
    const fix = this.options.forwarded ? "Use" : "Use --forwarded if the log has a forwarded-for field, or";
    return `${formatShare(share)} of the visitors share one address, which must be a proxy, so their visits are mixed up. ${fix} --visitor with a cookie.`;
  }

  private sitesWarning(site: OwnSite): string | undefined {
    const { hostLabels, onlyHost } = this.options;
    const hasHosts = site.logged.size > 0;
    if (hasHosts && (hostLabels || onlyHost?.length)) return undefined;
    const hosts = [...(hasHosts ? site.logged : site.hosts)];
    if (hostLabels && hosts.length !== 1)
      return "--host-labels does nothing here, because the log has no host field.";
    if (!hasHosts && site.from === "option") return undefined;
    // Aliases and mirrors take a sliver of the traffic.
    const busy = hosts.filter((host) => this.hosts.stays(host) * 50 >= this.hosts.stays(hosts[0]));
    if (busy.length < 2) return undefined;
    const fix = hasHosts
      ? "Use --host-labels to keep them apart, or --only-host to read one."
      : "To keep them apart, log the host (%v or $host) and use --host-labels.";
    return `The log holds ${counted(busy.length, "site")}, and pages with the same path count as one. ${fix}`;
  }
}
