// The lines of visits pass from the tasks that build them, by visitor, to those that order them, by slices of time.

import { startIn } from "../../../sessions/build/visit-lines.js";
import { type NewFile, readStretch, type Stretch } from "../../tasks/files.js";
import type { DaySpan } from "../day-activities.js";

const SLICE_MS = 5 * 60_000;
const HELD_CHARACTERS = 1 << 23;

/** Lines in a file, by slice of time. Slice `i` runs from `offsets[i]` up to `offsets[i + 1]`. */
export interface Run {
  path: string;
  offsets: number[];
}

export type SliceRange = [first: number, end: number];

/** The number of the slice with the visits that begin after the day. Those before it divide the day. */
export function laterSlice({ start, end }: DaySpan): number {
  return Math.ceil((end - start) / SLICE_MS);
}

export function sliceOf(line: string, span: DaySpan): number {
  const time = Date.parse(startIn(line));
  return time >= span.end ? laterSlice(span) : Math.max(Math.floor((time - span.start) / SLICE_MS), 0);
}

/** Where the slices from `first` up to `end` lie. */
export function stretchesOf(runs: Run[], [first, end]: SliceRange): Stretch[] {
  return runs
    .map(({ path, offsets }) => ({ path, start: offsets[first], length: offsets[end] - offsets[first] }))
    .filter(({ length }) => length > 0);
}

export function linesIn(stretches: Stretch[]): string[] {
  return stretches.flatMap((stretch) => readStretch(stretch).toString().split("\n").slice(0, -1));
}

/** Divides the slices of a day, with `visits` in each, into ranges of about `size` visits. */
export function inRanges(visits: number[], size: number): SliceRange[] {
  const ranges: SliceRange[] = [[0, 0]];
  let held = 0;
  for (const [slice, count] of visits.entries()) {
    if (held >= size && count > 0) {
      ranges.push([slice, slice]);
      held = 0;
    }
    ranges[ranges.length - 1][1] = slice + 1;
    held += count;
  }
  return ranges;
}

/** Writes lines by slice, in as many runs as it takes to hold few. */
export class SliceWriter {
  readonly visits: number[];
  private readonly runs: Run[] = [];
  private readonly texts: string[];
  private readonly file: NewFile;
  private characters = 0;

  constructor(file: NewFile, span: DaySpan) {
    this.file = file;
    this.visits = new Array(laterSlice(span) + 1).fill(0);
    this.texts = this.visits.map(() => "");
  }

  add(line: string, slice: number): void {
    this.texts[slice] += `${line}\n`;
    this.visits[slice]++;
    this.characters += line.length;
    if (this.characters > HELD_CHARACTERS) this.finish();
  }

  finish(): Run[] {
    if (this.characters === 0) return this.runs;
    const slices = this.texts.map((text) => Buffer.from(text));
    for (const bytes of this.characters < HELD_CHARACTERS / 8 ? [Buffer.concat(slices)] : slices)
      this.file.write(bytes);
    const offsets = [this.file.cut().start];
    for (const { length } of slices) offsets.push(offsets[offsets.length - 1] + length);
    this.runs.push({ path: this.file.path, offsets });
    this.texts.fill("");
    this.characters = 0;
    return this.runs;
  }
}
