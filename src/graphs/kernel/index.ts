// The linking of graphs, gSpan's search and the writing of subgraphs, in AssemblyScript.
// `../kernel.ts` has their types for the callers.

import { keepFrequentArcs } from "./arcs";
import { openCode } from "./code";
import { openStack } from "./embeddings";
import { openExtensions } from "./extensions";
import { openBatch } from "./found";
import { openJoin } from "./join";
import { openMinimal } from "./minimal";
import { openScan } from "./scan";
import { openSearch } from "./search";

export {
  arcStart,
  arcTarget,
  arcType,
  dataOf,
  graphOf,
  isFrequentType,
  lengthOf,
  openGraph,
  reverseType,
  typeKind,
  typeLabel,
} from "./arcs";
export { lastStep, listOfStep, takeUnchangedSteps } from "./code";
export { graphAt, image, readImage } from "./embeddings";
export { extensionAt } from "./extensions";
export * from "./link";
export { addRoot, searchFromRoots } from "./search";
export { addLine, addRoom, allocate, lines, openLines, takeLines } from "./write";

/** Call once the lists of `openGraph` are filled. */
export function startSearch(
  minSupport: i32,
  maxVertices: i32,
  maxSize: i32,
  embeddingsPerGraph: i32,
  condenses: bool,
): void {
  keepFrequentArcs();
  openCode(maxVertices);
  openMinimal();
  openScan();
  openJoin();
  openExtensions();
  openBatch();
  openSearch(maxSize, embeddingsPerGraph, condenses);
  openStack(minSupport);
}
