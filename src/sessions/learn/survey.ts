import type { SessionOptions } from "../options.js";
import type { Activity } from "../read/activities.js";
import { type Event, sameVisitor } from "../read/events.js";
import { sourceKind } from "../urls/sources.js";
import { addCounts } from "./counts.js";
import { type Evidence, examine, likelyViews } from "./evidence.js";
import { ENOUGH_FOLLOWING, type HabitCounts, HabitSurvey } from "./habits.js";
import { type HostCounts, HostSurvey } from "./own-site.js";
import { type PageParameter, type QueryCounts, QuerySurvey } from "./page-queries.js";
import { countSuspects, firefoxPrefetches, type PrefetchCounts } from "./prefetches.js";
import type { SiteProfile } from "./profile.js";
import { type ProxyCounts, ProxySurvey } from "./proxies.js";
import { SpamSurvey } from "./referrer-spam.js";
import { type RouteCounts, RouteSurvey } from "./routes.js";
import { type CallCounts, countCalls, isSinglePageApp } from "./single-page.js";
import type { SketchCounts } from "./sketch.js";
import { type SpellingCounts, SpellingSurvey } from "./spellings.js";
import { countStaff, type StaffCounts, staffRule } from "./staff.js";
import { type KindCounts, KindSurvey } from "./url-kinds.js";
import { walkOf } from "./walks.js";

type Tallies = PrefetchCounts & StaffCounts & CallCounts;

/** A `Survey` as JSON. It holds nothing of any visitor. Those of store version 1 have only `hosts` of these. */
export interface SurveyCounts {
  hosts: HostCounts;
  parts?: {
    habits: HabitCounts;
    kinds: KindCounts;
    queries: QueryCounts;
    routes: RouteCounts;
    spellings: SpellingCounts;
    proxies: ProxyCounts;
    spam: SketchCounts;
    tallies: Tallies;
  };
}

/** Looks at every activity before any tree is built, to learn the site's profile. */
export class Survey {
  readonly options: SessionOptions;
  readonly hosts = new HostSurvey();
  readonly habits = new HabitSurvey();
  readonly kinds = new KindSurvey();
  readonly spam = new SpamSurvey();
  readonly proxies = new ProxySurvey();
  readonly tallies: Tallies = {
    firefox: 0,
    firefoxSuspect: 0,
    others: 0,
    othersSuspect: 0,
    people: 0,
    staff: 0,
    fromSearch: 0,
    calling: 0,
    routed: 0,
  };
  private readonly queries = new QuerySurvey();
  private readonly routes = new RouteSurvey();
  private readonly spellings = new SpellingSurvey();
  private readonly learnsQueries: boolean;
  private last: Event | undefined;

  constructor(options: SessionOptions) {
    this.options = options;
    this.learnsQueries = options.learn !== false && options.keepQuery === undefined;
  }

  /** Which names a full survey leaves out depends on the order of the visitors, so it is no sum of parts. */
  get isFull(): boolean {
    return this.hosts.isFull || this.spellings.isFull;
  }

  /** Too few people follow links in it to show their habits. */
  get isThin(): boolean {
    return this.habits.following() < ENOUGH_FOLLOWING;
  }

  add(activity: Activity): void {
    const evidence = examine(activity);
    this.hosts.add(evidence);
    if (activity.first.agent === "bot") return;
    this.kinds.add(evidence);
    this.spellings.add(evidence);
    const views = likelyViews(evidence);
    if (views.length > 0) this.addViews(evidence, views);
  }

  private addViews(evidence: Evidence, views: Event[]): void {
    const { tallies } = this;
    const [first] = views;
    const { host } = first.referrer;
    const walk = walkOf(views);
    const isFromSearch = !!host && sourceKind(host) === "search";
    const isNewVisitor = !this.last || !sameVisitor(this.last, first);
    this.last = first;
    if (isNewVisitor) this.proxies.addVisitor(first);
    if (!isFromSearch) this.proxies.addEntry(first);
    this.habits.add(evidence, views, walk, isNewVisitor, isFromSearch);
    this.routes.add(views, evidence.hasLoaded);
    if (evidence.hasLoaded) this.spam.add(first, walk);
    countSuspects(tallies, evidence);
    countCalls(tallies, evidence);
    countStaff(tallies, evidence, isFromSearch);
    if (evidence.hasLoaded || walk.followsLinks) tallies.people++;
    // Probes for weaknesses vary parameters too, but neither render nor come from a search.
    const isPersonLike = evidence.rendered || walk.followsLinks || isFromSearch || host === undefined;
    if (this.learnsQueries && isPersonLike) this.queries.add(evidence);
  }

  toJSON(): SurveyCounts {
    return {
      hosts: this.hosts.toJSON(),
      parts: {
        habits: this.habits.toJSON(),
        kinds: this.kinds.toJSON(),
        queries: this.queries.toJSON(),
        routes: this.routes.toJSON(),
        spellings: this.spellings.toJSON(),
        proxies: this.proxies.toJSON(),
        spam: this.spam.toJSON(),
        tallies: this.tallies,
      },
    };
  }

  /** Adds the survey of other clients, or of another day. */
  merge({ hosts, parts }: SurveyCounts): void {
    this.hosts.merge(hosts);
    if (!parts) return;
    this.habits.merge(parts.habits);
    this.kinds.merge(parts.kinds);
    this.queries.merge(parts.queries);
    this.routes.merge(parts.routes);
    this.spellings.merge(parts.spellings);
    this.proxies.merge(parts.proxies);
    this.spam.merge(parts.spam);
    addCounts(this.tallies, parts.tallies);
  }

  pageParameters(): PageParameter[] {
    return this.queries.conclude();
  }

  /** The same parameters, as `--keep-query` takes them. */
  keepQuery(): string[] {
    return this.pageParameters().map(({ path, name }) => `${path}?${name}`);
  }

  conclude(): SiteProfile {
    const learn = this.options.learn !== false;
    const habits = this.habits.conclude(learn, this.proxies.sign() !== undefined);
    return {
      site: this.hosts.conclude(this.options.site),
      habits,
      routes: learn ? this.routes.conclude() : { byVisitor: [], byBrowser: [], othersDiffer: false },
      nonPages: learn
        ? this.kinds.conclude(habits.loadAssets)
        : { unnamed: [], frames: [], prefetched: [], clicksAreSlow: false },
      keepQuery: this.keepQuery(),
      spellings: learn ? this.spellings.conclude() : [],
      referrerSpam: learn ? this.spam.conclude() : [],
      firefoxPrefetches: learn && firefoxPrefetches(this.tallies),
      isSinglePageApp: learn && isSinglePageApp(this.tallies),
      staff: staffRule(this.tallies),
    };
  }
}
