// Which kinds of URL are no pages, although they are spelt like pages.

import { Memo } from "../../logs/memo.js";
import { EventKind } from "../read/events.js";
import { hashText } from "../read/hash.js";
import { type Place, pathOf, type UrlKind } from "../urls/places.js";
import { withoutValues } from "../urls/queries.js";
import { addCounts } from "./counts.js";
import { AUTOMATIC_TIME, type Candidate, type Evidence, wasShownLater } from "./evidence.js";
import { type Buckets, Sketch, type SketchCounts } from "./sketch.js";

export interface NonPages {
  /** Nothing names them: images, and calls by scripts. */
  unnamed: Buckets;
  /** They come with another page, and nobody clicks in them. */
  frames: Buckets;
  /** They are pages, but are mostly fetched ahead and not shown. */
  prefetched: Buckets;
  /** Hardly any click is so quick that it seems automatic. */
  clicksAreSlow: boolean;
}

/** Counts of the views that followed a link, by which to tell what is usual for a page. */
interface ClickCounts {
  /** Those that were not automatic; of them, those that nearly were, and those in activities with assets, and with their own. */
  clicks: number;
  quick: number;
  amongAssets: number;
  rendered: number;
  /** Those from which a click went on, and of them those that seemed automatic all the same. */
  passed: number;
  passedAutomatic: number;
  /** Activities with a page that an asset names. */
  renderings: number;
}

export interface KindCounts {
  votes: SketchCounts;
  clicks: ClickCounts;
}

/** Each activity has one vote on a kind: the first of these that any of its requests earns. The last is an automatic one from a visitor who loads no assets, or never asked for its referrer. */
const Vote = { Named: 0, Framed: 1, Automatic: 2, Stayed: 3, Unnamed: 4, Doubtful: 5 } as const;
const LEAST_VOTES = 3;
/** Without the evidence of timing, it takes this many. */
const LEAST_SLOW_VOTES = 20;
/** The natural logarithm of the likelihood ratio at which quick clicks no longer explain a kind's timing. */
const SIGNIFICANT = 7;

/** A path with `*` for each segment that holds a digit. */
function shapeOf(path: string): string {
  return path.replace(/(?<=\/)[^/\d]*\d[^/]*/g, "*");
}

const kinds = new Memo<UrlKind[]>((text) => {
  const [shape, outline] = text.split(" ");
  const names = outline && `?${withoutValues(outline)}`;
  const segments = shape.split("/");
  const texts = [
    segments.length > 3 && `/${segments[1]}/*`,
    segments.length > 2 && `${segments.slice(0, -1).join("/")}/*`,
    shape,
    names && `*${names}`,
    shape + names,
  ];
  return [...new Set(texts)].flatMap((each) =>
    each && each !== "/" ? { text: each, key: hashText(each) | 0 } : [],
  );
});

const shapes = new Memo<UrlKind>((text) => ({ text, key: hashText(text) | 0 }));

/** The kind that a URL's path alone makes it. */
export function pathKindOf(url: Place): UrlKind {
  url.pathKind ??= shapes.get(shapeOf(pathOf(url)));
  return url.pathKind;
}

/** The kinds that a URL is of, widest first, so that a rare URL is judged with its like. The home page is of none. */
export function kindsOf(url: Place): UrlKind[] {
  url.kinds ??= kinds.get(`${pathKindOf(url).text} ${url.outline}`);
  return url.kinds;
}

export class KindSurvey {
  private readonly votes = new Sketch(6);
  private readonly clicks: ClickCounts = {
    clicks: 0,
    quick: 0,
    amongAssets: 0,
    rendered: 0,
    passed: 0,
    passedAutomatic: 0,
    renderings: 0,
  };

  add(evidence: Evidence): void {
    let votes: Map<number, number> | undefined;
    if (evidence.candidates.some(({ rendered }) => rendered)) this.clicks.renderings++;
    for (const candidate of evidence.candidates) {
      if (candidate.event.kind !== EventKind.View) continue;
      this.countClick(candidate, evidence);
      const vote = voteOf(candidate, evidence);
      if (vote === undefined) continue;
      votes ??= new Map();
      for (const { key } of kindsOf(candidate.event.url))
        votes.set(key, Math.min(vote, votes.get(key) ?? vote));
    }
    for (const [key, vote] of votes ?? []) this.votes.add(key, vote);
  }

  private countClick(
    { event, parent, automatic, rendered, lastClick }: Candidate,
    { hasAssets }: Evidence,
  ): void {
    const { clicks } = this;
    if (!parent || parent.event.url.id === event.url.id) return;
    if (lastClick >= event.time) {
      clicks.passed++;
      if (automatic) clicks.passedAutomatic++;
    }
    if (automatic) return;
    clicks.clicks++;
    if (event.time - parent.event.time <= 2 * AUTOMATIC_TIME) clicks.quick++;
    if (hasAssets) clicks.amongAssets++;
    if (rendered) clicks.rendered++;
  }

  toJSON(): KindCounts {
    return { votes: this.votes.toJSON(), clicks: this.clicks };
  }

  merge({ votes, clicks }: KindCounts): void {
    this.votes.merge(votes);
    addCounts(this.clicks, clicks);
  }

  votesOn(kind: string): Votes {
    return votesIn(this.votes.estimate(hashText(kind)), false);
  }

  /** Where people load assets, the doubtful votes are those of crawlers, which fetch all links at once. */
  conclude(peopleLoadAssets: boolean): NonPages {
    const { clicks, quick, amongAssets, rendered, passed, passedAutomatic, renderings } = this.clicks;
    // How often a real click seems automatic here. If none is slower, timing tells nothing.
    const chance =
      clicks < LEAST_VOTES ? 1 : Math.max(0.05, quick / (clicks + quick), passedAutomatic / (passed + 5));
    const isMostly = (automatic: number, { all }: Votes, share: number): boolean =>
      automatic >= Math.max(LEAST_VOTES, share * all) && surprise(automatic, all, chance) >= SIGNIFICANT;
    // A last page is named only by its assets, which may be cached or on a CDN.
    const everyPageRenders = amongAssets >= LEAST_SLOW_VOTES && rendered >= 0.8 * amongAssets;
    const isUnnamed = (votes: Votes): boolean => {
      const { all, named, framed, automatic, stayed } = votes;
      if ((named + framed) * 50 > all || renderings < LEAST_VOTES) return false;
      const isBesidePage = everyPageRenders && all >= LEAST_SLOW_VOTES && (automatic + stayed) * 2 >= all;
      return isBesidePage || isMostly(automatic, votes, 0.6);
    };
    const where = (test: (votes: Votes) => boolean): Buckets =>
      this.votes.where((counts) => test(votesIn(counts, peopleLoadAssets)));
    return {
      unnamed: where(isUnnamed),
      frames: where(
        (votes) => votes.framed >= votes.automatic && isMostly(votes.framed + votes.automatic, votes, 0.9),
      ),
      prefetched: where((votes) => isMostly(votes.automatic, votes, 0.6)),
      clicksAreSlow: chance <= 0.15,
    };
  }
}

type Votes = Record<"all" | "named" | "framed" | "automatic" | "stayed", number>;

function votesIn(counts: ArrayLike<number>, peopleLoadAssets: boolean): Votes {
  const named = counts[Vote.Named];
  const framed = counts[Vote.Framed];
  const stayed = counts[Vote.Stayed];
  const automatic = counts[Vote.Automatic] + (peopleLoadAssets ? 0 : counts[Vote.Doubtful]);
  return {
    all: named + framed + automatic + stayed + counts[Vote.Unnamed],
    named,
    framed,
    automatic,
    stayed,
  };
}

/** A lone request from outside shows nothing, since machines send most of those. */
function voteOf(candidate: Candidate, { rendered, hasLoaded }: Evidence): number | undefined {
  const { event, parent, namedBy, automatic, lastClick } = candidate;
  if (namedBy)
    return automatic && hasLoaded && parent && lastClick < event.time && !wasShownLater(candidate)
      ? Vote.Framed
      : Vote.Named;
  if (automatic) return hasLoaded && parent ? Vote.Automatic : Vote.Doubtful;
  if (parent) return parent.lastNamed > event.time ? Vote.Stayed : Vote.Unnamed;
  return rendered ? Vote.Unnamed : undefined;
}

/** The binomial log-likelihood ratio of `hits` in `trials`, against a rate of `chance`. */
function surprise(hits: number, trials: number, chance: number): number {
  const rate = hits / trials;
  if (rate <= chance) return 0;
  const misses = trials - hits;
  return hits * Math.log(rate / chance) + (misses > 0 ? misses * Math.log((1 - rate) / (1 - chance)) : 0);
}
