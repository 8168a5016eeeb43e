import type { ChangeRecord, LinkChangeRecord, ShapeChangeRecord, ShapeRecord } from "../records/structure.js";
import { binomialEvidence, LOG_ALPHA } from "../search/chance.js";
import type { Site } from "./site.js";

/** Bookmarks and open tabs keep a dead link in use, so up to this share of its old rate counts as never. */
const MOST_RELATIVE_RATE = 0.05;

type Change = ChangeRecord["change"];

/** The visits that did something in one period, and those that could have. */
interface Share {
  part: number;
  whole: number;
}

/** The links that visits took in `site` and next to never in `other`, though they saw the pages that hold them. */
export function linksOnlyIn(site: Site, other: Site, change: Change): LinkChangeRecord[] {
  const { links, visits } = site.pageToPage;
  const { names } = site.pages;
  const otherPage = Int32Array.from(names, (name) => other.forest.labelNumber(name));
  const otherVisits = (page: number): number =>
    otherPage[page] < 0 ? 0 : other.pageToPage.visits[otherPage[page]];
  const tested = [...links.support.view().keys()].filter(
    (link) => links.support.items[link] >= site.minVisits,
  );
  const byTarget = new Map<number, number[]>();
  for (const link of tested.sort((a, b) => links.support.items[b] - links.support.items[a])) {
    const [from, to] = [links.first.items[link], links.second.items[link]];
    const here = { part: links.support.items[link], whole: visits[from] };
    const there = {
      part: other.pageToPage.links.supportOf(otherPage[from], otherPage[to]),
      whole: otherVisits(from),
    };
    if (isOnlyHere(here, there, tested.length)) byTarget.set(to, [...(byTarget.get(to) ?? []), from]);
  }

  const here = visitsByTarget(site, byTarget);
  const inOther = [...byTarget].map(
    ([to, from]) => [otherPage[to], from.map((page) => otherPage[page])] as const,
  );
  const there = visitsByTarget(other, new Map(inOther));
  return Array.from(byTarget, ([to, from]) => ({
    type: "change",
    kind: "link",
    ...inOrder(change, here.get(to) ?? 0, there.get(otherPage[to]) ?? 0),
    from: from.map((page) => names[page]),
    to: names[to],
    otherVisits: otherVisits(to),
  }));
}

/** Those of a site's shapes that visits next to never passed through in `other`. */
export function shapesOnlyIn(
  site: Site,
  shapes: ShapeRecord[],
  other: Site,
  change: Change,
): ShapeChangeRecord[] {
  return shapes.flatMap((shape): ShapeChangeRecord[] => {
    const here = { part: shape.visits, whole: site.forest.size };
    const there = { part: visitsThrough(other, shape), whole: other.forest.size };
    if (!isOnlyHere(here, there, shapes.length)) return [];
    return [{ type: "change", kind: "shape", ...inOrder(change, here.part, there.part), shape }];
  });
}

function inOrder(
  change: Change,
  here: number,
  there: number,
): Pick<ChangeRecord, "change" | "before" | "after"> {
  return change === "came" ? { change, before: there, after: here } : { change, before: here, after: there };
}

/** With no change, each visit that did it would fall in a period in proportion to the visits that could have. */
function isOnlyHere(here: Share, there: Share, tests: number): boolean {
  if (there.whole === 0 || there.part / there.whole > (MOST_RELATIVE_RATE * here.part) / here.whole)
    return false;
  const evidence = binomialEvidence(
    here.part,
    here.part + there.part,
    here.whole / (here.whole + there.whole),
  );
  // Each period has its turn as `here`.
  return evidence > Math.log(2 * tests) - LOG_ALPHA;
}

/** For each target, the visits that reached it from one of its sources. */
function visitsByTarget(
  { forest: { label, parent } }: Site,
  sources: Map<number, number[]>,
): Map<number, number> {
  const visits = new Map<number, number>();
  const lastRoot = new Map<number, number>();
  for (let node = 0, root = 0; sources.size > 0 && node < parent.length; node++) {
    const to = label[node];
    if (parent[node] < 0) {
      root = node;
    } else if (sources.get(to)?.includes(label[parent[node]]) && lastRoot.get(to) !== root) {
      visits.set(to, (visits.get(to) ?? 0) + 1);
      lastRoot.set(to, root);
    }
  }
  return visits;
}

/**
 * The visits that took a link for each edge of a sequence or a loop, or two different links of another shape.
 * Any pages of the right types count, so that a shape is not new merely because its pages are.
 */
function visitsThrough(site: Site, { kind, vertices, edges }: ShapeRecord): number {
  const { label, parent, treeStart, size } = site.forest;
  const own = new Set(vertices);
  const isOwn = Uint8Array.from(site.pages.names, (name, page) =>
    Number(own.has(name) || own.has(site.typeName(page))),
  );
  const fits = (page: number, vertex: number): boolean =>
    site.pages.names[page] === vertices[vertex] || site.typeName(page) === vertices[vertex];
  const needsAll = kind === "sequence" || kind === "loop";
  const [links, taken] = [new Set<number>(), new Set<number>()];
  let visits = 0;
  for (let tree = 0; tree < size; tree++) {
    for (let node = treeStart[tree] + 1; node < treeStart[tree + 1]; node++) {
      if (!isOwn[label[node]] || !isOwn[label[parent[node]]]) continue;
      edges.forEach(([from, to], edge) => {
        if (!fits(label[parent[node]], from) || !fits(label[node], to)) return;
        links.add(site.linkTo(node));
        taken.add(edge);
      });
    }
    if (links.size === 0) continue;
    if (links.size > 1 && (!needsAll || taken.size === edges.length)) visits++;
    links.clear();
    taken.clear();
  }
  return visits;
}
