import { type SankeyNode, sankey, sankeyLinkHorizontal } from "d3-sankey";
import type { VNode } from "preact";
import type { Stop } from "../../../analysis/analysis.js";
import { findFlows } from "../../../analysis/flows.js";
import { roughShare } from "../../../io/phrase.js";
import { printable } from "../../../io/printable.js";
import { Card, Nothing } from "../../parts/layout.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { Diagram } from "./diagram.js";
import { px } from "./svg.js";

const HEADINGS = ["Landing page", "After one click", "After two clicks", "After three clicks"];
const OTHERS = "other pages";
const PITCH = 288;
const ROOM = 36;
const TOP = 40;
/** The height that a stop needs for its two lines, and that of the bands of the fullest column together. */
const GAP = 32;
const THICKNESS = 220;

type Node = Stop & { column: number };

/** The first clicks as a Sankey diagram. */
export function Flows(): VNode {
  const scope = useScope();
  const { report } = scope;
  const segment = useSegment();
  const flows = segment.remember("flows", () => findFlows(segment.visits.forest, segment.copies));
  if (flows.length < 2) return <Nothing>No visit went from one page to another.</Nothing>;
  // Visits that see one page have no band. On many sites they would make all bands hairs.
  const columns = flows.map((stops, column) => stops.map((stop): Node => ({ ...stop, column })));
  const links = columns
    .flat()
    .flatMap((source) =>
      source.onward.flatMap((value, at) =>
        value > 0 ? { source, target: columns[source.column + 1][at], value } : [],
      ),
    );
  const nodes = columns.flat().filter(({ column, visits, ended }) => column > 0 || ended < visits);
  const height = TOP + THICKNESS + GAP * Math.max(...columns.map(({ length }) => length));
  const graph = sankey<Node, object>()
    .nodeWidth(8)
    .nodePadding(GAP)
    .nodeAlign(({ column }) => column)
    .nodeSort(null)
    .extent([
      [1, TOP],
      [(columns.length - 1) * PITCH + 8, height - GAP / 2],
    ])({ nodes, links });
  const band = sankeyLinkHorizontal();
  const nameOf = ({ page }: Stop): string => printable(page ?? OTHERS);
  const colourOf = ({ page }: Stop): string => `c${page === undefined ? 0 : report.colour(page)}`;

  function drawStop(stop: SankeyNode<Node, object>, at: number): VNode {
    const { page, visits, ended, x0 = 0, x1 = 0, y0 = 0, y1 = 0 } = stop;
    const [x, y] = [px(x1 + 6), px((y0 + y1) / 2)];
    return (
      <a key={at} href={page === undefined ? undefined : scope.to({ page })} class={`stop ${colourOf(stop)}`}>
        <title>{nameOf(stop)}</title>
        <rect x={px(x0)} y={px(y0)} width={px(x1 - x0)} height={px(Math.max(y1 - y0, 2))} rx="2" />
        <text x={x} y={y - 3} class={page === undefined ? "detail" : undefined}>
          {page === undefined ? OTHERS : report.shortName(page, ROOM)}
        </text>
        <text x={x} y={y + 11} class="detail">
          {report.counted(visits)}
          {ended > 0 && ` · ${roughShare(ended / visits)} end here`}
        </text>
      </a>
    );
  }
  return (
    <Card>
      <Diagram width={columns.length * PITCH} height={height} about="Flows from the landing pages">
        {graph.links.map((link, at) => {
          const [source, target] = [link.source, link.target] as Node[];
          const rare = source.page === undefined || target.page === undefined;
          return (
            <a
              key={at}
              href={rare ? undefined : scope.narrowed({ journey: `${source.page} ${target.page} -1` })}
              tabIndex={-1}
            >
              <path
                class={`band ${colourOf(source)} ${rare ? "rare" : ""}`}
                d={band(link) ?? ""}
                stroke-width={px(Math.max(link.width ?? 0, 0.6))}
              >
                <title>{`${nameOf(source)} → ${nameOf(target)}: ${report.counted(link.value)}`}</title>
              </path>
            </a>
          );
        })}
        {columns.map((_, column) => (
          <text key={column} class="heading" x={column * PITCH} y="12">
            {HEADINGS[column]}
          </text>
        ))}
        {graph.nodes.map(drawStop)}
      </Diagram>
    </Card>
  );
}
