// Which of an activity's candidates were on the screen.

import { type Candidate, type Evidence, wasShownLater } from "../learn/evidence.js";
import { suspectViews } from "../learn/prefetches.js";
import type { SiteProfile } from "../learn/profile.js";
import { membership } from "../learn/sketch.js";
import { kindsOf } from "../learn/url-kinds.js";
import { isRegular } from "../learn/walks.js";
import { type Event, EventKind, isAsset } from "../read/events.js";
import type { OtherReason } from "../summary.js";
import { Trait } from "../urls/places.js";

export interface Verdict {
  counter: OtherReason | "view";
  why: string;
  /** The page was fetched ahead, and shown when a request first named it. */
  isLate?: true;
  /** What was learnt or guessed to be no page, for the summary. */
  kind?: string;
}

const VERDICTS = {
  page: { counter: "view", why: "it looks like a page" },
  named: { counter: "view", why: "later requests name it as their referrer" },
  shownLater: {
    counter: "view",
    why: "it was fetched ahead, and later requests name it as their referrer",
    isLate: true,
  },
  posted: { counter: "method", why: "it is a POST, and nothing shows its answer on the screen" },
  prefetch: { counter: "prefetch", why: "it was fetched ahead, and nothing shows it on the screen" },
  call: { counter: "background", why: "its URL or its headers are those of a script's call" },
  frame: { counter: "frame", why: "its URL or its headers are those of a frame" },
  image: { counter: "background", why: "its query names an image, and nothing names it as referrer" },
  worker: { counter: "prefetch", why: "its referrer is a service worker's script" },
  firefox: { counter: "prefetch", why: "Firefox prefetches on this site, and nothing names it as referrer" },
  heartbeat: { counter: "background", why: "a page asked for it at regular times", kind: "heartbeats" },
  loaded: {
    counter: "frame",
    why: "it came while its referrer was loading, and the visitor stayed there",
    kind: "frames",
  },
} satisfies Record<string, Verdict>;

/** Twice as many for a POST, since people send a form again too. */
const LEAST_BEATS = 4;
const LOADING_TIME = 1_000;

export class Judge {
  private readonly profile: SiteProfile;
  private readonly guesses: boolean;
  private readonly tests: Record<"unnamed" | "frames" | "prefetched", (key: number) => boolean>;
  private readonly hasLearnt: boolean;

  /** `guesses` allows the rules that rest on the timing of one activity. */
  constructor(profile: SiteProfile, guesses: boolean) {
    const { unnamed, frames, prefetched } = profile.nonPages;
    this.profile = profile;
    this.guesses = guesses;
    this.tests = {
      unnamed: membership(unnamed),
      frames: membership(frames),
      prefetched: membership(prefetched),
    };
    this.hasLearnt = unnamed.length + frames.length + prefetched.length > 0;
  }

  /** One verdict for each candidate. */
  verdicts(evidence: Evidence): Verdict[] {
    const { candidates, first } = evidence;
    const prefetched =
      this.profile.firefoxPrefetches && first.agent === "firefox" ? suspectViews(evidence) : undefined;
    const beating = this.guesses && candidates.length > LEAST_BEATS ? heartbeats(candidates) : undefined;
    // Only a request that is no view by its own line asks which pages were shown before it.
    const shown = candidates.every(
      ({ event }) => event.kind === EventKind.View && !(event.referrer.traits & Trait.Worker),
    )
      ? undefined
      : new Set<string>();
    const verdicts = candidates.map((candidate) => {
      const { event } = candidate;
      let verdict: Verdict;
      if (beating?.has(event.url.id) && !candidate.rendered) verdict = VERDICTS.heartbeat;
      else if (event.kind !== EventKind.View || isFromWorker(candidate))
        verdict = ofOther(candidate, shown?.has(event.url.page) ?? false);
      else if (event.traits & Trait.Certain) verdict = VERDICTS.page;
      else verdict = prefetched?.has(event) ? VERDICTS.firefox : this.ofView(candidate);
      if (verdict.counter === "view") shown?.add(event.url.page);
      return verdict;
    });
    if (this.hasLearnt && this.profile.nonPages.clicksAreSlow) findStragglers(candidates, verdicts);
    return verdicts;
  }

  private ofView(candidate: Candidate): Verdict {
    const { event, parent, namedBy, automatic, lastClick } = candidate;
    if (!namedBy && event.traits & Trait.Image && (automatic || !parent)) return VERDICTS.image;
    const isLate = wasShownLater(candidate);
    const isIdle = automatic && lastClick < event.time && !isLate;
    for (const { key, text: kind } of this.hasLearnt ? kindsOf(event.url) : []) {
      if (!namedBy && this.tests.unnamed(key))
        return { counter: "background", why: `no request names a URL like ${kind} as its referrer`, kind };
      if (isIdle && this.tests.frames(key))
        return {
          counter: "frame",
          why: `URLs like ${kind} come with another page, and nobody clicks in them`,
          kind,
        };
      if (!automatic || !this.tests.prefetched(key)) continue;
      if (isLate) return VERDICTS.shownLater;
      if (!namedBy)
        return {
          counter: "prefetch",
          why: `URLs like ${kind} mostly come with another page, and nothing names this one`,
          kind,
        };
    }
    if (!parent?.rendered || parent.event.url.id === event.url.id)
      return namedBy ? VERDICTS.named : VERDICTS.page;
    const cameAtOnce = this.guesses && event.time - parent.event.time <= LOADING_TIME;
    if (cameAtOnce && isLate && namedBy && isAsset(namedBy.kind)) return VERDICTS.shownLater;
    const hasStayed = cameAtOnce && parent.lastClick > event.time;
    const isAmidAssets = this.profile.nonPages.clicksAreSlow && !namedBy && parent.lastAsset > event.time;
    if (isIdle && (hasStayed || isAmidAssets)) return VERDICTS.loaded;
    return namedBy ? VERDICTS.named : VERDICTS.page;
  }
}

/** A URL too rare to have a kind is no page if nothing names it, and it comes among its referrer's images, here or another time. */
function findStragglers(candidates: Candidate[], verdicts: Verdict[]): void {
  const loaded = new Set<number>();
  for (let at = candidates.length - 1; at >= 0; at--) {
    const { event, automatic } = candidates[at];
    if (verdicts[at] === VERDICTS.page && automatic && !(event.traits & Trait.Certain)) {
      const [next, verdict] = [candidates[at + 1]?.event, verdicts[at + 1]];
      const isImage = verdict?.counter === "background" && verdict.kind !== undefined;
      const isBeforeImage =
        isImage && next.referrer.text === event.referrer.text && next.time - event.time <= LOADING_TIME;
      if (isBeforeImage || loaded.has(event.url.id)) verdicts[at] = VERDICTS.loaded;
    }
    if (verdicts[at] === VERDICTS.loaded) loaded.add(event.url.id);
  }
}

function isFromWorker({ event: { referrer, traits }, automatic }: Candidate): boolean {
  return (
    (referrer.traits & Trait.Worker) !== 0 &&
    !(traits & Trait.Certain) &&
    (automatic || /\bsw\b|worker/i.test(referrer.page))
  );
}

/** What is no page view by its own line becomes one when later requests name it. */
function ofOther({ event, namedBy, rendered, automatic, lastClick }: Candidate, wasShown: boolean): Verdict {
  const isOwnPage = event.url.page === event.referrer.page && event.url.variant === event.referrer.variant;
  const wasClickedIn = lastClick >= event.time;
  switch (event.kind) {
    case EventKind.Post:
      return event.status === 200 && namedBy && !automatic && (rendered || !isOwnPage)
        ? VERDICTS.named
        : VERDICTS.posted;
    case EventKind.Call:
      return !isOwnPage && (rendered || wasClickedIn) && !(automatic && wasShown)
        ? VERDICTS.named
        : VERDICTS.call;
    case EventKind.Frame:
      return wasClickedIn && !automatic ? VERDICTS.named : VERDICTS.frame;
    default: {
      if (event.kind === EventKind.Data && !automatic)
        return namedBy && !isOwnPage ? VERDICTS.named : VERDICTS.prefetch;
      // A page that was shown before may be named because the visitor went back to it.
      if (namedBy && !wasShown && !isOwnPage) return VERDICTS.shownLater;
      return event.kind === EventKind.View ? VERDICTS.worker : VERDICTS.prefetch;
    }
  }
}

/** The ids of the URLs that a page asked for at regular times. A page that reloads itself names itself. */
function heartbeats(candidates: Candidate[]): Set<number> {
  const byUrl = new Map<number, Event[]>();
  const pages = new Set<number>();
  for (const { event, namedBy, parent } of candidates) {
    if (event.kind !== EventKind.View && event.kind !== EventKind.Post) continue;
    if (event.kind === EventKind.View && (namedBy || event.traits & Trait.Certain)) pages.add(event.url.id);
    else if (event.referrer.host && (parent || event.kind === EventKind.Post)) {
      const events = byUrl.get(event.url.id);
      if (events) events.push(event);
      else byUrl.set(event.url.id, [event]);
    }
  }
  const beating = new Set<number>();
  for (const [id, events] of byUrl)
    if (
      events.length >= LEAST_BEATS * (events[0].kind === EventKind.Post ? 2 : 1) &&
      !pages.has(id) &&
      isRegular(events.map(({ time }) => time))
    )
      beating.add(id);
  return beating;
}

/** Whether a POST came from a form that the visitor sent. A script's is answered 200, and its answer is never shown. */
export function isForm({ event, automatic }: Candidate, verdict: Verdict): boolean {
  if (event.kind !== EventKind.Post || verdict === VERDICTS.heartbeat) return false;
  const { status, url, referrer, traits } = event;
  if (verdict.counter === "view" || traits & Trait.Certain || (status >= 301 && status <= 303)) return true;
  return !automatic && (status === 422 || (url.page === referrer.page && url.variant === referrer.variant));
}
