import type { Flows, Stop } from "../../analysis/analysis.js";
import { counted } from "../../io/numbers.js";
import { type Palette, shorten } from "../draw/page.js";
import { diagram, px } from "../draw/svg.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import type { Section } from "./section.js";

const HEADINGS = ["Entry page", "After one click", "After two clicks", "After three clicks"];
const OTHERS = "other pages";
const COLUMN_PITCH = 316;
const STOP_WIDTH = 200;
const TOP = 26;
/** The thickness of all first clicks together, and the height that a stop needs for its two lines. */
const FULL_THICKNESS = 300;
const LEAST_HEIGHT = 40;
const GAP = 8;

interface Placed extends Stop {
  name: string;
  colour: number;
  x: number;
  y: number;
  height: number;
}

export function flowsSection({ flows, palette }: Subject): Section | undefined {
  if (!flows?.length) return undefined;
  return {
    id: "flows",
    name: "Flows",
    heading: "Where visits begin and go",
    lead: "The way from each entry page toward the page where the visit ended, without side trips. A thicker band carries more visits.",
    body: html`<div class="card">${drawFlows(flows, palette)}</div>`,
  };
}

function sum(counts: number[]): number {
  return counts.reduce((a, b) => a + b, 0);
}

function drawFlows(flows: Flows, palette: Palette): Html {
  // On many sites most visits see one page. Were they to set the scale, all bands would be hairs.
  const clicked = sum(flows[0].flatMap(({ onward }) => onward));
  const scale = Math.min(FULL_THICKNESS / clicked, LEAST_HEIGHT / 4);
  let height = 0;
  const columns = flows.map((stops, depth) => {
    let next = TOP;
    return stops.map((stop): Placed => {
      const own = Math.max((depth === 0 ? sum(stop.onward) : stop.visits) * scale, LEAST_HEIGHT);
      const y = next;
      next += own + GAP;
      height = Math.max(height, y + own + 1);
      const colour = stop.page === undefined ? 0 : palette(stop.page);
      return { ...stop, name: stop.page ?? OTHERS, colour, x: 1 + depth * COLUMN_PITCH, y, height: own };
    });
  });
  const parts = [
    columns.slice(1).map((targets, depth) => drawBands(columns[depth], targets, scale)),
    columns.map(([{ x }], depth) => html`<text class="heading" x="${x}" y="12">${HEADINGS[depth]}</text>`),
    columns.flat().map(drawStop),
  ];
  const entries = columns[0].map(({ name, visits }) => `${shorten(name)}, ${counted(visits, "visit")}`);
  const width = (columns.length - 1) * COLUMN_PITCH + STOP_WIDTH + 2;
  return diagram(width, height, `Flows from the entry pages: ${entries.join("; ")}.`, parts, 0.8);
}

/** Bands leave and arrive in the order of the stops, so that those of one stop never cross. */
function drawBands(sources: Placed[], targets: Placed[], scale: number): Html[] {
  const arrivals = targets.map(({ y, height, visits }) => y + (height - visits * scale) / 2);
  return sources.flatMap((source) => {
    let top = source.y + (source.height - sum(source.onward) * scale) / 2;
    return targets.flatMap((target, at) => {
      const visits = source.onward[at];
      if (visits === 0) return [];
      const thickness = px(Math.max(visits * scale, 0.6));
      const [left, right, from, to] = [source.x + STOP_WIDTH, target.x, px(top), px(arrivals[at])];
      const middle = (left + right) / 2;
      top += visits * scale;
      arrivals[at] += visits * scale;
      const there = `M${left} ${from}C${middle} ${from} ${middle} ${to} ${right} ${to}`;
      const back = `C${middle} ${px(to + thickness)} ${middle} ${px(from + thickness)} ${left} ${px(from + thickness)}`;
      const rare = (source.page === undefined || target.page === undefined) && " rare";
      return html`<path class="band c${source.colour}${rare}" d="${there}v${thickness}${back}z">
        <title>${source.name} → ${target.name}: ${counted(visits, "visit")}</title></path>`;
    });
  });
}

function drawStop({ page, name, colour, visits, ended, x, y, height }: Placed): Html {
  const ends = ended > 0 && ` · ${roughShare(ended / visits)} end here`;
  return html`<g class="box stop c${colour}" data-page="${page}" transform="translate(${x} ${px(y)})"><title>${name}</title>
    <rect width="${STOP_WIDTH}" height="${px(height)}" rx="4"/>
    <text${page === undefined && html` class="others"`} x="9" y="17">${shorten(name, 25)}</text>
    <text class="detail" x="9" y="32">${counted(visits, "visit")}${ends}</text></g>`;
}
