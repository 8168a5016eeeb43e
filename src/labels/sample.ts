import { roleOf } from "./segments.js";

/** So many names tell what a folder holds as well as all do. */
const MOST_IN_A_FOLDER = 1000;

/**
 * The places in a sorted list of the labels to learn from: all of a small folder, and an even sample of a large one.
 * Folders that differ only in numbers count as one, and names with a number are counted apart from those without.
 */
export function sampleOfLabels(sorted: readonly string[]): number[] {
  if (sorted.length <= MOST_IN_A_FOLDER) return [...sorted.keys()];
  const folders = new Map<string, number[]>();
  const sample: number[] = [];
  for (let at = 0; at < sorted.length; at++) {
    const label = sorted[at];
    const cut = Math.max(label.lastIndexOf("/"), label.lastIndexOf("=")) + 1;
    const name = label.slice(cut);
    const numbered = /\d/.test(name);
    if (!numbered && roleOf(name)) {
      sample.push(at);
      continue;
    }
    const key = label.slice(0, cut).replace(/\d+/g, "0") + (numbered ? "0" : "");
    const folder = folders.get(key);
    if (folder) folder.push(at);
    else folders.set(key, [at]);
  }
  for (const folder of folders.values()) {
    const stride = Math.ceil(folder.length / MOST_IN_A_FOLDER);
    for (let at = 0; at < folder.length; at += stride) sample.push(folder[at]);
  }
  return sample.sort((a, b) => a - b);
}
