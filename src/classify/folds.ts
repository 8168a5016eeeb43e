import { createHash } from "node:crypto";
import { compareText } from "../search/sort.js";

/** The fold of each case, from 0. Each class is dealt out in turn, in the order given or as `seed` shuffles it. */
export function dealFolds<Class>(classes: ArrayLike<Class>, folds: number, seed?: number): Int32Array {
  const order = Array.from(classes, (_, index) => index);
  if (seed !== undefined) {
    const lots = order.map((index) => createHash("sha256").update(`${seed} ${index}`).digest("hex"));
    order.sort((a, b) => compareText(lots[a], lots[b]));
  }
  const dealt = new Map<Class, number>();
  const foldOf = new Int32Array(classes.length);
  for (const index of order) {
    const before = dealt.get(classes[index]) ?? 0;
    foldOf[index] = before % folds;
    dealt.set(classes[index], before + 1);
  }
  return foldOf;
}
