// Which query parameters name pages, as `id` does in `/index.php?id=7`.

import { EventKind } from "../read/events.js";
import { hashText } from "../read/hash.js";
import { pathOf, Trait } from "../urls/places.js";
import { mayNamePage, PHRASE, SEARCH, valuesOf } from "../urls/queries.js";
import { addCounts } from "./counts.js";
import type { Candidate, Evidence } from "./evidence.js";
import { Sketch, type SketchCounts } from "./sketch.js";
import { pathKindOf } from "./url-kinds.js";

/** A parameter that names pages, with the evidence. */
export interface PageParameter {
  path: string;
  name: string;
  /** The activities that asked for it, and those of them that went from one value to another. */
  carried: number;
  changed: number;
}

/** Counts of activities, for one parameter of one path. */
interface Uses {
  carried: number;
  changed: number;
  linked: number;
  phrases: number;
}

interface PathCounts {
  isScript: boolean;
  uses: Map<string, Uses>;
  /** Activities by outline. Of many outlines it keeps those with the least hashes, so the sample is the same in any order. */
  outlines: Map<string, number>;
}

export interface QueryCounts {
  paths: [path: string, isScript: boolean, uses: [string, Uses][], outlines: [string, number][]][];
  viewers: SketchCounts;
}

const MOST_PATHS = 5_000;
const MOST_NAMES = 64;
const SAMPLED_OUTLINES = 256;
const LEAST_ACTIVITIES = 5;

export class QuerySurvey {
  private readonly paths = new Map<string, PathCounts>();
  /** Activities by path. */
  private readonly viewers = new Sketch(1);

  /** Takes the activities that look like people's. */
  add({ candidates }: Evidence): void {
    const counted = new Set<number>();
    let withValues: Map<string, Candidate[]> | undefined;
    for (const candidate of candidates) {
      const { event, automatic, namedBy } = candidate;
      if (event.kind !== EventKind.View || (!namedBy && (automatic || event.traits & Trait.Image))) continue;
      const { key } = pathKindOf(event.url);
      if (!counted.has(key)) this.viewers.add(key, 0);
      counted.add(key);
      if (!event.url.outline.includes("=")) continue;
      withValues ??= new Map();
      const path = pathOf(event.url);
      if (!withValues.get(path)?.push(candidate)) withValues.set(path, [candidate]);
    }
    for (const views of withValues?.values() ?? []) this.addViews(pathKindOf(views[0].event.url).text, views);
  }

  private addViews(path: string, views: Candidate[]): void {
    const counts = this.countsOf(path);
    if (!counts) return;
    counts.isScript ||= views.some(({ event }) => event.traits & Trait.Script);
    const seen = new Map<string, { values: Set<string>; linked: boolean }>();
    const outlines = new Set<string>();
    for (const { event, parent } of views) {
      const pairs = valuesOf(event.url.outline).filter(([name]) => mayNamePage(name));
      if (pairs.length > 0) outlines.add(pairs.map((pair) => pair.join("=")).join("&"));
      for (const [name, value] of pairs) {
        const use = seen.get(name) ?? { values: new Set(), linked: false };
        use.values.add(value);
        use.linked ||= parent !== undefined;
        seen.set(name, use);
      }
    }
    for (const [name, { values, linked }] of seen) {
      const phrases = Number(values.has(PHRASE));
      addUses(counts, name, {
        carried: 1,
        changed: Number(values.size > 1),
        linked: Number(linked),
        phrases,
      });
    }
    for (const outline of outlines) addOutline(counts, outline, 1);
  }

  private countsOf(path: string): PathCounts | undefined {
    if (!this.paths.has(path) && this.paths.size < MOST_PATHS)
      this.paths.set(path, { isScript: false, uses: new Map(), outlines: new Map() });
    return this.paths.get(path);
  }

  toJSON(): QueryCounts {
    return {
      paths: [...this.paths].map(([path, { isScript, uses, outlines }]) => [
        path,
        isScript,
        [...uses],
        [...outlines],
      ]),
      viewers: this.viewers.toJSON(),
    };
  }

  merge({ paths, viewers }: QueryCounts): void {
    this.viewers.merge(viewers);
    for (const [path, isScript, uses, outlines] of paths) {
      const counts = this.countsOf(path);
      if (!counts) continue;
      counts.isScript ||= isScript;
      for (const [name, more] of uses) addUses(counts, name, more);
      for (const [outline, activities] of outlines) addOutline(counts, outline, activities);
    }
  }

  conclude(): PageParameter[] {
    return [...this.paths.keys()].sort().flatMap((path) => {
      const counts = this.paths.get(path) as PathCounts;
      if (SEARCH.test(path)) return [];
      trim(counts);
      const sample = [...counts.outlines].map(([outline, activities]) => ({
        values: new Map(valuesOf(outline)),
        activities,
      }));
      const [viewers] = this.viewers.estimate(hashText(path));
      const names = [...counts.uses.keys()]
        .sort()
        .filter((name) => namesPages(name, counts, sample, viewers, path === "/"));
      return withoutImplied(names, counts, sample).map((name) => {
        const { carried, changed } = counts.uses.get(name) as Uses;
        return { path, name, carried, changed };
      });
    });
  }
}

function addUses({ uses }: PathCounts, name: string, more: Uses): void {
  const sum = uses.get(name);
  if (sum) addCounts(sum, more);
  else if (uses.size < MOST_NAMES) uses.set(name, { ...more });
}

function addOutline(counts: PathCounts, outline: string, activities: number): void {
  counts.outlines.set(outline, (counts.outlines.get(outline) ?? 0) + activities);
  if (counts.outlines.size > 2 * SAMPLED_OUTLINES) trim(counts);
}

function trim(counts: PathCounts): void {
  if (counts.outlines.size <= SAMPLED_OUTLINES) return;
  const hashed = [...counts.outlines].map((entry) => ({ entry, hash: hashText(entry[0]) }));
  hashed.sort((a, b) => a.hash - b.hash);
  counts.outlines = new Map(hashed.slice(0, SAMPLED_OUTLINES).map(({ entry }) => entry));
}

type Sample = { values: Map<string, string>; activities: number }[];

function namesPages(
  name: string,
  { isScript, uses }: PathCounts,
  sample: Sample,
  viewers: number,
  isHome: boolean,
): boolean {
  const { carried, changed, linked, phrases } = uses.get(name) as Uses;
  const byValue = new Map<string, number>();
  for (const { values, activities } of sample) {
    const value = values.get(name);
    if (value !== undefined) byValue.set(value, (byValue.get(value) ?? 0) + activities);
  }
  if (carried < LEAST_ACTIVITIES || byValue.size < 2 || phrases * 20 > carried) return false;
  // Drupal's `q` and ThinkPHP's `s` hold a path, and everybody else's a search.
  if (
    (name === "q" || name === "s") &&
    [...byValue.keys()].filter((value) => value.includes("/")).length * 3 < byValue.size
  )
    return false;
  const counts = [...byValue.values()];
  // A person's id stays the same through a visit, and no other visit has it.
  const isShared =
    byValue.size * 3 <=
    2 *
      Math.min(
        carried,
        counts.reduce((a, b) => a + b),
      );
  const isChanged = changed >= 2 && changed * 20 >= carried;
  if (!isShared && !isChanged) return false;
  const isRequired = carried >= 0.8 * viewers;
  if (isScript && isRequired) return true;
  // The home page may hide a script, but what only outsiders bring to it is a campaign.
  if (isScript || isHome) return isChanged || linked * 2 >= carried;
  // On a path that names its page, parameters mostly filter it, unless the path is nothing without one.
  const isAlone = [...uses].every(([other, use]) => other === name || use.carried * 2 < carried);
  return isRequired && isAlone && linked * 2 >= carried;
}

/** Leaves out the numbers that the other parameters settle, such as the menu item in Joomla's links, rarest first. */
function withoutImplied(names: string[], { uses }: PathCounts, sample: Sample): string[] {
  const distinct = (name: string): number => new Set(sample.map(({ values }) => values.get(name))).size;
  const activitiesWith = (name: string, shape: RegExp): number =>
    sample.reduce(
      (sum, { values, activities }) => sum + (shape.test(values.get(name) ?? "") ? activities : 0),
      0,
    );
  const isNumeric = (name: string): boolean =>
    activitiesWith(name, /^\d+$/) >= 0.8 * activitiesWith(name, /./);
  const carried = (name: string): number => uses.get(name)?.carried ?? 0;
  let kept = names;
  for (const name of names
    .filter(isNumeric)
    .sort((a, b) => distinct(a) - distinct(b) || carried(a) - carried(b))) {
    const others = kept.filter((other) => other !== name);
    if (isSettledBy(name, others, sample)) kept = others;
  }
  return kept;
}

/** Whether nearly all views that are alike in the other parameters have one value for this one, where they have any. */
function isSettledBy(name: string, others: string[], sample: Sample): boolean {
  const groups = new Map<string, Map<string, number>>();
  for (const { values, activities } of sample) {
    const value = values.get(name);
    if (value === undefined) continue;
    const key = others.map((other) => values.get(other) ?? "").join("");
    const group = groups.get(key) ?? new Map<string, number>();
    groups.set(key, group.set(value, (group.get(value) ?? 0) + activities));
  }
  let [all, settled] = [0, 0];
  for (const [key, group] of groups) {
    for (const activities of group.values()) all += activities;
    if (key !== "") settled += Math.max(...group.values());
  }
  return settled >= 0.85 * all;
}
