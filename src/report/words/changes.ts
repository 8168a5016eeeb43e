import type { Analysis, Burst, Changes } from "../../analysis/analysis.js";
import { formatDays } from "../../analysis/dates.js";
import { describeSegment } from "../../compare/dimensions.js";
import { counted, formatCount } from "../../io/numbers.js";
import { listed, type Phrase, page, phrase, roughShare } from "../../io/phrase.js";
import { DAY, dayNumber } from "../../logs/calendar.js";
import type { DifferenceRecord } from "../../records/difference.js";
import type { Cause } from "../../records/outcome.js";
import { tellTree } from "./trees.js";

/** The share of each group that holds the pattern. */
export function sharesOf(difference: DifferenceRecord): [before: number, after: number] {
  return [difference.supportA / difference.totalA, difference.supportB / difference.totalB];
}

/** A date in the name of a group is put in words. */
export function groupName(name: string): string {
  const day = dayNumber(name);
  return Number.isNaN(day) ? name : formatDays(day, day);
}

export function tellChange(difference: DifferenceRecord): Phrase {
  const { tree, groupA, groupB } = difference;
  const [was, is] = sharesOf(difference).map((share) => (share === 0 ? "none" : roughShare(share)));
  return phrase`For ${groupName(groupB)}, ${is} of the visits ${tellTree(tree)}, against ${was} for ${groupName(groupA)}.`;
}

export function tellCause({ segment, share }: Cause): Phrase {
  return [`Visits ${describeSegment(segment)} account for ${share >= 0.95 ? "all" : "most"} of the change.`];
}

/** A mean, with a decimal where it is small. */
export function perDay(visits: number): string {
  return visits < 9.95 ? `${Number(visits.toFixed(1))}` : formatCount(Math.round(visits));
}

export function tellTraffic(
  { before, after, cause }: NonNullable<Changes["traffic"]>,
  { groupA, groupB }: NonNullable<Analysis["compared"]>,
): Phrase {
  const why = cause
    ? ` Those ${describeSegment(cause.segment)} went from ${perDay(cause.before)} to ${perDay(cause.after)}, which is ${cause.share >= 0.95 ? "all" : "most"} of the change.`
    : "";
  return [
    `For ${groupName(groupB)} there were ${perDay(after)} visits a day, against ${perDay(before)} for ${groupName(groupA)}.${why}`,
  ];
}

export function tellBurst({ start, unit, visits, usual, cause }: Burst): Phrase {
  const day = formatDays(Math.floor(start / DAY), Math.floor(start / DAY));
  const hour = unit === "hour" ? `, in the hour from ${new Date(start).toISOString().slice(11, 16)},` : "";
  const what = `On ${day}${hour} there were ${counted(visits, "visit")}, where ${formatCount(usual)} ${usual === 1 ? "is" : "are"} usual.`;
  if (!cause) return [what];
  const { landing, ...origin } = cause.segment;
  const from = describeSegment(origin);
  const deeds = [
    ...(from ? [[`were visits ${from}`]] : []),
    ...(landing === undefined ? [] : [phrase`landed on ${page(landing)}`]),
  ];
  return phrase`${what} ${formatCount(cause.visits)} ${listed(deeds)}.`;
}
