import { formatDays } from "../../analysis/dates.js";
import { printable } from "../../io/printable.js";
import { daysOfFilter } from "../model/report.js";
import { FILTERS, type Filter, type FilterName } from "../model/state.js";

const SOURCES = new Map([
  ["ads", "Ads"],
  ["email", "E-mail"],
  ["direct", "Direct"],
  ["search", "Search engines"],
  ["social", "Social sites"],
  ["link", "Other sites"],
  ["internal", "Resumed visits"],
]);
const DEVICES = new Map([
  ["desktop", "Desktop"],
  ["mobile", "Phone"],
  ["tablet", "Tablet"],
]);

/** What a row of a table calls one value of a filter. */
export function nameOfValue(filter: FilterName, value: string): string {
  if (filter === "day") {
    const [first, last] = daysOfFilter(value);
    if (first <= last) return formatDays(first, last);
  }
  const names = filter === "source" ? SOURCES : filter === "device" ? DEVICES : undefined;
  return printable(names?.get(value) ?? value);
}

/** The same where no heading says what kind of value it is. */
export function nameOfFilter(filter: FilterName, value: string): string {
  const name = nameOfValue(filter, value);
  if (filter === "journey") {
    const pages = name.split(" ").filter((token) => token !== "-1");
    return pages.length === 1 ? `Saw ${name}` : `Took the journey ${pages.join(", ")}`;
  }
  const lead = { referrer: "From ", campaign: "Campaign ", landing: "Began at ", goal: "Reached the goal " };
  return (lead[filter as keyof typeof lead] ?? "") + name;
}

export function nameOfSegment({ filter, isRest }: { filter: Filter; isRest: boolean }): string {
  if (isRest) return "All other visits";
  const names = FILTERS.flatMap((name) =>
    filter[name] === undefined ? [] : nameOfFilter(name, filter[name]),
  );
  return names.join(" · ") || "All visits";
}
