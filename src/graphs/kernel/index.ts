// gSpan's inner loops, in AssemblyScript. `../gspan/kernel.ts` has their types for the callers.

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

/** Call once the lists of `openGraph` are filled. */
export function startSearch(minSupport: i32, maxVertices: i32): void {
  keepFrequentArcs();
  openCode(maxVertices);
  openMinimal();
  openScan();
  openJoin();
  openStack(minSupport);
}
