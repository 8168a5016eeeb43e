import type { Table } from "./exact-test.js";

/** Parts the visits of both groups into classes of like ones. A test compares visits only within a class. */
export class Strata {
  private readonly inB: Uint8Array;
  private readonly stratumOf: Int32Array;
  private readonly sizes: { sizeA: number; sizeB: number }[] = [];

  /** Visits with the same `key` start in the same class. */
  constructor(inB: Uint8Array, key: (tree: number) => number = () => 0) {
    this.inB = inB;
    this.stratumOf = new Int32Array(inB.length);
    const numbers = new Map<number, number>();
    for (let tree = 0; tree < inB.length; tree++) this.place(tree, key(tree), numbers);
  }

  /** One table for each class that has some of the `holders`. */
  tables(holders: Int32Array): Table[] {
    const { stratumOf, inB } = this;
    const tables: Table[] = [];
    const tableOf = new Array<Table | undefined>(this.sizes.length);
    for (const tree of holders) {
      let table = tableOf[stratumOf[tree]];
      if (!table) {
        const { sizeA, sizeB } = this.sizes[stratumOf[tree]];
        table = tableOf[stratumOf[tree]] = { sizeA, sizeB, holdA: 0, holdB: 0 };
        tables.push(table);
      }
      if (inB[tree]) table.holdB++;
      else table.holdA++;
    }
    return tables;
  }

  /** Parts every class into the `holders` and the rest. */
  split(holders: Int32Array): void {
    const numbers = new Map<number, number>();
    for (const tree of holders) {
      this.sizes[this.stratumOf[tree]][this.inB[tree] ? "sizeB" : "sizeA"]--;
      this.place(tree, this.stratumOf[tree], numbers);
    }
  }

  private place(tree: number, key: number, numbers: Map<number, number>): void {
    const stratum = numbers.get(key) ?? this.sizes.push({ sizeA: 0, sizeB: 0 }) - 1;
    numbers.set(key, stratum);
    this.stratumOf[tree] = stratum;
    this.sizes[stratum][this.inB[tree] ? "sizeB" : "sizeA"]++;
  }
}
