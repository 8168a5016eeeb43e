const BUCKETS = 1 << 15;

/** A `Sketch` as JSON: the index of each counter that is not 0, and its count. */
export type SketchCounts = number[];

/** Some keys, as the buckets that hold them. */
export type Buckets = number[];

function firstBucket(key: number): number {
  return key & (BUCKETS - 1);
}

function secondBucket(key: number): number {
  return BUCKETS + ((key >>> 16) & (BUCKETS - 1));
}

/**
 * A count-min sketch (Cormode and Muthukrishnan, 2005) with `width` counters for each key, which is a hash.
 * Its size is bounded whatever the log holds, it keeps no text, and sketches add up exactly in any order.
 * A key counts in two buckets and a finding must hold in both, so a collision can hide one but hardly make one.
 */
export class Sketch {
  private readonly width: number;
  private counts = new Int32Array(0);
  /** Where the counters of each bucket in use begin. A small day uses few, and should cost as little. */
  private readonly places = new Map<number, number>();

  constructor(width: number) {
    this.width = width;
  }

  add(key: number, column: number): void {
    this.count(firstBucket(key), column, 1);
    this.count(secondBucket(key), column, 1);
  }

  /** No counter of a key is higher than this says. */
  estimate(key: number): number[] {
    const second = this.countsIn(secondBucket(key));
    return Array.from(this.countsIn(firstBucket(key)), (count, column) => Math.min(count, second[column]));
  }

  where(test: (counts: Int32Array) => boolean): Buckets {
    return [...this.places.keys()].filter((bucket) => test(this.countsIn(bucket))).sort((a, b) => a - b);
  }

  /** The exact sum of each column, over the buckets that pass. */
  totals(test: (counts: Int32Array) => boolean): number[] {
    const totals = new Array<number>(this.width).fill(0);
    for (const bucket of this.places.keys()) {
      const counts = this.countsIn(bucket);
      if (bucket < BUCKETS && test(counts))
        for (const [column, count] of counts.entries()) totals[column] += count;
    }
    return totals;
  }

  toJSON(): SketchCounts {
    const sparse: number[] = [];
    for (const bucket of Int32Array.from(this.places.keys()).sort()) {
      const counts = this.countsIn(bucket);
      for (let column = 0; column < this.width; column++)
        if (counts[column] > 0) sparse.push(bucket * this.width + column, counts[column]);
    }
    return sparse;
  }

  merge(sparse: SketchCounts = []): void {
    for (let at = 0; at < sparse.length; at += 2)
      this.count(Math.floor(sparse[at] / this.width), sparse[at] % this.width, sparse[at + 1]);
  }

  private count(bucket: number, column: number, count: number): void {
    let place = this.places.get(bucket);
    if (place === undefined) {
      place = this.places.size * this.width;
      this.places.set(bucket, place);
      if (place === this.counts.length) {
        const known = this.counts;
        this.counts = new Int32Array(2 * place + 64 * this.width);
        this.counts.set(known);
      }
    }
    this.counts[place + column] += count;
  }

  private countsIn(bucket: number): Int32Array {
    const place = this.places.get(bucket);
    return place === undefined ? new Int32Array(this.width) : this.counts.subarray(place, place + this.width);
  }
}

/** Makes the test of whether a key is among those that `Sketch.where` found. */
export function membership(buckets: Buckets): (key: number) => boolean {
  const found = new Set(buckets);
  return (key) => found.size > 0 && found.has(firstBucket(key)) && found.has(secondBucket(key));
}
