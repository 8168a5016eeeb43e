/** The seconds to which a report rounds lengths of time. Step 0 is for a length that is not known. */
const STEPS = [
  Number.NaN,
  ...[0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 45],
  ...[1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 45, 60, 90, 120, 180, 360, 720, 1440].map(
    (minutes) => 60 * minutes,
  ),
];

export function durationStep(seconds: number): number {
  if (!(seconds >= 0)) return 0;
  let step = 1;
  while (step + 1 < STEPS.length && 2 * seconds >= STEPS[step] + STEPS[step + 1]) step++;
  return step;
}

export const DURATION_STEPS = STEPS.length;

export function secondsOfStep(step: number): number | undefined {
  return step > 0 ? STEPS[step] : undefined;
}

/** The median of the lengths that are known, from how many there are of each step. */
export function medianSeconds(counts: Int32Array): number | undefined {
  let left = counts.subarray(1).reduce((a, b) => a + b) >> 1;
  for (let step = 1; step < STEPS.length; step++) {
    left -= counts[step];
    if (left < 0) return STEPS[step];
  }
  return undefined;
}

/** A duration as a person would round it: `40 s`, `3 min`, `2.5 h`. */
export function formatSeconds(seconds: number): string {
  if (seconds <= 90) return `${Math.round(seconds)} s`;
  return seconds <= 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 360) / 10} h`;
}
