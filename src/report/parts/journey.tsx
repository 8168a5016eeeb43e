import type { VNode } from "preact";
import { formatSeconds } from "../../analysis/durations.js";
import { describeSegment } from "../../compare/dimensions.js";
import { portion } from "../../compare/portion.js";
import { counted } from "../../io/numbers.js";
import { roughShare } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import { foldRepeats, pathTo } from "../../journeys/shapes.js";
import { formatTree, parseTree } from "../../records/tree.js";
import type { ShownJourney } from "../model/data.js";
import type { Segment } from "../model/segment.js";
import { differs } from "../model/significance.js";
import { splitsOf } from "../model/splits.js";
import { tellChance } from "../words/trees.js";
import { Bar, Nothing } from "./layout.js";
import { useScope } from "./scope.js";
import { PageTree } from "./tree.js";
import { Sparkline } from "./trend.js";

/** A tree is not drawn past this many nodes. */
const MOST_COUNTED = 15;
const TRAITS_TRIED = 20;

/** The journeys that any of the segment's visits took. */
export function Journeys({ journeys, most }: { journeys: ShownJourney[]; most?: number }): VNode {
  const { segment, isNarrowed } = useScope();
  const taken = journeys.filter((journey) => !isNarrowed || segment?.support(journey.tree, journey));
  if (taken.length === 0) return <Nothing>None of these visits took one of the main journeys.</Nothing>;
  return (
    <div class="cards">
      {taken.slice(0, most).map((journey) => (
        <Journey key={journey.tree} journey={journey} />
      ))}
    </div>
  );
}

function Journey({ journey }: { journey: ShownJourney }): VNode {
  const scope = useScope();
  const { report, segment, isNarrowed } = scope;
  const { tree, copies } = foldRepeats(parseTree(journey.tree));
  const holding = (from: Segment): Segment => from.holding(journey.tree, journey);
  const takers = segment && holding(segment);
  const [support, total] =
    isNarrowed && takers ? [takers.size, segment.size] : [journey.support, journey.total];
  const reach =
    segment &&
    tree.labels
      .slice(0, MOST_COUNTED)
      .map((_, node) => segment.support(formatTree(pathTo(node, tree)), journey));
  return (
    <article class="card journey">
      <h3>
        <span class="figure">{roughShare(support / total)}</span>{" "}
        {isNarrowed ? report.counted(support) : counted(support, "visit")} did all of this
      </h3>
      <PageTree
        tree={tree}
        copies={copies}
        beside={(node) =>
          reach && (
            <span class="reach">
              {report.count(reach[node])}
              <Bar share={reach[node] / reach[0]} />
            </span>
          )
        }
      />
      <p class="small">
        {journey.expected !== undefined && !isNarrowed && (
          <>
            <b class="badge">Surprising</b> {tellChance(journey.expected)}{" "}
          </>
        )}
        {takers && tellTakers(takers, segment)}
        {journey.seconds !== undefined && !isNarrowed && ` It takes about ${formatSeconds(journey.seconds)}.`}
      </p>
      {takers && (
        <footer>
          <a class="scripted" href={scope.narrowed({ journey: journey.tree })}>
            Only these visits
          </a>
          <Sparkline of={holding} />
        </footer>
      )}
    </article>
  );
}

/** Who takes a journey more than others do, and how many of them reach a goal. */
function tellTakers(takers: Segment, segment: Segment): string {
  const others = segment.size - takers.size;
  const sentences = (["source", "device", "campaign"] as const).flatMap((by) => {
    for (const { value, visits } of splitsOf(takers, by).slice(0, 3)) {
      const rest = (splitsOf(segment, by).find((split) => split.value === value)?.visits ?? 0) - visits;
      if (differs([visits, takers.size], [rest, others], TRAITS_TRIED) <= 0) continue;
      const who = printable(describeSegment({ [by]: value }));
      return `${portion(visits, takers.size)} are visits ${who}, against ${roughShare(rest / others)} of the rest.`;
    }
    return [];
  });
  const { converted } = takers.totals;
  const outcome = converted > 0 ? [`${portion(converted, takers.size)} reached a goal.`] : [];
  return [...sentences.slice(0, 1), ...outcome].join(" ");
}
