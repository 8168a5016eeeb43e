/** Counts of values. */
export class Tally<Value extends string | number = string> extends Map<Value, number> {
  add(value: Value | undefined, count = 1): this {
    return value === undefined ? this : this.set(value, this.of(value) + count);
  }

  of(value: Value): number {
    return this.get(value) ?? 0;
  }

  /** The commonest first, and equals in the order of their values. */
  ranked(): [value: Value, count: number][] {
    return [...this].sort(([a, inA], [b, inB]) => inB - inA || (a < b ? -1 : 1));
  }
}

export function tallyOf<Value extends string | number>(values: Iterable<Value | undefined>): Tally<Value> {
  const tally = new Tally<Value>();
  for (const value of values) tally.add(value);
  return tally;
}

/** The lower of the two middle values, where there are two. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}
