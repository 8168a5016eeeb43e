import { counted, formatCount } from "../../io/numbers.js";
import type { StepRecord } from "../../records/site.js";
import { arrivals, type Landmark } from "../../site/landmarks.js";
import { type Arrow, type Box, drawGraph } from "../draw/graph.js";
import { pageTag, shorten } from "../draw/page.js";
import { diagram } from "../draw/svg.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import { nothing, type Section } from "./section.js";

const MAPPED_PAGES = 30;
const LISTED = 5;
/** More layers would not fit side by side. */
const MOST_LAYERS = 7;
/** One hub must not take up the whole map. */
const MOST_STEPS_FROM_PAGE = 8;
/** Steps other than the main way to each page. */
const SIDE_STEPS = 6;
/** What the labels of all layers share. */
const CHARACTERS_ACROSS = 125;
/** A page where this many times more visits begin than any one step brings is a start of its own. */
const MOSTLY_ENTERED = 3;

interface Skeleton {
  main: StepRecord[];
  side: StepRecord[];
  layers: number;
}

export function siteMapSection(subject: Subject): Section {
  const { deadEnds, backOuts, hubs, pages, palette } = subject;
  function list(heading: string, meaning: string, found: Landmark[], facts: (page: Landmark) => Html): Html {
    const rows = found
      .slice(0, LISTED)
      .map(
        (page) => html`<li class="item"><span>${pageTag(page.page, palette, 32)}</span>${facts(page)}</li>`,
      );
    return html`<div class="card"><h3>${heading}</h3><p class="small">${meaning}</p>
      ${rows.length > 0 ? html`<ul class="landmarks">${rows}</ul>` : nothing("None.")}</div>`;
  }
  const share = (part: number, whole: number): Html =>
    html`<b>${roughShare(part / whole)} <small>of ${formatCount(whole)}</small></b>`;
  const knowsEnds = pages[0]?.exits !== undefined;
  const lists = [
    knowsEnds && [
      list("Dead ends", "Nearly all visits that reach them end there.", deadEnds, (page) =>
        share(page.exits ?? 0, page.visits),
      ),
      list("Back-outs", "People go straight back and take another link.", backOuts, (page) =>
        share(page.backOuts ?? 0, arrivals(page)),
      ),
    ],
    list(
      "Hubs",
      "They lead on to the most pages.",
      hubs,
      ({ leadsTo }) => html`<b>${formatCount(leadsTo)} <small>pages</small></b>`,
    ),
  ];
  return {
    id: "map",
    name: "Site map",
    heading: "The site as visitors walk it",
    lead: [
      "The busiest steps. A thicker arrow carries more visits, and a colour is a section of the site.",
      !knowsEnds && " Dead ends and back-outs show only in a report made from sessions.",
    ],
    body: html`${drawMap(subject)}<div class="cards">${lists}</div>`,
  };
}

function drawMap(subject: Subject): Html {
  const { pages, palette } = subject;
  const [deadEnds, backOuts] = [subject.deadEnds, subject.backOuts].map(
    (found) => new Set(found.slice(0, LISTED).map(({ page }) => page)),
  );
  const { main, side, layers } = chooseSteps(subject, new Set([...deadEnds, ...backOuts]));
  if (main.length === 0) return nothing("No visit went from one page to another.");
  const linked = new Set(main.flatMap(({ from, to }) => [from, to]));
  const mapped = pages.filter(({ page }) => linked.has(page));
  const reached = new Set(main.map(({ to }) => to));
  const boxes = mapped.map(({ page, visits, entries }): Box => {
    const mark = deadEnds.has(page) ? "dead end" : backOuts.has(page) ? "back-out" : undefined;
    const begun = entries && !reached.has(page) ? `${formatCount(entries)} begin here` : undefined;
    return {
      label: shorten(page, Math.floor(CHARACTERS_ACROSS / Math.max(Math.min(layers, 5), 3))),
      detail: mark ?? begun,
      page,
      tooltip: `${page}: ${counted(visits, "visit")}`,
      classes: `c${palette(page)} ${mark?.replace(" ", "-") ?? "plain"}`,
    };
  });
  const place = new Map(mapped.map(({ page }, at) => [page, at]));
  const arrows = [...side, ...main].map((step): Arrow => {
    const { from, to, count } = step;
    return {
      from: place.get(from) as number,
      to: place.get(to) as number,
      thickness: 1 + 5 * (count / Math.max(main[0].count, 1)),
      weight: side.includes(step) ? 1 : 4,
      classes: side.includes(step) ? "side" : "",
      tooltip: `${from} → ${to}: ${counted(count, "visit")}`,
    };
  });
  const { width, height, parts } = drawGraph(boxes, arrows, "LR");
  const about = `A map of ${counted(mapped.length, "page")} and the main steps between them.`;
  return html`<div class="card">${diagram(width, height, about, parts, 0.72)}</div>`;
}

/**
 * All steps would be a tangle. This takes the busiest step into each page that keeps the map a shallow forest, for
 * the busiest pages and the `wanted` ones, and then a few busy steps across it.
 */
function chooseSteps({ pages, steps }: Subject, wanted: Set<string>): Skeleton {
  const entries = new Map(pages.map(({ page, entries = 0 }) => [page, entries]));
  const parents = new Map<string, string>();
  const mapped = new Set<string>();
  const wayUp = (page: string | undefined): string[] =>
    page === undefined ? [] : [page, ...wayUp(parents.get(page))];
  const layers = (): number => Math.max(0, ...[...parents.keys()].map((page) => wayUp(page).length));
  const main: StepRecord[] = [];
  for (const step of steps) {
    const { from, to, count } = step;
    if (parents.has(to) || (main.length > 0 && (entries.get(to) ?? 0) > MOSTLY_ENTERED * count)) continue;
    const added = Number(!mapped.has(from)) + Number(!mapped.has(to));
    if (mapped.size + added > MAPPED_PAGES && !(added === 1 && wanted.has(to))) continue;
    if (wayUp(from).includes(to)) continue;
    if (!wanted.has(to) && main.filter((other) => other.from === from).length >= MOST_STEPS_FROM_PAGE)
      continue;
    parents.set(to, from);
    if (layers() > MOST_LAYERS) {
      parents.delete(to);
      continue;
    }
    mapped.add(from).add(to);
    main.push(step);
  }
  // Only steps to a later layer, since any other would push pages along and widen the map.
  const side = steps.filter(
    ({ from, to, count }) =>
      count >= (main.at(-1)?.count ?? 0) &&
      mapped.has(from) &&
      parents.get(to) !== from &&
      wayUp(to).length === wayUp(from).length + 1,
  );
  return { main, side: side.slice(0, SIDE_STEPS), layers: layers() };
}
