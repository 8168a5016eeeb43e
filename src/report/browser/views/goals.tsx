import type { VNode } from "preact";
import { Breakdown } from "../../parts/breakdown.js";
import { EachSegment, Section } from "../../parts/layout.js";
import { MARKS_EXPLAINED } from "../../parts/rate.js";
import { useScope } from "../../parts/scope.js";
import { Trend } from "../../parts/trend.js";
import { nameOfGoal } from "../../words/goals.js";
import { Funnel } from "../draw/funnel.js";

const ROOM = 64;

/** One goal at a time: the ways to it, and who reaches it. */
export function GoalsView(): VNode {
  const scope = useScope();
  const { report } = scope;
  const { goals } = report.data;
  const at = Math.max(
    goals.findIndex(({ goal }) => goal === scope.detail("funnel")),
    0,
  );
  return (
    <>
      {goals.length > 1 && (
        <nav class="tabs" aria-label="Goals">
          {goals.map((goal, place) => (
            <a
              key={goal.goal}
              href={scope.withDetail("funnel", goal.goal)}
              aria-current={place === at ? "true" : undefined}
            >
              <b>{report.count(scope.segment?.totals.reached[place] ?? 0)}</b>{" "}
              <bdi>{report.shortName(nameOfGoal(goal), ROOM)}</bdi>
            </a>
          ))}
        </nav>
      )}
      <Section
        heading="The ways to the goal"
        stages={["outcomes"]}
        lead={
          <>
            Each box is a page on the way, with the share of all its visits that take the step drawn.{" "}
            <a href={scope.narrowed({ goal: goals[at].goal })}>Only the visits that reached it</a>
          </>
        }
      >
        <EachSegment>
          <Funnel goal={at} />
        </EachSegment>
      </Section>
      {(report.all?.totals.reached[at] ?? 0) > 0 && (
        <Section heading="Who reaches it" lead={MARKS_EXPLAINED}>
          <EachSegment>
            <div class="cards wide">
              {(["source", "device", "campaign", "landing"] as const).map((by) => (
                <Breakdown key={by} by={by} goal={at} />
              ))}
              <Trend of={(from) => from.reaching(at)} />
            </div>
          </EachSegment>
        </Section>
      )}
    </>
  );
}
