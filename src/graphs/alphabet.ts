import { compareText } from "../search/sort.js";

/** Numbers for labels. */
export class Alphabet {
  names: string[] = [];
  private readonly numbers = new Map<string, number>();

  get size(): number {
    return this.names.length;
  }

  add(name: string): number {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.names.push(name) - 1;
      this.numbers.set(name, number);
    }
    return number;
  }

  find(name: string): number | undefined {
    return this.numbers.get(name);
  }

  /**
   * Renumbers the labels, here and in `uses`, so that the rarest comes first.
   * A minimum DFS code then starts where a pattern has the fewest places to go.
   */
  rankByRarity(uses: Int32Array): void {
    const { names } = this;
    const counts = new Int32Array(names.length);
    for (let i = 0; i < uses.length; i++) counts[uses[i]]++;
    const order = [...names.keys()].sort((a, b) => counts[a] - counts[b] || compareText(names[a], names[b]));
    const ranks = new Int32Array(names.length);
    this.names = order.map((number, rank) => {
      ranks[number] = rank;
      this.numbers.set(names[number], rank);
      return names[number];
    });
    for (let i = 0; i < uses.length; i++) uses[i] = ranks[uses[i]];
  }
}
