import type { VNode } from "preact";
import { roughShare } from "../../../io/phrase.js";
import { type FunnelStep, funnelOf } from "../../model/funnel.js";
import { Bar, Nothing } from "../../parts/layout.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { Page, Sentence } from "../../parts/text.js";
import { tellGoal } from "../../words/goals.js";

/** A step at which more visits than this turn away stands out. */
const HEAVY_LOSS = 0.5;
/** The pixels of a stem that carries all the visits that reach the goal. */
const THICKEST = 14;

/** The ways to a goal, flowing together from the top. On a narrow screen they are a list, from the goal back. */
export function Funnel({ goal }: { goal: number }): VNode {
  const { report } = useScope();
  const segment = useSegment();
  const reached = segment.totals.reached[goal];
  if (reached === 0) return <Nothing>None of these visits reached this goal.</Nothing>;
  const steps = segment.remember(`funnel ${goal}`, () => funnelOf(report, segment, goal));
  const { visits, members } = segment.reaching(goal);
  const isPage = report.data.goals[goal].kind === "page";
  const landed = isPage
    ? members.filter((visit) => visits.goals[goal][visit] === visits.root(visit)).length
    : 0;
  return (
    <div class="card funnel">
      <div class="step goal">
        <p>
          <b class="figure">{report.count(reached)}</b> <Sentence words={tellGoal(report.data.goals[goal])} />
        </p>
        <p class="small">
          {roughShare(reached / segment.size)} of {report.counted(segment.size)}
          {landed > 0 && `, ${report.count(landed)} landing on it`}
        </p>
      </div>
      <Steps steps={steps} reached={reached} last />
    </div>
  );
}

function ways({ before }: FunnelStep): number {
  return Math.max(
    1,
    before.reduce((sum, step) => sum + ways(step), 0),
  );
}

interface StepsProps {
  steps: FunnelStep[];
  reached: number;
  /** They lead straight to the goal. */
  last?: boolean;
  /** They lie on one way of several, so those who turn away may take another. */
  branched?: boolean;
}

function Steps({ steps, reached, last, branched }: StepsProps): VNode | null {
  const { report } = useScope();
  if (steps.length === 0) return null;
  const isOnlyWay = !branched && steps.length === 1;
  return (
    <ul>
      {steps.map((step) => {
        const { page, through, began, saw, wentOn, before } = step;
        const elsewhere = through - began - before.reduce((sum, each) => sum + each.through, 0);
        const tone = isOnlyWay && wentOn < (1 - HEAVY_LOSS) * saw ? "warn" : "";
        return (
          <li
            key={page}
            style={`flex-grow:${ways(step)};--flow:${Math.round(2 + (THICKEST * through) / reached)}px`}
          >
            <div class={`step ${tone}`}>
              <p>
                <Page name={page} />
              </p>
              <p class="small">
                <b>{report.count(through)}</b> came this way
                {began > 0 &&
                  (began === through ? ", all landing here" : `, ${report.count(began)} landing here`)}
                {elsewhere > 0 && before.length > 0 && `, ${report.count(elsewhere)} from pages not drawn`}
              </p>
              <p class="onward">
                <b>{roughShare(wentOn / saw)}</b> of its {report.counted(saw)}{" "}
                {last ? "reach the goal" : "go on"}
                <Bar share={wentOn / saw} />
              </p>
            </div>
            <Steps steps={before} reached={reached} branched={!isOnlyWay} />
          </li>
        );
      })}
    </ul>
  );
}
