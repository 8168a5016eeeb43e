/** Adds each counter of `more` to that of `sum`. */
export function addCounts<Name extends string>(sum: Record<Name, number>, more: Record<Name, number>): void {
  for (const name of Object.keys(more) as Name[]) sum[name] += more[name];
}
