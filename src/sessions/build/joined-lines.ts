// Puts the line of a whole visit in place of the lines of its parts, which had different addresses.

import type { SessionRecord } from "../../records/session.js";
import { compareText } from "../../search/sort.js";
import { type Cursor, cursorOf } from "../read/events.js";
import { merge } from "../read/sorted-runs.js";
import { countSession, emptySummary, type IngestSummary } from "../summary.js";
import { type AddressChanges, joinParts } from "./address-changes.js";
import type { Visit } from "./visit.js";
import { lineOf, recordIn, trailIn } from "./visit-lines.js";

/** Both lists are in order. */
export interface Joins {
  dropped: string[];
  added: string[];
}

/** `lines` are those of all visits, in order. `summary` has them counted by `count`, and is corrected. */
export function findJoins(
  lines: Cursor<string>,
  addresses: AddressChanges,
  summary: IngestSummary,
  count: (summary: IngestSummary, session: SessionRecord) => void = countSession,
): Joins {
  const linesOf = new WeakMap<Visit, string>();
  function nextConcerned(): Visit | undefined {
    for (let line = lines(); line !== undefined; line = lines()) {
      const trail = trailIn(line);
      if (!trail || !addresses.concerns(trail)) continue;
      const visit: Visit = JSON.parse(recordIn(line));
      visit.trail = trail;
      linesOf.set(visit, line);
      return visit;
    }
    return undefined;
  }
  const dropped: string[] = [];
  const added: string[] = [];
  const ofParts = emptySummary();
  for (const parts of addresses.partsOf(nextConcerned)) {
    const whole = joinParts(parts);
    for (const part of parts) {
      dropped.push(linesOf.get(part) as string);
      count(ofParts, part);
    }
    added.push(lineOf(whole));
    count(summary, whole);
    summary.addressChanges = (summary.addressChanges ?? 0) + parts.length - 1;
  }
  for (const name of ["sessions", "pageViews", "edges", "inferred"] as const) summary[name] -= ofParts[name];
  return { dropped: dropped.sort(), added: added.sort() };
}

/** The lines are in order, and all that are to be dropped are among them. */
export function withJoins(lines: Cursor<string>, { dropped, added }: Joins): Cursor<string> {
  let gone = 0;
  function nextKept(): string | undefined {
    let line = lines();
    for (; gone < dropped.length && line === dropped[gone]; gone++) line = lines();
    return line;
  }
  return merge([nextKept, cursorOf(added)], compareText);
}
