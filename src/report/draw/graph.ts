import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { type Html, html } from "../html.js";
import { HEAD, loop, type Place, type Route, route } from "./route.js";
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
const DETAIL_SCALE = 0.92;

/** Lays a graph out in layers, left to right or top to bottom. */
export function drawGraph(boxes: Box[], arrows: Arrow[], rankdir: "LR" | "TB", directed = true): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const [nodesep, ranksep] = rankdir === "LR" ? [10, 40] : [16, 30];
  graph.setGraph({ rankdir, nodesep, ranksep, edgesep: 8, marginx: 4, marginy: 4 });
  for (const [at, { label, detail = "" }] of boxes.entries()) {
    const width = Math.max(textWidth(label), DETAIL_SCALE * textWidth(detail)) + 2 * PADDING;
    graph.setNode(`${at}`, { width, height: detail ? 40 : 26 });
  }
  for (const [at, { from, to, weight = 1 }] of arrows.entries())
    graph.setEdge(`${from}`, `${to}`, { weight }, `${at}`);
  layout(graph);

  const axis = rankdir === "LR" ? "x" : "y";
  const places = boxes.map((_, at) => graph.node(`${at}`) as Place);
  const lines = arrows.map((arrow, at) => {
    const { from, to } = arrow;
    const { points = [] } = graph.edge(`${from}`, `${to}`, `${at}`);
    const way = from === to ? loop(places[from]) : route(places[from], places[to], points, places, axis);
    return drawArrow(arrow, way, directed);
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, parts: html`${lines}${boxes.map((box, at) => drawBox(box, places[at]))}` };
}

function drawBox({ label, detail, page, tooltip, classes }: Box, place: Place): Html {
  const { x, y, width, height } = place;
  return html`<g class="box ${classes}" data-page="${page}" transform="translate(${px(x)} ${px(y)})"><title>${tooltip}</title>
    <rect x="${px(-width / 2)}" y="${-height / 2}" width="${px(width)}" height="${height}" rx="7"/>
    <text y="${detail ? -3 : 4}">${label}</text>${detail && html`<text class="detail" y="12">${detail}</text>`}</g>`;
}

function drawArrow({ classes, thickness = 1.5, tooltip }: Arrow, route: Route, directed: boolean): Html {
  const { path, tip, angle } = route;
  const half = px(directed ? 3 + thickness / 2 : thickness / 2);
  const head = `${directed ? "0,0" : `0,${half} 0,-${half}`} -${HEAD},-${half} -${HEAD},${half}`;
  return html`<g class="arrow ${classes}">${tooltip && html`<title>${tooltip}</title>`}
    <path d="${path}" stroke-width="${px(thickness)}"/>
    <polygon points="${head}" transform="translate(${px(tip.x)} ${px(tip.y)}) rotate(${angle})"/></g>`;
}
