import type { Arrival } from "../compare/goal.js";
import { toVisits } from "../compare/to-visits.js";
import type { Visits } from "../compare/visit-facts.js";
import { OptionTable } from "../options/table.js";
import { listOf, support, text } from "../options/values.js";
import type {
  BounceRecord,
  BrokenLinkRecord,
  GoalRecord,
  OutcomeRecord,
  RetryRecord,
  WrongTurnRecord,
} from "../records/outcome.js";
import { type Support, supportCount } from "../search/support.js";
import type { Trees } from "../trees/to-forest.js";
import { findBounces } from "./bounces.js";
import { findBrokenLinks, findRetries } from "./failures.js";
import { findGoals, type Goal, goalRecords, namedGoals } from "./goals.js";
import { Site } from "./site.js";
import { findWrongTurns } from "./wrong-turns.js";

/** For `outcomes`. */
export interface OutcomesOptions {
  /** Targets of forms, or pages, in which `*` is a wildcard. By default the goals are the forms that were accepted. */
  goals?: readonly string[];
  /** A goal that is found, or a form that is sent again, needs this many visits. Default: 3, or 1 under 100 visits. */
  minSupport?: Support;
  onWarning?: (message: string) => void;
}

/** How visits turn out. Each list has the most important first, and iterating gives the records of all. */
export interface Outcomes extends Iterable<OutcomeRecord> {
  /** The number of visits. */
  readonly total: number;
  readonly goals: GoalRecord[];
  readonly bounces: BounceRecord[];
  readonly brokenLinks: BrokenLinkRecord[];
  readonly retries: RetryRecord[];
  readonly wrongTurns: WrongTurnRecord[];
  /** @internal For each of `goals`, where each visit reached it. */
  readonly arrivals: Arrival[][];
}

export const OUTCOMES_OPTIONS = new OptionTable<OutcomesOptions>({
  "Which outcomes:": {
    goals: {
      key: "goal",
      value: listOf(text("pattern")),
      help: "a form's target or a page, where * is a wildcard; default: the forms that the site accepted",
    },
    minSupport: { value: support, help: "the visits that a goal or a failing form needs; default: 3" },
  },
});

/**
 * Finds what visits achieve and where they are lost: goals with their routes and splits, segments that leave at once,
 * broken links, forms that are sent again, and wrong turns. It needs session records, since trees alone hold few of these.
 *
 * @example
 * const { goals, bounces } = await outcomes(ingest("access.log"));
 * for (const { goal, support, dropOut } of goals) console.log(goal, support, dropOut?.page);
 */
export async function outcomes(sessions: Trees, given: OutcomesOptions = {}): Promise<Outcomes> {
  const options = OUTCOMES_OPTIONS.accept(given);
  return findOutcomes(await toVisits(sessions, options), options);
}

/** `outcomes`, for visits that are already collected and options that are already checked. */
export function findOutcomes(visits: Visits, options: OutcomesOptions = {}): Outcomes {
  const total = visits.forest.size;
  const site = new Site(
    visits,
    Math.max(1, supportCount(options.minSupport ?? (total < 100 ? 1 : 3), total)),
  );
  const goals = options.goals?.length ? namedGoals(site, options.goals, options.onWarning) : findGoals(site);
  const found = {
    goals: goalRecords(site, goals),
    bounces: findBounces(site, conversions(goals)),
    brokenLinks: findBrokenLinks(site),
    retries: findRetries(site),
    wrongTurns: findWrongTurns(site),
  };
  return {
    total,
    ...found,
    arrivals: goals.map(({ arrivals }) => arrivals),
    [Symbol.iterator]: () => Object.values<OutcomeRecord[]>(found).flat().values(),
  };
}

/** The visits that reach a goal which is not routine, if there is one. */
function conversions(goals: Goal[]): number[] | undefined {
  const wins = goals.filter(({ routine }) => !routine);
  if (wins.length === 0) return undefined;
  return [...new Set(wins.flatMap(({ arrivals }) => arrivals.map(({ visit }) => visit)))];
}
