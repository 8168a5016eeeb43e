import type { BotSign } from "../../records/session.js";
import { AUTOMATIC_TIME, type Evidence, redirects } from "../learn/evidence.js";
import type { Habits } from "../learn/habits.js";
import { OwnReferrers } from "../learn/own-site.js";
import type { SiteProfile } from "../learn/profile.js";
import { spamKey } from "../learn/referrer-spam.js";
import { routeKeys } from "../learn/routes.js";
import { membership } from "../learn/sketch.js";
import { isRegular, type Walk, walkOf } from "../learn/walks.js";
import { type Event, EventKind, isAsset } from "../read/events.js";

/** Nobody opens this many pages, one a second or faster; twice as many with links, for those who open tabs. */
const BURST_PAGES = 60;
/** Nobody reaches this many pages without following one link. */
const UNLINKED_PAGES = 8;
const CRAWLED_URLS = 6;
const READING_TIME = 4_000;
const LEAST_ROUNDS = 8;
const LEAST_INSTANT_FORMS = 2;
/** Scripts in a browser post to their own page too, but are not redirected. */
const GUESSED_PASSWORDS = 10;

export class BotRules {
  private readonly habits: Habits;
  private readonly guesses: boolean;
  private readonly isCrowd: (browser: number) => boolean;
  private readonly isSpam: (key: number) => boolean;
  private readonly hasRoutes: boolean;
  private readonly hasOthers: boolean;
  private readonly referrers: OwnReferrers;
  private readonly isOwnRoute: (key: number) => boolean;
  private readonly isSharedRoute: (key: number) => boolean;

  /** `guesses` allows the rules that rest on the timing of one activity. */
  constructor({ habits, routes, site, referrerSpam }: SiteProfile, guesses: boolean) {
    this.habits = habits;
    this.guesses = guesses;
    this.isCrowd = membership(habits.crowds);
    this.hasOthers = routes.othersDiffer || habits.sendReferrers || habits.loadAssets;
    this.referrers = new OwnReferrers(site);
    this.isSpam = membership(referrerSpam);
    this.hasRoutes = routes.byVisitor.length > 0;
    this.isOwnRoute = membership(routes.byVisitor);
    this.isSharedRoute = membership(routes.byBrowser);
  }

  /** What shows that the page views of an activity are a machine's, if anything does. */
  signOf(evidence: Evidence, views: Event[]): BotSign | undefined {
    const { habits } = this;
    const { hasLoaded } = evidence;
    const [first] = views;
    if (first.agent === "bot") return "name";
    const walk = walkOf(views);
    const { pages, followsLinks } = walk;
    if (hasBurst(views, pages, followsLinks ? 2 * BURST_PAGES : BURST_PAGES)) return "pace";
    if (evidence.readRobots && (!hasLoaded || (pages >= UNLINKED_PAGES && !followsLinks))) return "robotsTxt";
    if (this.guesses && this.sendsSpam(evidence, walk)) return "formSpam";
    if (this.repeatsRoute(views, hasLoaded)) return "repeats";
    if (!hasLoaded && this.isCrowd(first.browser)) return "crowd";
    if (first.referrer.host === undefined) return undefined;
    if (this.guesses && habits.sendReferrers && this.forgesOneReferrer(evidence)) return "noLinks";
    const key = walk.urls === 1 && !this.referrers.isOwn(first) ? spamKey(first) : undefined;
    if (key !== undefined && this.isSpam(key)) return "referrerSpam";
    // Following links shows a person, unless even the first page claims to have been reached from itself or the home page.
    const isForged =
      walk.startsInside && (first.referrer.page === first.url.page || first.referrer.page === "/");
    if (followsLinks && !isForged) return undefined;
    if (first.agent === "blank" && habits.sendAgents && !hasLoaded) return "noAgent";
    if (habits.loadAssets && !hasLoaded) return "noAssets";
    if (!habits.sendReferrers || followsLinks) return undefined;
    return (pages >= UNLINKED_PAGES && !evidence.rendered) || (this.guesses && crawls(evidence, views, walk))
      ? "noLinks"
      : undefined;
  }

  /** A browser's assets name their page. A scanner sends the same other site as the referrer of everything. */
  private forgesOneReferrer({ events, candidates, first }: Evidence): boolean {
    const { host } = first.referrer;
    if (!host || this.referrers.isOwn(first) || candidates.some(({ rendered }) => rendered)) return false;
    return events.some(({ kind, referrer }) => isAsset(kind) && referrer.host === host);
  }

  /** Nobody fills in a form within seconds, time after time. One who loads nothing may still be a person with a warm cache. */
  private sendsSpam(
    { candidates, hasLoaded }: Evidence,
    { followsLinks, startsInside, pages }: Walk,
  ): boolean {
    let [forms, instant, hasty, last] = [0, 0, 0, -Infinity];
    for (const { event, parent, automatic } of candidates) {
      if (event.kind !== EventKind.Post) continue;
      forms++;
      const isInstant =
        parent?.event.url.page === event.url.page
          ? automatic
          : event.referrer.host === "" && event.time - last <= AUTOMATIC_TIME;
      if (isInstant && (!hasLoaded || redirects(event))) instant++;
      if (!parent || event.time - parent.event.time < READING_TIME) hasty++;
      last = event.time;
    }
    if (!hasLoaded && this.habits.loadAssets)
      return forms > 0 && (hasty * 2 >= forms || !followsLinks || startsInside);
    // People hurry through a quiz, but see more of the site than its login.
    if (hasLoaded && pages > 1) return false;
    return instant >= (hasLoaded ? GUESSED_PASSWORDS : LEAST_INSTANT_FORMS) && instant * 2 > forms;
  }

  private repeatsRoute(views: Event[], hasLoaded: boolean): boolean {
    if (this.guesses && this.hasOthers && views.length >= LEAST_ROUNDS && goesRound(views, hasLoaded))
      return true;
    const keys = this.hasRoutes && routeKeys(views);
    return !!keys && (this.isOwnRoute(keys[0]) || (!hasLoaded && this.isSharedRoute(keys[1])));
  }
}

/** Some people send no referrer, but they read a page before the next, and their browser has a name and renders at once. */
function crawls({ events, rendered }: Evidence, views: Event[], { urls: size }: Walk): boolean {
  if (size < CRAWLED_URLS || events.some(({ referrer }) => referrer.host)) return false;
  return (
    !rendered ||
    views[0].agent === "blank" ||
    views[views.length - 1].time - views[0].time < size * READING_TIME
  );
}

/** Whether `length` different URLs came at one a second or faster. */
function hasBurst(views: Event[], pages: number, length: number): boolean {
  if (pages < length) return false;
  const seen = new Set<number>();
  const times = views.filter(({ url }) => !seen.has(url.id) && seen.add(url.id)).map(({ time }) => time);
  return times.some(
    (time, index) => index >= length - 1 && time - times[index - length + 1] <= length * 1000,
  );
}

/** Whether the views are one route, begun again at regular times. One page in a browser is a page that reloads itself. */
function goesRound(views: Event[], hasLoaded: boolean): boolean {
  const starts = views.filter(({ url }) => url.id === views[0].url.id);
  if (starts.length < LEAST_ROUNDS) return false;
  const length = Math.round(views.length / starts.length);
  const pages = new Set(views.map(({ url }) => url.id)).size;
  if (pages > length || (pages === 1 && (hasLoaded || views[1].referrer.id === views[1].url.id)))
    return false;
  return (
    views[views.length - 1].time - views[0].time >= starts.length * 30_000 &&
    isRegular(starts.map(({ time }) => time))
  );
}
