import { counted, formatCount } from "../../io/numbers.js";
import type { ChangeRecord, StructureRecord } from "../../records/structure.js";
import { describeAbsence, describeFinding } from "../../structure/describe.js";
import type { Structure } from "../../structure/structure.js";
import type { Style } from "../terminal.js";
import { drawFinding } from "./findings.js";

/** Of each of exceptions and changes, and of each kind of shape. */
const SHOWN = { findings: 6, shapes: 3 };

/** What an owner can act on comes first: the exceptions, then what changed, then the shapes. */
export function drawStructure(found: Structure, changes: ChangeRecord[] | undefined, style: Style): string {
  const { exceptions, shapes } = found;
  const shown: StructureRecord[] = [
    ...exceptions.slice(0, SHOWN.findings),
    ...(changes ?? []).slice(0, SHOWN.findings),
    ...shapes.filter(
      (shape) => shapes.filter(({ kind }) => kind === shape.kind).indexOf(shape) < SHOWN.shapes,
    ),
  ];
  const parts = shown.map((record) => drawFinding(describeFinding(record), style));
  const rest = exceptions.length + (changes?.length ?? 0) + shapes.length - shown.length;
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
