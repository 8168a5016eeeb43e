import { type Arrival, arrivalsAt, goalTest } from "../compare/goal.js";
import { nodeOf } from "../compare/visit-facts.js";
import { groupBy } from "../labels/families.js";
import type { GoalRecord } from "../records/outcome.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { cellsOf, ratesBy } from "./rates.js";
import { routesTo } from "./routes.js";
import { largestFirst, type Site } from "./site.js";

const MOST_FOUND = 8;
const PAGES_LISTED = 5;
const SPLIT = { leastVisits: 10, mostValues: 8 };

/** Forms that people send in order to use a site. They come after those that win it something. */
const ROUTINE =
  /(?:^|[/=_-])(?:log[-_]?(?:in|on|out)|sign[-_]?(?:in|out)|sessions?|auth|password|edit|settings|search|consent)(?:\.\w+)?(?:$|[/?&])/i;

export interface Goal {
  name: string;
  kind: GoalRecord["kind"];
  arrivals: Arrival[];
  routine?: boolean;
}

/** The forms that enough visits had accepted. */
export function findGoals(site: Site): Goal[] {
  const accepted = [...site.facts.forms].flatMap(([visit, forms]) =>
    [...groupBy(forms.filter(site.isAccepted), (form) => site.nameOf(form))].map(([name, [first]]) => ({
      name,
      visit,
      node: nodeOf(site.forest, visit, first),
    })),
  );
  return largestFirst(groupBy(accepted, ({ name }) => name))
    .filter(([, arrivals]) => arrivals.length >= site.minSupport)
    .map(([name, arrivals]): Goal => ({ name, kind: "form", arrivals, routine: ROUTINE.test(name) }))
    .sort((a, b) => Number(a.routine) - Number(b.routine))
    .slice(0, MOST_FOUND);
}

export function namedGoals(
  site: Site,
  names: readonly string[],
  onWarning?: (message: string) => void,
): Goal[] {
  return [...new Set(names)].map((name) => arrivalsAt(site, name, "form", onWarning));
}

export function goalRecords(site: Site, goals: Goal[]): GoalRecord[] {
  if (goals.length === 0) return [];
  const index = new TreeIndex(site.forest);
  return goals.map((goal) => {
    const { name, kind, arrivals } = goal;
    const reached = new Set(arrivals.map(({ visit }) => visit));
    const cells = cellsOf(site, (visit) => reached.has(visit));
    const pages = largestFirst(site.byPageOrType(arrivals, ({ node }) => site.pageAt(node))).map(
      ([page]) => page,
    );
    const listed = pages.slice(0, PAGES_LISTED);
    return {
      type: "goal",
      goal: name,
      kind,
      support: arrivals.length,
      total: site.forest.size,
      ...(goal.routine && { routine: true }),
      pages: listed,
      ...(kind === "form" && formFacts(site, index, goal, pages)),
      ...routesTo(site, index, arrivals),
      splits: ratesBy(cells, ["source", "campaign", "device"], SPLIT.leastVisits, SPLIT.mostValues),
    };
  });
}

function formFacts(site: Site, index: TreeIndex, goal: Goal, pages: string[]): Partial<GoalRecord> {
  const { name, arrivals } = goal;
  const fits = goalTest(name);
  const senders = [...site.facts.forms].filter(([, forms]) => forms.some(({ target }) => fits(target)));
  const saw = new Set(senders.map(([visit]) => visit));
  for (const page of pages)
    for (const visit of index.holders({ labels: [page], parents: [-1] })) saw.add(visit);
  const next = arrivals.flatMap(({ node, visit }) =>
    site.childrenOf(node).map((child) => ({ visit, child })),
  );
  const [[leadsTo, led] = ["", []]] = largestFirst(
    site.byPageOrType(next, ({ child }) => site.pageAt(child)),
  );
  const leads = 2 * new Set(led.map(({ visit }) => visit)).size > arrivals.length;
  return { ...(leads && { leadsTo }), saw: saw.size, sent: senders.length };
}
