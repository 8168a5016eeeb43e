// Visits wait for their turn as lines of text: start and id, the record as JSON, and the trail. A line costs the
// garbage collector a tenth of what a visit does, and lines sort as their visits do, so ordering parses none.

import type { Trail, Visit } from "./visit.js";

const START_LENGTH = "2025-03-06T10:00:00.000Z".length;

/** Takes the trail off the visit. */
export function lineOf(visit: Visit): string {
  const trail = visit.trail ? JSON.stringify(visit.trail) : "";
  visit.trail = undefined;
  // A joined string is one object, and a template's is a tree of its parts.
  return [visit.start + visit.id, JSON.stringify(visit), trail].join("\t");
}

export function startIn(line: string): string {
  return line.slice(0, START_LENGTH);
}

export function idIn(line: string): string {
  return line.slice(START_LENGTH, line.indexOf("\t"));
}

/** As JSON. Visits that began alike share an id, so the second `twin` and later get their number after it. */
export function recordIn(line: string, twin = 1): string {
  const start = line.indexOf("\t") + 1;
  const record = line.slice(start, line.indexOf("\t", start));
  return twin === 1 ? record : record.replace(`"id":"${idIn(line)}`, `$&-${twin}`);
}

export function trailIn(line: string): Trail | undefined {
  return line.endsWith("\t") ? undefined : JSON.parse(line.slice(line.lastIndexOf("\t") + 1));
}

/** Makes the `recordIn` for lines that come in order, so that twins follow one another. */
export function recordsInOrder(): (line: string) => string {
  let lastId = "";
  let twins = 0;
  return (line) => {
    const id = idIn(line);
    twins = id === lastId ? twins + 1 : 1;
    lastId = id;
    return recordIn(line, twins);
  };
}
