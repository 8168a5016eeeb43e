import type { VNode } from "preact";
import { capitalised, roughShare } from "../../io/phrase.js";
import { tellGoal } from "../words/goals.js";
import { useScope, useSegment } from "./scope.js";
import { Sentence } from "./text.js";
import { Sparkline } from "./trend.js";

/** Each goal in a line, with its trend. */
export function GoalList(): VNode {
  const scope = useScope();
  const { totals } = useSegment();
  return (
    <ul class="card rows goals">
      {scope.report.data.goals.map((goal, at) => (
        <li key={goal.goal}>
          <p>
            <a class="figure" href={scope.narrowed({ goal: goal.goal })}>
              {scope.report.count(totals.reached[at])}
            </a>{" "}
            <small>{roughShare(totals.reached[at] / totals.visits)}</small>
          </p>
          <p>
            <Sentence words={capitalised(tellGoal(goal))} />
          </p>
          <div>
            <Sparkline of={(from) => from.reaching(at)} />
          </div>
          <a class="scripted" href={scope.to({ view: "goals", details: { funnel: goal.goal } })}>
            By what way
          </a>
        </li>
      ))}
    </ul>
  );
}
