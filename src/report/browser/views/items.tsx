import type { VNode } from "preact";
import { counted } from "../../../io/numbers.js";
import { wildcardTest } from "../../../labels/wildcards.js";
import type { Drawing, Item } from "../../model/data.js";
import type { Segment } from "../../model/segment.js";
import { Nothing } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { Sentence } from "../../parts/text.js";
import { PageGraph } from "../draw/graph.js";

/** How many of a segment's visits an item is about, and what they did. */
function concerned(segment: Segment, { about }: Item): [visits: number, deed: string] | undefined {
  if (!about) return undefined;
  if ("tree" in about) return [segment.support(about.tree), about.deed];
  const requests = segment.visits[about.requests].filter(
    ({ visit, target }) => wildcardTest(about.target)(target) && segment.has(visit),
  );
  return [
    new Set(requests.map(({ visit }) => visit)).size,
    about.requests === "forms" ? "sent this form" : "met this error",
  ];
}

/** Findings of one kind, as rows or, if they have drawings, as cards. A segment keeps those that touch its visits. */
export function Items({ items }: { items: Item[] }): VNode {
  const scope = useScope();
  const { report, segment, isNarrowed } = scope;
  const shown = items
    .map((item) => ({ item, own: isNarrowed && segment ? concerned(segment, item) : undefined }))
    .filter(({ own }) => own?.[0] !== 0);
  if (shown.length === 0) return <Nothing>None of this touches these visits.</Nothing>;
  const drawn = items.some(({ graph }) => graph);
  return (
    <ul class={drawn ? "cards wide shapes" : "card rows items"}>
      {shown.map(({ item: { title, claim, evidence, graph, filter }, own }, at) => (
        <li key={at} class={drawn ? "card" : undefined}>
          <h3 class="topic">{title}</h3>
          <p>
            <Sentence words={claim} />
          </p>
          <p class="small">
            {isNarrowed && evidence.length > 0 && "Of all visits: "}
            <Sentence words={evidence} />{" "}
            {own && (
              <strong>
                In this segment, {report.counted(own[0])} {own[1]}.
              </strong>
            )}
            {filter && <a href={scope.to({ filter, versus: undefined })}>Only these visits</a>}
          </p>
          {graph && <Shape graph={graph} />}
        </li>
      ))}
    </ul>
  );
}

function Shape({ graph: { vertices, edges, directed } }: { graph: Drawing }): VNode {
  const most = Math.max(1, ...edges.map(({ visits = 0 }) => visits));
  return (
    <PageGraph
      boxes={vertices.map((page) => ({ page }))}
      arrows={edges.map(({ from, to, visits }) => ({
        from,
        to,
        thickness: visits ? 1.5 + (3 * visits) / most : undefined,
        tooltip: visits ? counted(visits, "visit") : undefined,
      }))}
      direction="TB"
      room={34}
      directed={directed}
      about="The pages and their links"
    />
  );
}
