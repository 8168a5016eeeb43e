import { EventKind } from "../read/events.js";
import { Trait } from "../urls/places.js";
import type { Evidence } from "./evidence.js";

/** Views by page, on a server that ignores case. */
export type SpellingCounts = [page: string, views: number][];

const MOST_PAGES = 100_000;

/** Finds the pages that a server which ignores case was asked for in several spellings. */
export class SpellingSurvey {
  private readonly views = new Map<string, number>();

  get isFull(): boolean {
    return this.views.size >= MOST_PAGES;
  }

  add({ candidates }: Evidence): void {
    for (const { event } of candidates)
      if (event.traits & Trait.Caseless && event.kind === EventKind.View) this.count(event.url.page, 1);
  }

  private count(page: string, views: number): void {
    if (!this.isFull || this.views.has(page)) this.views.set(page, (this.views.get(page) ?? 0) + views);
  }

  toJSON(): SpellingCounts {
    return [...this.views];
  }

  merge(counts: SpellingCounts): void {
    for (const [page, views] of counts) this.count(page, views);
  }

  /** The commonest spelling of each such page. Of equally common ones, that with lower case first. */
  conclude(): string[] {
    const best = new Map<string, string>();
    const chosen = new Set<string>();
    for (const [page] of [...this.views].sort(([a, m], [b, n]) => n - m || (a < b ? 1 : -1))) {
      const known = best.get(page.toLowerCase());
      if (known) chosen.add(known);
      else best.set(page.toLowerCase(), page);
    }
    return [...chosen].sort();
  }
}
