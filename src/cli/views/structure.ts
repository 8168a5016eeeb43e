import { counted, formatCount } from "../../io/numbers.js";
import type { ChangeRecord, StructureRecord } from "../../records/structure.js";
import { describeAbsence, describeFinding } from "../../structure/describe.js";
import type { Structure } from "../../structure/structure.js";
import type { Style } from "../terminal.js";
import { drawFinding } from "./findings.js";

/** Of each of exceptions, changes and shapes. */
const SHOWN = 6;

/** What an owner can act on comes first: the exceptions, then what changed, then the shapes. */
export function drawStructure(found: Structure, changes: ChangeRecord[] | undefined, style: Style): string {
  const groups: StructureRecord[][] = [found.exceptions, changes ?? [], found.shapes];
  const parts = groups.flatMap((group) =>
    group.slice(0, SHOWN).map((record) => drawFinding(describeFinding(record), style)),
  );
  const rest = groups.flat().length - parts.length;
  if (rest > 0)
    parts.push(`${style.dim(`… and ${formatCount(rest)} more, which --shapes --format ndjson writes.`)}\n`);
  const absence = describeAbsence(found);
  if (absence) parts.push(`${absence}\n`);
  if (changes?.length === 0) parts.push("No link or shape came or went.\n");
  return parts.join("");
}

/** What was searched, for standard error. */
export function describeStructure({ summary: { visits, pages, links, minVisits } }: Structure): string {
  return `Searched ${counted(pages, "page")} and ${counted(links, "link")} of ${counted(visits, "visit")} for shapes that ${formatCount(minVisits)} or more pass through. --algorithm lists a miner's patterns.`;
}
