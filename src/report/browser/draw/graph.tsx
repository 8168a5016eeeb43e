import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import type { VNode } from "preact";
import { printable } from "../../../io/printable.js";
import { useScope } from "../../parts/scope.js";
import { Diagram } from "./diagram.js";
import { HEAD, loop, type Place, type Route, route } from "./route.js";
import { px, textWidth } from "./svg.js";

export interface Box {
  page: string;
  /** A smaller second line. */
  detail?: string;
}

export interface Arrow {
  from: number;
  to: number;
  kind?: "across";
  thickness?: number;
  /** How hard the layout tries to keep it short and straight. */
  weight?: number;
  tooltip?: string;
}

interface GraphProps {
  boxes: Box[];
  arrows: Arrow[];
  /** Left to right, or top to bottom. */
  direction: "LR" | "TB";
  /** The characters in a line of a page's name, which may take two. */
  room: number;
  directed?: boolean;
  about: string;
}

const PADDING = 9;
const LINE = 14;
const DETAIL_SCALE = 0.85;

/** Pages and links, laid out in layers. */
export function PageGraph({ boxes, arrows, direction, room, directed = true, about }: GraphProps): VNode {
  const scope = useScope();
  const labels = boxes.map(({ page }) => linesOf(scope.report.shortName(page, 2 * room), room));
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const [nodesep, ranksep] = direction === "LR" ? [10, 40] : [16, 30];
  graph.setGraph({ rankdir: direction, nodesep, ranksep, edgesep: 8, marginx: 4, marginy: 4 });
  for (const [at, { detail = "" }] of boxes.entries()) {
    const width = Math.max(...labels[at].map(textWidth), DETAIL_SCALE * textWidth(detail)) + 2 * PADDING;
    graph.setNode(`${at}`, { width, height: 12 + LINE * (labels[at].length + Number(detail !== "")) });
  }
  for (const [at, { from, to, weight = 1 }] of arrows.entries())
    graph.setEdge(`${from}`, `${to}`, { weight }, `${at}`);
  layout(graph);

  const axis = direction === "LR" ? "x" : "y";
  const places = boxes.map((_, at) => graph.node(`${at}`) as Place);
  const { width = 0, height = 0 } = graph.graph();
  return (
    <Diagram width={width} height={height} about={about}>
      {arrows.map((arrow, at) => {
        const { from, to } = arrow;
        const { points = [] } = graph.edge(`${from}`, `${to}`, `${at}`);
        const way = from === to ? loop(places[from]) : route(places[from], places[to], points, places, axis);
        return <Line key={at} arrow={arrow} way={way} directed={directed} />;
      })}
      {boxes.map(({ page, detail }, at) => {
        const { x, y, width, height } = places[at];
        return (
          <a key={at} href={scope.to({ page })} class={`box c${scope.report.colour(page)}`}>
            <title>{printable(page)}</title>
            <rect x={px(x - width / 2)} y={px(y - height / 2)} width={px(width)} height={height} rx="7" />
            {[...labels[at], ...(detail ? [detail] : [])].map((text, line) => (
              <text
                key={line}
                class={line < labels[at].length ? undefined : "detail"}
                x={px(x)}
                y={px(y - height / 2 + 3 + LINE * (line + 1))}
              >
                {text}
              </text>
            ))}
          </a>
        );
      })}
    </Diagram>
  );
}

/** A name that is too long for a line breaks before the word that is nearest to its middle. */
function linesOf(name: string, room: number): string[] {
  const characters = [...name];
  if (characters.length <= room) return [name];
  const middle = characters.length >> 1;
  const near = [0, 1, -1, 2, -2, 3, -3, 4, -4].map((moved) => middle + moved);
  const at = near.find((place) => /[/?&_…-]/.test(characters[place])) ?? middle;
  return [characters.slice(0, at).join(""), characters.slice(at).join("")];
}

function Line({ arrow, way, directed }: { arrow: Arrow; way: Route; directed: boolean }): VNode {
  const { kind = "", thickness = 1.5, tooltip } = arrow;
  const half = px(directed ? 3 + thickness / 2 : thickness / 2);
  const head = `${directed ? "0,0" : `0,${half} 0,-${half}`} -${HEAD},-${half} -${HEAD},${half}`;
  return (
    <g class={`arrow ${kind}`}>
      {tooltip && <title>{printable(tooltip)}</title>}
      <path d={way.path} stroke-width={px(thickness)} />
      <polygon
        points={head}
        transform={`translate(${px(way.tip.x)} ${px(way.tip.y)}) rotate(${way.angle})`}
      />
    </g>
  );
}
