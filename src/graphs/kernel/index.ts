// gSpan's inner loops and the writing of subgraphs, in AssemblyScript. `../gspan/kernel.ts` and `../subgraph-writer.ts`
// have their types for the callers.

import { keepFrequentArcs } from "./arcs";
import { openCode } from "./code";
import { openStack } from "./embeddings";
import { openJoin } from "./join";
import { openMinimal } from "./minimal";
import { openScan } from "./scan";

export {
  arcStart,
  arcTarget,
  arcType,
  dataOf,
  graphOf,
  isFrequentType,
  openGraph,
  reverseType,
} from "./arcs";
export { setStep } from "./code";
export { FIRST_EMBEDDING, graphAt, image, MAX_EMBEDDINGS, readImage, setRoot, supportOf } from "./embeddings";
export { countRepeats, join } from "./join";
export { checkMinimal, triesLeft } from "./minimal";
export { countSteps, endOfStep, fillLists, placeStep, sight, supportOfStep, typeOfStep } from "./scan";
export { addLine, addRoom, allocate, lines, openLines, takeLines } from "./write";

/** Call once the lists of `openGraph` are filled. */
export function startSearch(minSupport: i32, maxVertices: i32): void {
  keepFrequentArcs();
  openCode(maxVertices);
  openMinimal();
  openScan();
  openJoin();
  openStack(minSupport);
}
