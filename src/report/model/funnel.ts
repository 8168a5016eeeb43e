import { groupBy } from "../../labels/families.js";
import type { Report } from "./report.js";
import type { Segment } from "./segment.js";

/** A page on the way to a goal. The steps of a funnel are a tree that grows backwards from the goal. */
export interface FunnelStep {
  page: string;
  /** The visits that reached the goal by this page and all the steps after it. No visit counts for two ways. */
  through: number;
  /** Those of them that began here. */
  began: number;
  /** All the visits that saw the page, and those that took the next step from it. */
  saw: number;
  wentOn: number;
  before: FunnelStep[];
}

/** A step that may be drawn, with the node at which each of its visits was there. */
interface Candidate {
  page: string;
  nodes: number[];
  next?: FunnelStep;
  depth: number;
}

const MOST_WAYS = 4;
const MOST_DEPTH = 6;
/** A way that fewer of the goal's visits took is not drawn. */
const LEAST_SHARE = 0.06;
/** Pages of one type are drawn as one, unless one of them brings more than this share of their visits. */
const LEADING_SHARE = 0.6;

/** The last steps before a goal, each with the steps before it. */
export function funnelOf(report: Report, segment: Segment, goalAt: number): FunnelStep[] {
  const { forest, goals } = segment.visits;
  const goal = report.data.goals[goalAt];
  const reached = [...segment.reaching(goalAt).members].map((visit) => goals[goalAt][visit]);
  const parents = (nodes: number[]): number[] =>
    nodes.map((node) => forest.parent[node]).filter((node) => node >= 0);

  function candidates(nodes: number[], depth: number, next?: FunnelStep): Candidate[] {
    const byPage = groupBy(nodes, (node) => forest.labels[forest.label[node]]);
    const merged = [...groupBy(byPage, ([page]) => report.groupsOf(page)[0] ?? page)].flatMap(
      ([group, pages]) => {
        const all = pages.reduce((sum, [, own]) => sum + own.length, 0);
        const hasLeader = pages.some(([, own]) => own.length > LEADING_SHARE * all);
        return hasLeader ? pages : [[group, pages.flatMap(([, own]) => own)] as const];
      },
    );
    return merged.map(([page, nodes]) => ({ page, nodes, next, depth }));
  }

  function stepOf({ page, nodes, next }: Candidate): FunnelStep {
    const fits = segment.visits.labelsFitting(page);
    const target = next?.page ?? (goal.kind === "page" ? goal.goal : undefined);
    return {
      page,
      through: nodes.length,
      began: nodes.length - parents(nodes).length,
      saw: segment.support(page),
      wentOn:
        target === undefined
          ? reached.filter((node) => fits[forest.label[node]]).length
          : segment.support(`${page} ${target} -1`),
      before: [],
    };
  }

  const last: FunnelStep[] = [];
  const waiting = candidates(goal.kind === "form" ? reached : parents(reached), 1);
  for (let ways = 0; waiting.length > 0; ) {
    const best = waiting.sort((a, b) => b.nodes.length - a.nodes.length).shift() as Candidate;
    if (last.length > 0 && best.nodes.length < Math.max(2, LEAST_SHARE * reached.length)) break;
    const siblings = best.next?.before ?? last;
    if (siblings.length > 0 || !best.next) {
      if (ways === MOST_WAYS) continue;
      ways++;
    }
    const step = stepOf(best);
    siblings.push(step);
    if (best.depth < MOST_DEPTH)
      waiting.push(
        ...candidates(parents(best.nodes), best.depth + 1, step)
          .sort((a, b) => b.nodes.length - a.nodes.length)
          .slice(0, MOST_WAYS),
      );
  }
  return last;
}
