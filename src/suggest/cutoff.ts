/** Finds where the first places end in a stream of scores, holding little more than those places. */
export class Cutoffs {
  private readonly most: number;
  /** The scores above `floor`, and the number that equal it. */
  private above: number[] = [];
  private floor = Number.NEGATIVE_INFINITY;
  private atFloor = 0;

  /** `most` is the greatest number of places that will be asked about. */
  constructor(most: number) {
    this.most = most;
  }

  add(score: number): void {
    if (score === this.floor) this.atFloor++;
    else if (score > this.floor && this.above.push(score) > 2 * this.most) this.raiseFloor();
  }

  /** Gives, for a score that was added, its chance of one of the first `places` when ties fall at random. */
  chanceWithin(places: number): (score: number) => number {
    const last = this.above.sort((a, b) => b - a)[places - 1] ?? this.floor;
    const better = this.above.filter((score) => score > last).length;
    const tied = last === this.floor ? this.atFloor : this.above.filter((score) => score === last).length;
    return (score) => (score === last ? Math.min(1, (places - better) / tied) : Number(score > last));
  }

  private raiseFloor(): void {
    const floor = this.above.sort((a, b) => b - a)[this.most - 1];
    this.floor = floor;
    this.atFloor = this.above.filter((score) => score === floor).length;
    this.above = this.above.filter((score) => score > floor);
  }
}
