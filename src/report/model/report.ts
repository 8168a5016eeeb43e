import { unpackForest } from "../../analysis/packed-forest.js";
import { counted, formatCount } from "../../io/numbers.js";
import { WILDCARD, wildcardTest } from "../../labels/wildcards.js";
import { dayNumber } from "../../logs/calendar.js";
import { sectionOf } from "../../site/section-of.js";
import type { Forest } from "../../trees/forest.js";
import type { MatchMode } from "../../trees/match/tree-index.js";
import type { ReportData } from "./data.js";
import { Segment } from "./segment.js";
import { type ShortName, shortNames } from "./short-names.js";
import { FILTERS, type Filter, type FilterName } from "./state.js";
import { cached } from "./top.js";
import { Visits } from "./visits.js";

/** Segments are forgotten past this many. */
const REMEMBERED = 24;

/** The first and the last day of `2025-03-06` or `2025-03-03..2025-03-06`. */
export function daysOfFilter(value: string): [first: number, last: number] {
  const [first, last = first] = value.split("..").map(dayNumber);
  return [first, last];
}

/** The data of a report, ready to be asked. It works alike in Node and in the browser. */
export class Report {
  readonly data: ReportData;
  /** Absent where the input held no visits. */
  readonly all?: Segment;
  readonly shortName: ShortName;
  /** How many visits each one that the page carries stands for. */
  readonly scale: number;
  private readonly segments = new Map<string, Segment>();
  private readonly groupTests: ((page: string) => boolean)[];
  private unpackedPatterns?: Forest;

  constructor(data: ReportData) {
    this.data = data;
    this.groupTests = data.groups.map(wildcardTest);
    this.all = data.visits && new Segment(new Visits(data.visits));
    this.scale = this.all?.size ? data.total / this.all.size : 1;
    this.shortName = shortNames(() => [...this.labels, ...data.groups, ...(data.visits?.targets ?? [])]);
  }

  get labels(): string[] {
    return this.all?.visits.forest.labels ?? this.data.site?.pages.map(({ page }) => page) ?? [];
  }

  /** Bare trees have no times, sources or devices. */
  get hasAudience(): boolean {
    const { days = 0, traits = {} } = this.data.visits ?? {};
    return days > 0 || Object.values<{ names: string[] }>(traits).some(({ names }) => names.length > 0);
  }

  get patterns(): Forest | undefined {
    this.unpackedPatterns ??= this.data.patterns && unpackForest(this.data.patterns.trees);
    return this.unpackedPatterns;
  }

  /** A number of the visits that the page carries, as one of all visits. */
  count(visits: number): string {
    return formatCount(Math.round(visits * this.scale));
  }

  counted(visits: number, noun = "visit"): string {
    return counted(Math.round(visits * this.scale), noun);
  }

  /** The number of a page's colour, which is that of its section. */
  colour(page: string): number {
    return this.data.coloured.indexOf(sectionOf(page)) + 1;
  }

  /** The page types and the sections that a page is of, the narrowest first. */
  groupsOf(page: string): string[] {
    return page.includes(WILDCARD) ? [] : this.data.groups.filter((_, at) => this.groupTests[at](page));
  }

  /** Patterns that were mined as ordered or embedded are counted that way. */
  modeOf(tree: string): MatchMode {
    return this.data.journeys.find((journey) => journey.tree === tree) ?? {};
  }

  /** The visits that pass a filter or, with `others`, those that do not. */
  segment(filter: Filter, others = false): Segment | undefined {
    const { all, segments } = this;
    if (!all) return undefined;
    if (segments.size > REMEMBERED) segments.clear();
    const chosen = FILTERS.filter((name) => filter[name] !== undefined);
    const key = JSON.stringify(chosen.map((name) => [name, filter[name]]));
    const segment = cached(segments, key, () =>
      chosen.reduce((from, name) => this.narrow(from, name, filter[name] as string), all),
    );
    return others ? cached(segments, `not ${key}`, () => all.where((visit) => !segment.has(visit))) : segment;
  }

  private narrow(segment: Segment, name: FilterName, value: string): Segment {
    const { visits } = segment;
    if (name === "journey") return segment.holding(value, this.modeOf(value));
    if (name === "goal") return segment.reaching(this.data.goals.findIndex(({ goal }) => goal === value));
    if (name === "landing") {
      const fits = visits.labelsFitting(value);
      return segment.where((visit) => fits[visits.forest.label[visits.root(visit)]] === 1);
    }
    if (name === "day") {
      const [first, last] = daysOfFilter(value);
      return segment.where((visit) => visits.day(visit) >= first && visits.day(visit) <= last);
    }
    const { names, values } = visits.traits[name];
    const wanted = names.indexOf(value) + 1 || -1;
    return segment.where((visit) => values[visit] === wanted);
  }
}
