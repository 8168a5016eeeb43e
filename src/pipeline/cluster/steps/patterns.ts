// The tasks of `mineSpread`, with files between them.

import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { fileError } from "../../../io/errors.js";
import { Forest } from "../../../trees/forest.js";
import { type Counts, countPart } from "../../../trees/spread/counts.js";
import { mineGroup } from "../../../trees/spread/mine-group.js";
import { projectPart } from "../../../trees/spread/project.js";
import type { GroupPatterns, Projection, Round } from "../../../trees/spread/round.js";
import type { DataFolder } from "../../store/data.js";
import type { DataName } from "../../store/state.js";

/** What one part has for one group: a stretch of a file, in bytes. */
interface Stretch {
  name: DataName;
  start: number;
  length: number;
}

export function count({ part }: { part: DataName }, data: DataFolder): Counts {
  return countPart(readPart(data.path(part)));
}

/** Gives a stretch for each group. */
export function project({ part, round }: { part: DataName; round: Round }, data: DataFolder): Stretch[] {
  const texts = projectPart(readPart(data.path(part)), round).map((each) =>
    Buffer.from(JSON.stringify(each)),
  );
  const file = data.newFile("round", "projections");
  file.add(Buffer.concat(texts));
  const name = file.finish() as DataName;
  let end = 0;
  return texts.map(({ length }) => {
    end += length;
    return { name, start: end - length, length };
  });
}

/** `effort` is the share of the work allowed for one threshold that the group took. */
export function mine(
  { stretches, round, group }: { stretches: Stretch[]; round: Round; group: number },
  data: DataFolder,
): { patterns: GroupPatterns; effort: number } {
  function* projections(): Generator<Projection> {
    for (const stretch of stretches) yield JSON.parse(readStretch(stretch, data).toString());
  }
  let effort = 0;
  const patterns = mineGroup(projections(), round, group, (share) => {
    effort = share;
  });
  return { patterns, effort };
}

function readStretch({ name, start, length }: Stretch, data: DataFolder): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(data.path(name), "r");
    const bytes = Buffer.alloc(length);
    readSync(descriptor, bytes, 0, length, start);
    return bytes;
  } catch (error) {
    throw fileError(error, "input", data.path(name));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * Writes the trees from `first` up to `end` as they lie in memory, since each round reads them again: the numbers
 * of trees and of nodes, the three arrays, and then the labels that they use, as JSON.
 */
export function writePart(forest: Forest, first: number, end: number, data: DataFolder): DataName {
  const [from, to] = [forest.treeStart[first], forest.treeStart[end]];
  const label = forest.label.subarray(from, to);
  const used = Int32Array.from(new Set(label)).sort();
  const place = new Int32Array(forest.labels.length);
  for (const [at, number] of used.entries()) place[number] = at;
  const arrays = [
    Int32Array.of(end - first, to - from),
    label.map((number) => place[number]),
    forest.parent.subarray(from, to).map((parent) => (parent < 0 ? -1 : parent - from)),
    forest.treeStart.subarray(first, end + 1).map((start) => start - from),
  ];
  const file = data.newFile("part", "trees");
  for (const { buffer } of arrays) file.add(new Uint8Array(buffer));
  file.add(Buffer.from(JSON.stringify(Array.from(used, (number) => forest.labels[number]))));
  return file.finish() as DataName;
}

function readPart(path: string): Forest {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError(error, "input", path);
  }
  let at = 0;
  function take(length: number): Int32Array {
    const array = new Int32Array(length);
    at += bytes.copy(new Uint8Array(array.buffer), 0, at);
    return array;
  }
  const [trees, nodes] = take(2);
  const [label, parent, treeStart] = [take(nodes), take(nodes), take(trees + 1)];
  return new Forest(JSON.parse(bytes.toString("utf8", at)), label, parent, treeStart);
}
