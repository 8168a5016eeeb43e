import type { Candidate, Evidence } from "../learn/evidence.js";
import { OwnReferrers } from "../learn/own-site.js";
import type { SiteProfile } from "../learn/profile.js";
import { type Event, EventKind } from "../read/events.js";
import { NOWHERE, type Place, Trait } from "../urls/places.js";
import { QueryRules } from "../urls/queries.js";
import type { Verdict } from "./verdicts.js";

/** Something that a person had on the screen. */
export interface PageView {
  candidate: Candidate;
  /** The request, as it would have been had a click made it. */
  event: Event;
  time: number;
  page: string;
  /** The referrer's page, if it can be in this visitor's tree. */
  from: string | undefined;
  why: string;
}

/** In a longer activity, the edge to a page that was fetched ahead is inferred, to save time. */
const MOST_COMPARED = 5_000;
const ROUTED: Verdict = { counter: "view", why: "it is the first call to name a page that a script showed" };

/** Names the pages of requests as the site's profile says. */
export class PageViews {
  readonly referrers: OwnReferrers;
  private readonly queries: QueryRules | undefined;
  private readonly spellings: Map<string, string>;
  private readonly isSinglePageApp: boolean;

  constructor({ site, keepQuery, spellings, isSinglePageApp }: SiteProfile) {
    this.referrers = new OwnReferrers(site);
    this.queries = keepQuery.length > 0 ? new QueryRules(keepQuery) : undefined;
    this.spellings = new Map(spellings.map((page) => [page.toLowerCase(), page]));
    this.isSinglePageApp = isSinglePageApp;
  }

  pageOf({ page, outline }: Place): string {
    const spelled = (this.spellings.size > 0 && this.spellings.get(page.toLowerCase())) || page;
    return this.queries && outline ? this.queries.pageWith(spelled, outline) : spelled;
  }

  referringPage(event: Event): string | undefined {
    return this.referrers.isOnSameHost(event) ? this.pageOf(event.referrer) : undefined;
  }

  /** In order of time. A call that stands for a page view gets a new verdict. */
  of({ candidates }: Evidence, verdicts: Verdict[]): PageView[] {
    const views: PageView[] = [];
    let isInOrder = true;
    for (let at = 0; at < candidates.length; at++) {
      const candidate = candidates[at];
      let { event } = candidate;
      if (
        this.isSinglePageApp &&
        verdicts[at].counter === "background" &&
        this.showsRoute(event, views.at(-1))
      ) {
        verdicts[at] = ROUTED;
        event = { ...event, url: event.referrer, referrer: NOWHERE };
      } else if (verdicts[at].counter !== "view") continue;
      else if (verdicts[at].isLate) {
        // Frameworks and service workers keep what they fetch, so the click may have come from any page.
        const isKept = event.kind === EventKind.Data || event.referrer.traits & Trait.Worker;
        event = { ...event, time: candidate.namedBy?.time ?? event.time };
        if (isKept && !wasCurrent(candidate, candidates, verdicts)) event.referrer = NOWHERE;
        isInOrder = false;
      }
      views.push({
        candidate,
        event,
        time: event.time,
        page: this.pageOf(event.url),
        from: this.referringPage(event),
        why: verdicts[at].why,
      });
    }
    return isInOrder ? views : views.sort((a, b) => a.time - b.time);
  }

  private showsRoute(call: Event, last: PageView | undefined): boolean {
    return (
      last !== undefined && this.referrers.isOnSameHost(call) && this.pageOf(call.referrer) !== last.page
    );
  }
}

/** Whether the page that fetched a candidate ahead was still the last one shown when the candidate was. */
function wasCurrent(late: Candidate, candidates: Candidate[], verdicts: Verdict[]): boolean {
  const shownAt = late.namedBy?.time ?? late.event.time;
  const isBetween = ({ event, namedBy }: Candidate, at: number): boolean => {
    const time = verdicts[at].isLate ? (namedBy?.time ?? event.time) : event.time;
    return verdicts[at].counter === "view" && time > late.event.time && time < shownAt;
  };
  return late.parent !== undefined && candidates.length <= MOST_COMPARED && !candidates.some(isBetween);
}
