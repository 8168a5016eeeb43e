import type { Output } from "../io/output.js";
import { type Piece, PieceWriter, pieceOf, piecesOnDemand } from "../search/piece-writer.js";
import type { Labelling } from "./labelled.js";
import type { Found } from "./task.js";

const HEAD = pieceOf('{"type":"subgraph","vertices":[');
const EDGES = pieceOf('],"edges":[');

/** Writes the same NDJSON as `JSON.stringify` on each record would. `run` has the fields that all of them share. */
export function writeSubgraphs(found: Found[], labelling: Labelling, run: object, output: Output): void {
  const writer = new PieceWriter(output);
  const vertices = piecesOnDemand((label) => `${JSON.stringify(labelling.vertexLabels.names[label])},`);
  const edgeLabels = piecesOnDemand((label) => `${JSON.stringify(labelling.edgeLabels.names[label])}],`);
  const starts = piecesOnDemand((vertex) => `[${vertex},`);
  const ends = piecesOnDemand((vertex) => `${vertex},`);
  const beforeSupport = pieceOf(`],"directed":${labelling.directed},"support":`);
  const tailOf = (fields?: object): Piece => pieceOf(`,${JSON.stringify({ ...run, ...fields }).slice(1)}\n`);
  const plainTail = tailOf();

  function write({ code, support, fields }: Found): void {
    writer.add(HEAD);
    for (let at = 1; at <= code[0]; at++) writer.add(vertices(code[at]));
    // The last comma of a list is taken back.
    writer.length--;
    writer.add(EDGES);
    for (let at = 1 + code[0]; at < code.length; at += 3) {
      const against = code[at + 2] & 1;
      writer.add(starts(code[at + against]));
      writer.add(ends(code[at + 1 - against]));
      writer.add(edgeLabels(code[at + 2] >> 1));
    }
    if (code.length > 1 + code[0]) writer.length--;
    writer.add(beforeSupport);
    writer.addCount(support);
    writer.add(fields ? tailOf(fields) : plainTail);
    if (writer.isFull) writer.flush();
  }

  found.forEach(write);
  writer.flush();
}
