import type { Analysis } from "../../../analysis/analysis.js";
import { unpack } from "../../../analysis/packed.js";
import { describeSegment } from "../../../compare/dimensions.js";
import { countedPortion } from "../../../compare/portion.js";
import { counted, formatCount } from "../../../io/numbers.js";
import { listed, page, phrase, roughShare } from "../../../io/phrase.js";
import type { GoalRecord } from "../../../records/outcome.js";
import type { StepRecord } from "../../../records/site.js";
import type { Finding } from "../../model/data.js";
import { tellGoal } from "../../words/goals.js";
import { nameOfValue } from "../../words/segments.js";

const GOALS_NAMED = 3;
/** A device lags if it reaches a goal at less than this share of the others' rate. */
const LAGGING = 0.6;
/** The steps of a process are taken by most visits. People drop off where one among them is taken by few. */
const DROP_OFF = { most: 0.7, few: 0.5, visits: 30 };

function winsOf({ outcomes = [] }: Analysis): GoalRecord[] {
  return outcomes.filter((record) => record.type === "goal").filter(({ routine }) => !routine);
}

/** The visits that reached any of some goals, by default of all that are no routine. */
export function convertedOf(analysis: Analysis, wanted = winsOf(analysis)): number {
  const { total, visits, outcomes = [] } = analysis;
  if (!visits?.quarters.length) return 0;
  const records = outcomes.filter((record) => record.type === "goal");
  const goals = visits.goals.filter((_, at) => wanted.includes(records[at]));
  const converted = new Set(
    goals.flatMap(({ arrivals }) => [...unpack(arrivals).filter((_, at) => at % 2 === 0)]),
  );
  return Math.round((converted.size * total) / visits.quarters.length);
}

/** The ends of funnels alone count, or a filled cart would pass for a sale. */
export function goalFinding(analysis: Analysis): Finding | undefined {
  const wins = winsOf(analysis);
  const goals = wins.filter(({ stepTo }) => stepTo === undefined);
  if (goals.length === 0) return undefined;
  const [{ goal, support, total, saw = 0 }] = goals;
  const converted = goals.length > 1 ? convertedOf(analysis, goals) : support;
  const step = wins.find(({ stepTo }) => stepTo === goal);
  const ofThose = step
    ? phrase`, against ${formatCount(step.support)} that ${tellGoal(step)}`
    : saw > support
      ? `, of ${formatCount(saw)} that saw it`
      : "";
  const each = goals
    .slice(0, GOALS_NAMED)
    .map((goal) => phrase`${formatCount(goal.support)} ${tellGoal(goal)}`);
  return {
    topic: goals.length > 1 ? "Goals" : "Goal",
    figure: `${formatCount(converted)} reached ${goals.length > 1 ? "a goal" : "it"}`,
    words:
      goals.length > 1
        ? phrase`Of ${counted(total, "visit")}, ${listed(each)}.`
        : phrase`${counted(support, "visit")} (${roughShare(support / total)}) ${tellGoal(goals[0])}${ofThose}.`,
    link: { view: "goals" },
    tone: converted > 0 ? "up" : "warn",
  };
}

/** A device on which a goal is reached far less often, which points to a fault. Sources differ by their nature. */
export function laggardFinding(analysis: Analysis): Finding | undefined {
  for (const goal of winsOf(analysis)) {
    for (const { segment, count, visits, otherCount, otherVisits, significant, explained } of goal.splits) {
      const [own, others] = [count / visits, otherCount / otherVisits];
      if (!significant || explained || (segment.device ?? "desktop") === "desktop" || own > LAGGING * others)
        continue;
      return {
        topic: `${nameOfValue("device", segment.device as string)}s do worse`,
        figure: `${roughShare(own)} against ${roughShare(others)}`,
        words: phrase`${countedPortion(count, visits)} visits ${describeSegment(segment)} ${tellGoal(goal)}, against ${roughShare(others)} of the others.`,
        link: { view: "goals", filter: segment, versus: {}, details: { funnel: goal.goal } },
        tone: "warn",
      };
    }
  }
  return undefined;
}

/** The step that loses the most visits in the middle of a process, such as a checkout. */
export function dropOffFinding(analysis: Analysis): Finding | undefined {
  const busy = analysis.pages.filter(({ visits }) => visits >= DROP_OFF.visits / 2);
  const visitsOf = new Map(busy.map(({ page, visits }) => [page, visits]));
  const onward = new Map<string, StepRecord[]>(busy.map(({ page }) => [page, []]));
  for (const step of analysis.steps) onward.get(step.from)?.push(step);
  const isTakenByMost = (step?: StepRecord): boolean =>
    step !== undefined && step.count >= DROP_OFF.most * (visitsOf.get(step.from) ?? Infinity);
  const clicksIn = (steps: StepRecord[] = []): number => steps.reduce((sum, { count }) => sum + count, 0);
  const goalPages = new Set(winsOf(analysis).flatMap(({ pages }) => pages));

  const [worst] = analysis.steps
    .filter((step) => step.count >= DROP_OFF.visits && isTakenByMost(step))
    // Of pages that are opened side by side, each loses visits to the others.
    .filter(({ from, count }) => count >= DROP_OFF.most * clicksIn(onward.get(from)))
    .flatMap(({ to: from }) => {
      const [came, steps] = [visitsOf.get(from) ?? 0, onward.get(from) ?? []];
      // Those who took another link from there were not lost, and after the last step all may go.
      if (steps.length === 0 || clicksIn(steps) > DROP_OFF.few * came) return [];
      const [{ to, count: went }] = steps;
      return goalPages.has(to) || isTakenByMost(onward.get(to)?.[0]) ? { from, to, came, went } : [];
    })
    .sort((a, b) => b.came - b.went - (a.came - a.went));
  if (!worst) return undefined;
  const { from, to, came, went } = worst;
  return {
    topic: "Drop-off",
    figure: `${roughShare(1 - went / came)} stop short`,
    words: phrase`Of ${counted(came, "visit")} that got to ${page(from)}, only ${formatCount(went)} went on to ${page(to)}.`,
    link: { page: from },
    tone: "warn",
  };
}
