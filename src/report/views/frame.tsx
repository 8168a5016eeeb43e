import type { ComponentChildren, VNode } from "preact";
import { shortDate } from "../../analysis/dates.js";
import { counted, formatCount } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import { labelsWith, pageCounts } from "../model/page-counts.js";
import type { Report } from "../model/report.js";
import type { ViewName } from "../model/state.js";
import { Figures } from "../parts/layout.js";
import { type Scope, useScope } from "../parts/scope.js";
import { trafficFigures } from "../words/figures.js";

/** A root with two children, in a square of 20. */
export const LOGO_PATH =
  "M4 .5a3 3 0 0 1 .9 5.9v1.7h7.7a2.6 2.6 0 1 1 0 1.8H4.9v5.2h7.7a2.6 2.6 0 1 1 0 1.8H3.1V6.4A3 3 0 0 1 4 .5z";

export const VIEW_NAMES: Record<ViewName, string> = {
  overview: "Overview",
  journeys: "Journeys",
  goals: "Goals",
  sources: "Sources",
  pages: "Pages",
  changes: "Changes",
  problems: "Problems",
  links: "Links to add",
  structure: "Structure",
  "left-out": "Left out",
};

/** The views that have something to say. */
export function viewsOf({ data, all, labels, hasAudience }: Report): ViewName[] {
  const { changes, site } = data;
  const noted = (...stages: string[]): boolean => data.notes.some(({ stage }) => stages.includes(stage));
  const hasSteps = all ? all.totals.singlePage < all.size : !!site?.steps.length;
  const worthShowing: Record<ViewName, unknown> = {
    overview: true,
    journeys:
      data.journeys.length || data.patterns || (all && hasSteps) || noted("mine", "journeys", "rules"),
    goals: all && data.goals.length,
    sources: hasAudience,
    pages: labels.length,
    changes:
      changes?.differences.length ||
      changes?.traffic ||
      changes?.structure.length ||
      data.bursts.length ||
      noted("diff"),
    problems: data.problems.length || (noted("outcomes") && data.goals.length === 0),
    links: data.links.length || noted("suggest"),
    structure: hasSteps || data.shapes.length || noted("graph"),
    "left-out": data.leftOut || noted("read"),
  };
  return (Object.keys(VIEW_NAMES) as ViewName[]).filter((view) => worthShowing[view]);
}

interface FrameProps {
  /** The controls that only a script can work. */
  search?: ComponentChildren;
  segments?: ComponentChildren;
  children: ComponentChildren;
}

/** What stays on the screen from view to view. */
export function Frame({ search, segments, children }: FrameProps): VNode {
  const scope = useScope();
  const { report, state } = scope;
  const { title, period, index, total, emptiness, archive } = report.data;
  const current =
    state.page === undefined && state.find === undefined ? (state.view ?? "overview") : undefined;
  const views = emptiness === undefined ? viewsOf(report) : [];
  return (
    <>
      <header>
        <div>
          <p class="brand">
            <svg viewBox="0 0 20 20" aria-hidden="true">
              <path d={LOGO_PATH} />
            </svg>
            clicktrees
          </p>
          <h1>{printable(title)}</h1>
          <p class="period">
            {period} {index !== undefined && <a href={index}>All reports</a>}
            {archive?.days[0] && (
              <a href={archive.days[0].href}>
                {shortDate(archive.days[0].first)}: {counted(archive.days[0].visits, "visit")}
              </a>
            )}
          </p>
        </div>
        <Figures figures={figuresOf(scope)} />
      </header>
      {views.length > 1 && (
        <div class="toolbar scripted">
          <div>
            <nav aria-label="Views">
              {views.map((view) => (
                <a key={view} href={scope.to({ view })} aria-current={view === current ? "page" : undefined}>
                  {VIEW_NAMES[view]}
                </a>
              ))}
            </nav>
            {search}
          </div>
          {segments}
        </div>
      )}
      <main tabIndex={-1}>
        {report.scale > 1 && (
          <p class="note">
            This file carries an even sample of {formatCount(report.all?.size ?? 0)} of the{" "}
            {counted(total, "visit")}. The counts in its tables and drawings are estimates, scaled up from the
            sample.
          </p>
        )}
        {children}
      </main>
    </>
  );
}

function figuresOf({ report, segment, isNarrowed }: Scope): [string, string][] {
  if (!segment || !isNarrowed) return report.data.figures;
  const { visits, views, singlePage, seconds } = segment.totals;
  const scaled = (count: number): number => Math.round(count * report.scale);
  return trafficFigures(
    { visits: scaled(visits), views: scaled(views), singlePage: scaled(singlePage), medianSeconds: seconds },
    labelsWith(pageCounts(segment).visits).length,
  );
}
