import { UP } from "../records/tree.js";

/** Writes trees in the numeric `id id length …` form that other miners read. */
export class NumericTrees {
  /** Numbers start at 1, because some miners lose the label 0. */
  readonly numbers = new Map<string, number>();
  private trees = 0;

  format(tree: string): string {
    const tokens = tree.split(" ").map((token) => (token === UP ? token : this.numberOf(token)));
    const id = this.trees++;
    return `${id} ${id} ${tokens.length} ${tokens.join(" ")}`;
  }

  private numberOf(label: string): number {
    if (!this.numbers.has(label)) this.numbers.set(label, this.numbers.size + 1);
    return this.numbers.get(label) as number;
  }
}
