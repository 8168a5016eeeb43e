import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from "@dagrejs/dagre";
import { type Html, html } from "../html.js";
import { px, textWidth } from "./svg.js";

export interface Box {
  label: string;
  /** A smaller second line. */
  detail?: string;
  /** The page that search knows it by. */
  page: string;
  tooltip: string;
  classes: string;
}

export interface Arrow {
  from: number;
  to: number;
  classes?: string;
  thickness?: number;
  /** How hard the layout tries to keep it short and straight. */
  weight?: number;
  tooltip?: string;
}

export interface Drawing {
  width: number;
  height: number;
  parts: Html;
}

const PADDING = 9;
const DETAIL_SCALE = 0.88;
const HEAD = 7;

/** Lays a graph out in layers, left to right or top to bottom. */
export function drawGraph(boxes: Box[], arrows: Arrow[], rankdir: "LR" | "TB", directed = true): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const [nodesep, ranksep] = rankdir === "LR" ? [10, 34] : [16, 30];
  graph.setGraph({ rankdir, nodesep, ranksep, edgesep: 8, marginx: 4, marginy: 4 });
  for (const [at, { label, detail = "" }] of boxes.entries()) {
    const width = Math.max(textWidth(label), DETAIL_SCALE * textWidth(detail)) + 2 * PADDING;
    graph.setNode(`${at}`, { width, height: detail ? 40 : 26 });
  }
  for (const [at, { from, to, weight = 1 }] of arrows.entries())
    graph.setEdge(`${from}`, `${to}`, { weight }, `${at}`);
  layout(graph);

  const lines = arrows.map((arrow, at) => {
    const [from, to] = [graph.node(`${arrow.from}`), graph.node(`${arrow.to}`)] as (NodeLabel & Point)[];
    const { points = [] } = graph.edge(`${arrow.from}`, `${arrow.to}`, `${at}`);
    return drawArrow(arrow, route(from, to, points, rankdir === "LR" ? "x" : "y"), directed);
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, parts: html`${lines}${boxes.map((box, at) => drawBox(box, graph.node(`${at}`)))}` };
}

function drawBox({ label, detail, page, tooltip, classes }: Box, place: NodeLabel): Html {
  const { x = 0, y = 0, width, height } = place;
  return html`<g class="box ${classes}" data-page="${page}" transform="translate(${px(x)} ${px(y)})"><title>${tooltip}</title>
    <rect x="${px(-width / 2)}" y="${-height / 2}" width="${px(width)}" height="${height}" rx="7"/>
    <text y="${detail ? -3 : 4}">${label}</text>${detail && html`<text class="detail" y="12">${detail}</text>`}</g>`;
}

interface Route {
  path: string;
  /** Where the head's point is, and which way it faces, in degrees. */
  tip: Point;
  angle: number;
}

/** A curve that leaves and meets its boxes square on, and passes the layers between where the layout left room. */
function route(from: NodeLabel & Point, to: NodeLabel & Point, points: Point[], axis: "x" | "y"): Route {
  const spell = ({ x, y }: Point): string => `${px(x)} ${px(y)}`;
  if (from === to) {
    const tip = { x: from.x + from.width / 2, y: from.y + 6 };
    return { path: `M${spell({ ...tip, y: tip.y - 12 })}c20 -8 20 12 ${HEAD} 12`, tip, angle: 180 };
  }
  const sign = Math.sign(to[axis] - from[axis]);
  const [size, across] = axis === "x" ? (["width", "y"] as const) : (["height", "x"] as const);
  const moved = (point: Point, by: number): Point => ({ ...point, [axis]: point[axis] + sign * by });
  const start = moved(from, from[size] / 2);
  const tip = moved(to, -to[size] / 2);
  // Arrows that meet a wide side spread along it, so that their heads stay apart.
  if (axis === "y" || sign < 0) {
    const spread = (box: NodeLabel & Point, toward: Point): number => {
      const room = (axis === "x" ? box.height : box.width) / 3;
      return box[across] + Math.max(-room, Math.min(room, (toward[across] - box[across]) / 2));
    };
    [start[across], tip[across]] = [spread(from, points[1]), spread(to, points[points.length - 2])];
  }
  const stops = [start, ...(points.length > 3 ? points.slice(1, -1) : []), moved(tip, -HEAD)];
  const curves = stops.slice(1).map((stop, at) => {
    const half = Math.abs(stop[axis] - stops[at][axis]) / 2;
    return `C${spell(moved(stops[at], half))} ${spell(moved(stop, -half))} ${spell(stop)}`;
  });
  return {
    path: `M${spell(start)}${curves.join("")}`,
    tip,
    angle: (axis === "x" ? 0 : 90) + (sign < 0 ? 180 : 0),
  };
}

function drawArrow({ classes, thickness = 1.5, tooltip }: Arrow, route: Route, directed: boolean): Html {
  const { path, tip, angle } = route;
  const half = px(directed ? 3 + thickness / 2 : thickness / 2);
  const head = `${directed ? "0,0" : `0,${half} 0,-${half}`} -${HEAD},-${half} -${HEAD},${half}`;
  return html`<g class="arrow ${classes}">${tooltip && html`<title>${tooltip}</title>`}
    <path d="${path}" stroke-width="${px(thickness)}"/>
    <polygon points="${head}" transform="translate(${px(tip.x)} ${px(tip.y)}) rotate(${angle})"/></g>`;
}
