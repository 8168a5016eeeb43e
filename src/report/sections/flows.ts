import type { Flows, Stop } from "../../analysis/analysis.js";
import { counted, formatCount } from "../../io/numbers.js";
import { type Palette, shorten } from "../draw/page.js";
import { diagram, px } from "../draw/svg.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import type { Section } from "./section.js";

const HEADINGS = ["Entry page", "After one click", "After two clicks", "After three clicks"];
const OTHERS = "other pages";
const COLUMN_PITCH = 296;
const STOP_WIDTH = 12;
const LABEL_WIDTH = 200;
const TOP = 30;
/** The height of all visits together, and the least that a stop takes with its two lines of text. */
const FULL_HEIGHT = 340;
const LEAST_PITCH = 38;
const GAP = 10;

interface Placed extends Stop {
  name: string;
  colour: number;
  x: number;
  y: number;
}

export function flowsSection({ flows, total, palette }: Subject): Section | undefined {
  if (!flows?.length) return undefined;
  return {
    id: "flows",
    name: "Flows",
    heading: "Where visits begin and go",
    lead: "Each band is as thick as its number of visits. It follows them toward the page where they ended, without the side trips that they came back from.",
    body: html`<div class="card">${drawFlows(flows, FULL_HEIGHT / total, palette)}</div>`,
  };
}

function drawFlows(flows: Flows, scale: number, palette: Palette): Html {
  let height = 0;
  const columns = flows.map((stops, depth) => {
    let next = TOP;
    return stops.map((stop): Placed => {
      const y = next;
      next += Math.max(stop.visits * scale + GAP, LEAST_PITCH);
      height = Math.max(height, next);
      const colour = stop.page === undefined ? 0 : palette(stop.page);
      return { ...stop, name: stop.page ?? OTHERS, colour, x: depth * COLUMN_PITCH, y };
    });
  });
  const parts = [
    columns.slice(1).map((targets, depth) => drawBands(columns[depth], targets, scale)),
    columns.map(([{ x }], depth) => html`<text class="heading" x="${x}" y="12">${HEADINGS[depth]}</text>`),
    columns.flat().map((stop) => drawStop(stop, scale)),
  ];
  const entries = columns[0].map(({ name, visits }) => `${shorten(name)}, ${counted(visits, "visit")}`);
  const width = (columns.length - 1) * COLUMN_PITCH + STOP_WIDTH + LABEL_WIDTH;
  return diagram(width, height, `Flows from the entry pages: ${entries.join("; ")}.`, parts, 0.8);
}

/** Bands leave and arrive in the order of the stops, so that those of one stop never cross. */
function drawBands(sources: Placed[], targets: Placed[], scale: number): Html[] {
  const arrivals = targets.map(({ y }) => y);
  return sources.flatMap((source) => {
    let top = source.y;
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

function drawStop({ page, name, colour, visits, ended, x, y }: Placed, scale: number): Html {
  const height = Math.max(visits * scale, 2);
  const left = STOP_WIDTH + 6;
  const ends = ended > 0 && ` · ${roughShare(ended / visits)} end here`;
  return html`<g class="stop c${colour}" data-page="${page}" transform="translate(${x} ${px(y)})"><title>${name}</title>
    <rect width="${STOP_WIDTH}" height="${px(height)}" rx="2"/>
    <text${page === undefined && html` class="others"`} x="${left}" y="11">${shorten(name, 26)}</text>
    <text class="detail" x="${left}" y="25">${formatCount(visits)}${ends}</text></g>`;
}
