import type { Analysis } from "../../analysis/analysis.js";
import { nameOfZone } from "../../analysis/dates.js";
import { pack } from "../../analysis/packed.js";
import { packForest } from "../../analysis/packed-forest.js";
import { partDays, wallTimes } from "../../analysis/periods.js";
import type { VisitTable } from "../../analysis/visit-table.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { DAY, HOUR, QUARTER, type Timezone } from "../../logs/calendar.js";
import { compareText } from "../../search/sort.js";
import type { IngestSummary } from "../../sessions/summary.js";
import { ForestBuilder } from "../../trees/read/forest-builder.js";
import type { EmbeddedVisits, LeftOut, ReportData, ShownJourney } from "../model/data.js";
import type { ReportOptions } from "../options.js";
import { keyFigures } from "../words/figures.js";
import { fates, safeWarnings, tellEmptiness } from "../words/left-out.js";
import { burstItems, changesOf } from "./changes.js";
import { findings } from "./findings/index.js";
import { headingOf } from "./heading.js";
import { linkItems, problemItems, ruleItems, shapeItems } from "./items.js";
import { sectionsOf } from "./sections.js";

/** A page with this many opens in a second or so. */
const MOST_PATTERNS = 200_000;
const MOST_PAGES = 20_000;
const MOST_DAYS_BY_HOUR = 4;
const SHOWN_SITES = 5;

/** All that a page carries of an analysis. It holds no line of a log, no id and no exact time. */
export function reportData(analysis: Analysis, options: ReportOptions): ReportData {
  const { summary, timezone, ...heading } = headingOf(analysis, options);
  const { total, traffic, visits, outcomes = [], notes } = analysis;
  const problems = problemItems(analysis);
  return {
    ...heading,
    timezone: nameOfZone(timezone),
    index: options.index,
    total,
    figures: keyFigures(analysis),
    emptiness: traffic?.visits === 0 ? `No visits. ${tellEmptiness(summary)}` : undefined,
    ...(visits ? { visits: embedded(visits, timezone) } : { site: siteOf(analysis) }),
    ...sectionsOf(analysis),
    findings: findings(analysis, problems, summary),
    journeys: journeysOf(analysis),
    goals: outcomes
      .filter((record) => record.type === "goal")
      .map(({ goal, kind, pages }) => ({ goal, kind, pages })),
    patterns: patternsOf(analysis),
    rules: ruleItems(analysis),
    changes: changesOf(analysis),
    bursts: burstItems(analysis),
    problems,
    links: linkItems(analysis),
    shapes: shapeItems(analysis),
    leftOut: summary && leftOutOf(summary),
    notes,
  };
}

function embedded({ quarters, ...table }: VisitTable, timezone?: Timezone): EmbeddedVisits {
  const times = wallTimes(
    quarters.map((quarter) => (quarter ?? Number.NaN) * QUARTER),
    timezone,
  );
  const known = times.filter(Number.isFinite).sort();
  const firstDay = Math.floor(known[0] / DAY) || 0;
  const days = Math.floor(known[known.length - 1] / DAY) - firstDay + 1 || 0;
  const unit = days <= MOST_DAYS_BY_HOUR ? "hour" : "day";
  const starts = times.map(
    (time) => Math.floor((time - firstDay * DAY) / (unit === "hour" ? HOUR : DAY)) + 1 || 0,
  );
  return { ...table, starts: pack(starts), unit, firstDay, days, partDays: partDays(times) };
}

function siteOf({ pages, steps }: Analysis): ReportData["site"] {
  const kept = pages.slice(0, MOST_PAGES).sort((a, b) => compareText(a.page, b.page));
  const names = new Set(kept.map(({ page }) => page));
  return {
    pages: kept,
    steps: steps.filter(({ from, to }) => names.has(from) && names.has(to)).slice(0, MOST_PAGES),
  };
}

function journeysOf({ journeys }: Analysis): ShownJourney[] {
  return journeys.map(({ pattern, record }) => {
    const { tree, support, total } = record ?? pattern;
    const expected = record?.surprising ? record.expected : undefined;
    return {
      tree,
      support,
      total,
      expected,
      seconds: record?.seconds,
      ordered: pattern.ordered,
      embedded: pattern.embedded,
    };
  });
}

function patternsOf({ patterns }: Analysis): ReportData["patterns"] {
  const all = patterns
    .filter(({ size }) => size > 1)
    .sort((a, b) => b.support - a.support || b.size - a.size);
  if (all.length === 0) return undefined;
  const kept = all.slice(0, MOST_PATTERNS);
  const builder = new ForestBuilder();
  for (const { tree } of kept) builder.addText(tree);
  const { total, ordered, embedded } = all[0];
  const supports = pack(kept.map(({ support }) => support));
  return {
    trees: packForest(builder.finish(), kept.keys()),
    supports,
    all: all.length,
    total,
    ordered,
    embedded,
  };
}

function leftOutOf(summary: IngestSummary): LeftOut {
  const { lines, edges, inferred, overlong, sites, sitesFrom } = summary;
  const moreSites = sites.length > SHOWN_SITES ? ` and ${formatCount(sites.length - SHOWN_SITES)} more` : "";
  const remarks = [
    inferred > 0 &&
      `${formatShare(inferred / edges)} of the steps had no usable referrer, so the page before is a guess.`,
    overlong > 0 && `${counted(overlong, "very long visit")} had to be split.`,
    sites.length > 0 &&
      `The site was taken to be ${sites.slice(0, SHOWN_SITES).join(", ")}${moreSites}${sitesFrom === "referrers" ? ", judging by the referrers" : ""}.`,
  ];
  const { decisions = [] } = summary;
  return {
    lines,
    fates: fates(summary),
    decisions: decisions.map(({ text, override }) => ({ text, override })),
    warnings: safeWarnings(summary),
    remarks: remarks.filter((remark) => remark !== false),
  };
}
