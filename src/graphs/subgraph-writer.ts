import { intsAt } from "../io/kernel.js";
import type { Output } from "../io/output.js";
import { GraphKernelInstance } from "./kernel.js";
import type { Labelling } from "./labelled.js";
import { MAX_PATTERN_EDGES, MAX_PATTERN_VERTICES } from "./pattern.js";
import type { Found } from "./task.js";

const BLOCK_BYTES = 1 << 17;
const LONGEST_CODE = 1 + MAX_PATTERN_VERTICES + 3 * MAX_PATTERN_EDGES;

/** Writes the same NDJSON as `JSON.stringify` on each record would. `run` has the fields that all of them share. */
export function writeSubgraphs(found: Found[], labelling: Labelling, run: object, output: Output): void {
  const { vertexLabels, edgeLabels, directed } = labelling;
  const kernel = new GraphKernelInstance().exports;
  const endingOf = (fields?: object): string => `,${JSON.stringify({ ...run, ...fields }).slice(1)}\n`;
  const flush = (): void =>
    output.write(new Uint8Array(kernel.memory.buffer, kernel.lines.value, kernel.takeLines()));

  function copyIn(text: string, placeFor: (bytes: number) => number): [start: number, end: number] {
    const start = placeFor(Buffer.byteLength(text));
    return [start, start + Buffer.from(kernel.memory.buffer, start).write(text)];
  }

  const texts = [
    '{"type":"subgraph","vertices":[',
    '],"edges":[',
    `],"directed":${directed},"support":`,
    endingOf(),
    ...vertexLabels.names.concat(edgeLabels.names).map((name) => JSON.stringify(name)),
  ];
  kernel.openLines(...copyIn(`${texts.join("\0")}\0`, kernel.allocate), vertexLabels.size);
  const codeAt = kernel.allocate(4 * LONGEST_CODE);
  let codeRoom = intsAt(kernel, codeAt, LONGEST_CODE);
  for (let at = 0; at < found.length; at++) {
    const { code, support, fields } = found[at];
    // Growing the memory empties the old view.
    if (codeRoom.length === 0) codeRoom = intsAt(kernel, codeAt, LONGEST_CODE);
    codeRoom.set(code);
    const bytes = kernel.addLine(codeAt, code.length, support, !fields);
    if (fields) copyIn(endingOf(fields), kernel.addRoom);
    if (bytes >= BLOCK_BYTES) flush();
  }
  flush();
}
