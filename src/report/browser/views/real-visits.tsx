import type { VNode } from "preact";
import { formatDays } from "../../../analysis/dates.js";
import { formatSeconds, secondsOfStep } from "../../../analysis/durations.js";
import { useSegment } from "../../parts/scope.js";
import { PageTree } from "../../parts/tree.js";
import { nameOfFilter } from "../../words/segments.js";

const SHOWN = 3;
/** Visits of these sizes show the most, and fit a card. */
const [LEAST_NODES, MOST_NODES] = [3, 12];

/** A few visits to a page, each with another tree, spread evenly over all. */
export function RealVisits({ page }: { page: string }): VNode {
  const segment = useSegment();
  const {
    copies,
    visits: { forest },
  } = segment;
  const trees = segment.visits.holders(page).filter((tree) => copies[tree] > 0);
  const sizeOf = (tree: number): number => forest.treeStart[tree + 1] - forest.treeStart[tree];
  const handy = trees.filter((tree) => sizeOf(tree) >= LEAST_NODES && sizeOf(tree) <= MOST_NODES);
  const from = handy.length >= SHOWN ? handy : trees;
  const count = Math.min(SHOWN, from.length);
  const picked = Array.from(
    { length: count },
    (_, at) => from[Math.floor(((at + 0.5) * from.length) / count)],
  );
  return (
    <div class="cards">
      {picked.map((tree) => (
        <Visit key={tree} visit={segment.membersOf([tree])[0]} page={page} />
      ))}
    </div>
  );
}

function Visit({ visit, page }: { visit: number; page: string }): VNode {
  const { visits } = useSegment();
  const root = visits.root(visit);
  const fits = visits.labelsFitting(page);
  const day = visits.day(visit);
  const traits = (["source", "campaign", "device"] as const).flatMap((trait) => {
    const { names, values } = visits.traits[trait];
    return values[visit] > 0 ? nameOfFilter(trait, names[values[visit] - 1]) : [];
  });
  const [forms, errors] = [visits.forms, visits.errors].map((all) =>
    all.filter((each) => each.visit === visit),
  );
  function beside(node: number): VNode {
    const seconds = secondsOfStep(visits.pageTime(visit, root + node));
    const error = errors.find((each) => each.node === root + node);
    return (
      <span class="reach">
        {forms.some((each) => each.node === root + node) && <b class="badge">form</b>}
        {error && <b class="badge warn">{error.status}</b>}
        {seconds !== undefined && formatSeconds(seconds)}
      </span>
    );
  }
  return (
    <article class="card">
      <h3>{[...(Number.isNaN(day) ? [] : [formatDays(day, day)]), ...traits].join(" · ") || "A visit"}</h3>
      <PageTree
        tree={visits.forest.tree(visits.treeOfVisit[visit])}
        beside={beside}
        marked={(node) => fits[visits.forest.label[root + node]] === 1}
      />
    </article>
  );
}
