// Referrer spam runs real browsers to get a URL into a site's statistics. They open the home page, and never click.

import type { Event } from "../read/events.js";
import { hashText } from "../read/hash.js";
import { Trait } from "../urls/places.js";
import { sourceKind } from "../urls/sources.js";
import { type Buckets, Sketch, type SketchCounts } from "./sketch.js";
import type { Walk } from "./walks.js";

/** The columns for each referring host: of the activities that begin at the home page, those that end there, and the others. */
const [STAYED, WENT_ON] = [0, 1];
const LEAST_VISITS = 10;
const LEAST_WENT_ON = 20;
/** How unlikely it must be that visitors like the others all stay. */
const CHANCE = 0.001;

/** The key of a first view's referrer, if it could be spam. Ads and social sites send real people who leave at once. */
export function spamKey({ url, referrer }: Event): number | undefined {
  const { host, page, variant, traits } = referrer;
  if (url.page !== "/" || url.variant !== 0 || !host || sourceKind(host) === "social") return undefined;
  // Browsers cut a referrer to its origin, so that alone shows nothing.
  return page.length > 1 || variant !== 0 || traits & Trait.Unslashed ? hashText(host) : undefined;
}

export class SpamSurvey {
  private readonly byHost = new Sketch(2);

  /** Takes the activities that load assets. */
  add(first: Event, { urls }: Walk): void {
    // All other visitors to the home page share the key 0.
    if (first.url.page === "/") this.byHost.add(spamKey(first) ?? 0, urls > 1 ? WENT_ON : STAYED);
  }

  toJSON(): SketchCounts {
    return this.byHost.toJSON();
  }

  merge(counts: SketchCounts): void {
    this.byHost.merge(counts);
  }

  /** The share that goes on from the home page, among the visitors from where anybody does. */
  usualShare(): number {
    const [stayed, wentOn] = this.byHost.totals((counts) => counts[WENT_ON] > 0);
    return wentOn < LEAST_WENT_ON ? 0 : wentOn / (stayed + wentOn);
  }

  conclude(): Buckets {
    const share = this.usualShare();
    return this.byHost.where(
      ([stayed, wentOn]) => wentOn === 0 && stayed >= LEAST_VISITS && (1 - share) ** stayed < CHANCE,
    );
  }
}
