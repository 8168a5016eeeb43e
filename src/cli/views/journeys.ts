import { formatSeconds } from "../../analysis/durations.js";
import { describeSegment } from "../../compare/dimensions.js";
import { countedPortion, portion } from "../../compare/portion.js";
import { counted, formatCount } from "../../io/numbers.js";
import { roughShare } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import { DEFAULT_JOURNEYS } from "../../journeys/options.js";
import { foldRepeats } from "../../journeys/shapes.js";
import { WILDCARD } from "../../labels/wildcards.js";
import type { JourneyRecord, Share } from "../../records/journey.js";
import type { Dimension } from "../../records/outcome.js";
import { parseTree } from "../../records/tree.js";
import type { Forest } from "../../trees/forest.js";
import type { Destination } from "../output.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { SupportColumns } from "./support-columns.js";
import { wrapped } from "./wording.js";

/** With many visits the least difference is sure. One that is worth telling is this large, in points or as a factor. */
const NOTABLE = { gap: 0.1, factor: 2 };

/** One line on what was found, or on why nothing was. */
export function describeJourneys(journeys: JourneyRecord[], { size, label }: Forest): string {
  if (size === 0) return "No visits, so no journeys.";
  const visits = counted(size, "visit");
  if (label.length === size) return `No journeys: no visit has a second page (${visits}).`;
  if (journeys.length === 0) return `No journeys: too few of the ${visits} take the same steps.`;
  const surprising = journeys.filter((journey) => journey.surprising).length;
  const marked = surprising > 0 ? `, ${formatCount(surprising)} of them surprising` : "";
  return `${counted(journeys.length, "journey")} in ${visits}${marked}.`;
}

export function showJourneys(
  journeys: JourneyRecord[],
  summary: string,
  destination: Destination<string>,
  show?: number,
): undefined {
  const { style } = destination;
  const lines = [style.bold(summary), "", ...journeyLines(journeys, style, show)];
  destination.write(`${lines.join("\n").trimEnd()}\n`);
}

/** The first journeys with their notes, and a legend. */
export function journeyLines(journeys: JourneyRecord[], style: Style, show = DEFAULT_JOURNEYS): string[] {
  const shown = journeys.slice(0, show);
  if (shown.length === 0) return [];
  const columns = new SupportColumns(shown[0].total, style);
  const lines = [columns.heading("journey")];
  for (const journey of shown) {
    const notes = remarks(journey, style).flatMap(([text, paint]) =>
      wrapped(text, style.columns - columns.margin).map(paint),
    );
    lines.push(...columns.rows(parseTree(journey.tree), journey.support, notes), "");
  }
  return [...lines, ...legend(journeys, shown).map(style.dim)];
}

function remarks(journey: JourneyRecord, style: Style): [text: string, paint: Style["dim"]][] {
  const { size, support, expected, seconds, reach = [], exits = 0, endings = [], forms = [] } = journey;
  const course = [
    // A single click says something only beside the visits that could have made it.
    ...(size === 2 && reach[0] > support
      ? [`Taken by ${countedPortion(support, reach[0])} that open the first page.`]
      : []),
    ...(seconds === undefined ? [] : [`Takes ${formatSeconds(seconds)}.`]),
    exits === 0
      ? "All go on from there."
      : `${portion(exits, support)} ${exits === 1 ? "stops" : "stop"} there.`,
  ];
  const [ending] = endings;
  if (
    ending &&
    !journey.tree.split(" ").includes(ending.page) &&
    ending.visits >= 3 &&
    ending.visits >= 0.3 * support
  ) {
    course.push(`${portion(ending.visits, support)} end on ${fit(ending.page, 70)}.`);
  }
  const [form] = forms;
  if (form && form.visits >= 3 && form.visits >= 0.1 * support) {
    course.push(`${portion(form.visits, support)} send the form ${fit(form.target, 70)}.`);
  }
  const who = (["source", "campaign", "device"] as const).flatMap((dimension) =>
    (journey[`${dimension}s`] ?? [])
      .filter((share) => standsOut(share, support))
      .map((share) => describeShare(share, support, dimension)),
  );
  const lines: [string, Style["dim"]][] = [[course.join(" "), style.dim]];
  if (who.length > 0) lines.push([`Who: ${who.join(", ")}.`, style.dim]);
  if (!journey.surprising) return lines;
  const byChance =
    expected < 0.1
      ? "almost none"
      : `about ${formatCount(Math.round(expected)).replace(/^0$/, `${expected}`)}`;
  return [[`Surprising: independent clicks would give ${byChance}.`, style.good], ...lines];
}

function standsOut({ visits, overall, differs }: Share, support: number): boolean {
  return differs === "more" && visits / support >= Math.min(overall + NOTABLE.gap, overall * NOTABLE.factor);
}

function describeShare({ value, visits, overall }: Share, support: number, dimension: Dimension): string {
  const who = printable(describeSegment({ [dimension]: value }));
  return `${portion(visits, support)} ${who} (${roughShare(overall)} of all visits)`;
}

function legend(journeys: JourneyRecord[], shown: JourneyRecord[]): string[] {
  const lines: string[] = [];
  if (shown.some(({ tree }) => tree.includes(WILDCARD))) {
    const repeats = shown.some(({ tree, size }) => foldRepeats(parseTree(tree)).nodes.length < size);
    lines.push(`A * stands for any page of that type${repeats ? ", and ×3 for three or more of them" : ""}.`);
  }
  if (shown.some(({ sources, devices }) => sources ?? devices))
    lines.push("Who takes a journey is told where that differs from all visits.");
  if (journeys.length > shown.length) {
    lines.push(`--show ${journeys.length} draws the other ${formatCount(journeys.length - shown.length)}.`);
  }
  return lines;
}
