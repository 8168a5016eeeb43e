import { type Arrival, arrivalsAt, goalTest } from "../compare/goal.js";
import { nodeOf } from "../compare/visit-facts.js";
import { groupBy } from "../labels/families.js";
import { WILDCARD } from "../labels/wildcards.js";
import type { GoalRecord, Rate, Segment } from "../records/outcome.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { type Cell, cellsOf, isExplained, isIn, ratesBy } from "./rates.js";
import { routesTo } from "./routes.js";
import { largestFirst, type Site } from "./site.js";

const MOST_FOUND = 8;
const MOST_COMPARED = 30;
const NEARLY_ALL = 0.8;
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
  stepTo?: string;
}

/** The forms that enough visits had accepted: the ends of funnels first, then their steps, then routine forms. */
export function findGoals(site: Site): Goal[] {
  const accepted = [...site.facts.forms].flatMap(([visit, forms]) =>
    [...groupBy(forms.filter(site.isAccepted), (form) => site.nameOf(form))].map(([name, sent]) => ({
      name,
      visit,
      node: nodeOf(site.forest, visit, sent[0]),
      times: sent.length,
      staysOnPage: sent.every(
        (form) => form.status < 300 && form.target === site.pageAt(nodeOf(site.forest, visit, form)),
      ),
    })),
  );
  const goals = largestFirst(groupBy(accepted, ({ name }) => name))
    .filter(([, arrivals]) => arrivals.length >= site.minSupport)
    .map(([name, arrivals]): Goal => {
      // Most visits send it several times, as they do the answers to a quiz.
      const isRepeated = 2 * arrivals.filter(({ times }) => times > 1).length > arrivals.length;
      // Every page of a type has it, and it shows the page again: it sorts or filters a list.
      const isControl = name.includes(WILDCARD) && arrivals.every(({ staysOnPage }) => staysOnPage);
      return { name, kind: "form", arrivals, routine: isRepeated || isControl || ROUTINE.test(name) };
    })
    .sort((a, b) => Number(a.routine) - Number(b.routine))
    .slice(0, MOST_COMPARED);
  const wins = goals.filter(({ routine }) => !routine);
  for (const [at, goal] of wins.entries())
    goal.stepTo = wins.slice(at + 1).findLast((later) => comesBefore(goal, later))?.name;
  const rank = ({ routine, stepTo }: Goal): number => (routine ? 2 : stepTo ? 1 : 0);
  return goals.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_FOUND);
}

/** Whether nearly all visits that reach one goal have reached the other on their way. */
function comesBefore(step: Goal, goal: Goal): boolean {
  const nodes = new Map(step.arrivals.map(({ visit, node }) => [visit, node]));
  const after = goal.arrivals.filter(({ visit, node }) => (nodes.get(visit) ?? node) < node);
  return after.length >= NEARLY_ALL * goal.arrivals.length;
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
      ...(goal.stepTo !== undefined && { stepTo: goal.stepTo }),
      pages: listed,
      ...(kind === "form" && formFacts(site, index, goal, pages)),
      ...routesTo(site, index, arrivals),
      splits: splitsOf(cells),
    };
  });
}

/** A campaign may differ only as its source does, and a device as the sources and campaigns that bring it. */
function splitsOf(cells: Cell[]): Rate[] {
  const splits = ratesBy(cells, ["source", "campaign", "device"], SPLIT.leastVisits, SPLIT.mostValues);
  const sure = splits.filter(({ significant }) => significant);
  return splits.map((rate) => {
    const { source, device } = rate.segment;
    if (!rate.significant || source !== undefined) return rate;
    const causes = sure.filter(({ segment }) => segment.source ?? (device && segment.campaign));
    const kindOf = (visit: Segment): string => causes.map(({ segment }) => isIn(segment, visit)).join();
    return isExplained(cells, rate.segment, kindOf) ? { ...rate, explained: true } : rate;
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
  const leads = !fits(leadsTo) && 2 * new Set(led.map(({ visit }) => visit)).size > arrivals.length;
  return { ...(leads && { leadsTo }), saw: saw.size, sent: senders.length };
}
