import type { VNode } from "preact";
import { counted } from "../../../io/numbers.js";
import type { PageRecord, StepRecord } from "../../../records/site.js";
import { labelsWith, pageCounts } from "../../model/page-counts.js";
import type { Segment } from "../../model/segment.js";
import { top } from "../../model/top.js";
import { Card, Nothing } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { type Arrow, PageGraph } from "./graph.js";

const MAPPED_PAGES = 30;
const PAGES_CONSIDERED = 80;
/** More layers would not fit side by side. */
const MOST_LAYERS = 6;
/** One hub must not take up the whole map. */
const MOST_STEPS_FROM_PAGE = 8;
/** A step with less than this share of the busiest one's visits is not drawn. */
const LEAST_SHARE = 0.02;
/** Steps other than the main way to each page. */
const SIDE_STEPS = 6;
/** What the labels of all layers share. */
const CHARACTERS_ACROSS = 126;
/** A page where this many times more visits begin than any one step brings is a start of its own. */
const MOSTLY_ENTERED = 3;

type Step = Omit<StepRecord, "type">;

/** Both lists have the most visited first. */
interface Site {
  pages: Pick<PageRecord, "page" | "entries">[];
  steps: Step[];
}

interface Skeleton {
  main: Step[];
  side: Step[];
  layers: number;
}

export function SiteMap(): VNode {
  const { report, segment } = useScope();
  const site = segment ? busiestPart(segment) : (report.data.site ?? { pages: [], steps: [] });
  const { main, side, layers } = chooseSteps(site);
  if (main.length === 0) return <Nothing>No visit went from one page to another.</Nothing>;
  const linked = new Set(main.flatMap(({ from, to }) => [from, to]));
  const reached = new Set(main.map(({ to }) => to));
  const boxes = site.pages
    .filter(({ page }) => linked.has(page))
    .map(({ page, entries }) => ({
      page,
      detail: entries && !reached.has(page) ? `${report.count(entries)} begin here` : undefined,
    }));
  const place = new Map(boxes.map(({ page }, at) => [page, at]));
  const arrows = [...side, ...main].map(
    (step): Arrow => ({
      from: place.get(step.from) as number,
      to: place.get(step.to) as number,
      thickness: 1 + 5 * (step.count / Math.max(main[0].count, 1)),
      weight: side.includes(step) ? 1 : 4,
      kind: side.includes(step) ? "across" : undefined,
      tooltip: `${step.from} → ${step.to}: ${report.counted(step.count)}`,
    }),
  );
  return (
    <Card>
      <PageGraph
        boxes={boxes}
        arrows={arrows}
        direction="LR"
        room={Math.floor(CHARACTERS_ACROSS / Math.max(layers, 4))}
        about={`A map of ${counted(boxes.length, "page")} and the main steps between them`}
      />
    </Card>
  );
}

/** The busiest pages of a segment, and the steps among them. */
function busiestPart(segment: Segment): Site {
  const { labels, label, parent, treeStart, size } = segment.visits.forest;
  const { visits, bounces, entries } = pageCounts(segment);
  const busiest = top(labelsWith(visits), PAGES_CONSIDERED, (page) => visits[page] - bounces[page]);
  const places = new Int32Array(labels.length).fill(-1);
  for (const [place, page] of busiest.entries()) places[page] = place;
  const [counts, seenIn] = [0, -1].map((start) => new Int32Array(PAGES_CONSIDERED ** 2).fill(start));
  const { copies } = segment;
  for (let tree = 0; tree < size; tree++) {
    if (copies[tree] === 0) continue;
    for (let node = treeStart[tree] + 1; node < treeStart[tree + 1]; node++) {
      const from = places[label[parent[node]]];
      const step = from * PAGES_CONSIDERED + places[label[node]];
      if (from < 0 || places[label[node]] < 0 || seenIn[step] === tree) continue;
      counts[step] += copies[tree];
      seenIn[step] = tree;
    }
  }
  const pages = busiest.map((page) => ({ page: labels[page], entries: entries[page] }));
  const steps = labelsWith(counts).map((step) => ({
    from: pages[Math.floor(step / PAGES_CONSIDERED)].page,
    to: pages[step % PAGES_CONSIDERED].page,
    count: counts[step],
  }));
  return { pages, steps: steps.sort((a, b) => b.count - a.count) };
}

/**
 * All steps would be a tangle. This takes the busiest step into each page that keeps the map a shallow forest, for
 * the busiest pages, and then a few busy steps across it.
 */
function chooseSteps({ pages, steps }: Site): Skeleton {
  const entries = new Map(pages.map(({ page, entries = 0 }) => [page, entries]));
  const parents = new Map<string, string>();
  const mapped = new Set<string>();
  const wayUp = (page: string | undefined): string[] =>
    page === undefined ? [] : [page, ...wayUp(parents.get(page))];
  const layers = (): number => Math.max(0, ...[...parents.keys()].map((page) => wayUp(page).length));
  const main: Step[] = [];
  for (const step of steps) {
    const { from, to, count } = step;
    if (parents.has(to) || (main.length > 0 && (entries.get(to) ?? 0) > MOSTLY_ENTERED * count)) continue;
    if (count < LEAST_SHARE * steps[0].count) break;
    const added = Number(!mapped.has(from)) + Number(!mapped.has(to));
    if (mapped.size + added > MAPPED_PAGES) continue;
    if (wayUp(from).includes(to)) continue;
    if (main.filter((other) => other.from === from).length >= MOST_STEPS_FROM_PAGE) continue;
    parents.set(to, from);
    if (layers() > MOST_LAYERS) {
      parents.delete(to);
      continue;
    }
    mapped.add(from).add(to);
    main.push(step);
  }
  // Only steps to a later layer, since any other would push pages along and widen the map.
  const side = steps.filter(
    ({ from, to, count }) =>
      count >= (main.at(-1)?.count ?? 0) &&
      mapped.has(from) &&
      parents.get(to) !== from &&
      wayUp(to).length === wayUp(from).length + 1,
  );
  return { main, side: side.slice(0, SIDE_STEPS), layers: layers() };
}
