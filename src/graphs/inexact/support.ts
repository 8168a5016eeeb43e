import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { TOLERANCE } from "./costs.js";
import type { LinkedGraph } from "./linked-graph.js";
import { MISSING, type Occurrence, type OccurrenceSearch, type Wanted } from "./occurrence-search.js";
import { paperCanGrow } from "./paper-growth.js";

const STOP = -1;
const MAX_LISTED = 100_000;

/** What the supports of all patterns are counted in. */
export interface Counting {
  search: OccurrenceSearch;
  maxDistance: number;
  strict: boolean;
  /** The vertices of the graph that a label of a pattern may map to. */
  verticesLike(label: number): number[];
}

/** The pattern's support, if that is at least `floor`. Counting stops at `ceiling`. */
export function bestTally(
  pattern: LinkedGraph,
  counting: Counting,
  floor: number,
  ceiling: number,
): { tally: Tally; support: number } | undefined {
  const twins = pattern.firstTwins();
  let best: { tally: Tally; support: number } | undefined;
  let weakest: number | undefined;
  for (const root of counting.strict ? [undefined] : new Set(twins)) {
    const least = best ? best.support + 1 : floor;
    if (least > ceiling) break;
    const tally = new Tally(pattern, twins, root, counting);
    const support = tally.support(least, ceiling, weakest);
    weakest = tally.weakest;
    if (support >= least) best = { tally, support };
  }
  return best;
}

/**
 * The images of one pattern's vertices, each proved by one occurrence. The paper's counting has a `root`: the
 * vertex that the pattern grew from, which is never missing. For any other, "missing" is one more image.
 */
export class Tally {
  /** The vertex that fell short in the last count. With another root it is likely to do so again. */
  weakest: number | undefined;
  private readonly pattern: LinkedGraph;
  private readonly root: number | undefined;
  private readonly counting: Counting;
  /** Twins have the same images, so the first stands for them all. The root stands alone. */
  private readonly twins: number[];
  private readonly representatives: number[];

  constructor(pattern: LinkedGraph, twins: number[], root: number | undefined, counting: Counting) {
    this.pattern = pattern;
    this.root = root;
    this.counting = counting;
    this.twins = twins.map((twin, vertex) =>
      vertex === root ? root : twins.findIndex((other, first) => other === twin && first !== root),
    );
    const choices = (vertex: number): number => this.choices(vertex).length + (vertex === root ? 0 : 1);
    this.representatives = [...new Set(this.twins)].sort((a, b) => choices(a) - choices(b));
  }

  /** The fewest images that any vertex has, but at most `ceiling`. It is 0 for anything below `floor`. */
  support(floor: number, ceiling: number, first = this.representatives[0]): number {
    const images = this.twins.map(() => new Set<number>());
    const note = (occurrence: Occurrence): number => {
      occurrence.images.forEach((image, vertex) => {
        if (this.counts(image)) images[this.twins[vertex]].add(image);
      });
      return STOP;
    };
    let least = ceiling;
    for (const vertex of new Set([this.twins[first], ...this.representatives])) {
      const own = images[vertex];
      const choices = this.choices(vertex);
      let possible = choices.length + (this.mayMiss(vertex) ? 1 : 0);
      for (let at = 0; at <= choices.length && own.size < least && possible >= floor; at++) {
        const image = choices[at] ?? MISSING;
        if (!own.has(image)) this.find(vertex, image, this.counting.maxDistance, note);
        if (!own.has(image)) possible--;
      }
      if (own.size < least) this.weakest = vertex;
      least = Math.min(least, own.size);
      if (least < floor) return 0;
    }
    return least;
  }

  /** For each image of each vertex, an occurrence that is as near as any. The support can be counted from these. */
  nearest(): Occurrence[] {
    const nearest = this.twins.map(() => new Map<number, Occurrence>());
    const note = (found: Occurrence): number => {
      const occurrence = copy(found);
      found.images.forEach((image, vertex) => {
        const own = nearest[this.twins[vertex]];
        const known = own.get(image)?.distance ?? Number.POSITIVE_INFINITY;
        if (this.counts(image) && found.distance < known - TOLERANCE) own.set(image, occurrence);
      });
      return nearer(found);
    };
    for (const vertex of this.representatives) {
      for (const image of [...this.choices(vertex), MISSING]) {
        const known = nearest[vertex].get(image);
        this.find(vertex, image, known ? nearer(known) : this.counting.maxDistance, note);
      }
    }
    return [...new Set(nearest.flatMap((own) => [...own.values()]))];
  }

  /** Those that differ only by swapping twins are one. */
  all(): Occurrence[] {
    const { maxDistance } = this.counting;
    const all = new Map<string, Occurrence>();
    const note = (found: Occurrence): number => {
      const parts = found.members.map((member, at) => `${this.twins[found.roles[at]]} ${member}`);
      const key = parts.sort().join();
      if (!all.has(key)) all.set(key, copy(found));
      if (all.size <= MAX_LISTED) return maxDistance;
      throw new ClicktreesError("limit", `a pattern has more than ${formatCount(MAX_LISTED)} occurrences`, {
        fix: "Leave out --all-occurrences, or lower --max-distance.",
      });
    };
    for (const vertex of this.root === undefined ? this.representatives : [this.root])
      for (const image of this.choices(vertex)) this.find(vertex, image, maxDistance, note);
    return [...all.values()];
  }

  /** For each vertex, the vertices of the graph that it or a twin has in `occurrences`, in rising order. */
  imagesIn(occurrences: Occurrence[]): number[][] {
    return this.twins.map((twin) => {
      const own = occurrences.flatMap(({ images }) =>
        images.filter((image, vertex) => image !== MISSING && this.twins[vertex] === twin),
      );
      return [...new Set(own)].sort((a, b) => a - b);
    });
  }

  /** Shows `note` the occurrences that count, and in which `vertex` has this image. It answers with a new bound. */
  private find(vertex: number, image: number, within: number, note: (found: Occurrence) => number): void {
    const { pattern, twins, root } = this;
    const { search, maxDistance } = this.counting;
    let bound = within;
    const visit = (found: Occurrence): number => {
      if (root === undefined || paperCanGrow(found, pattern, search.graph, root, maxDistance))
        bound = note(found);
      return bound;
    };
    const run = (wanted: Wanted): void => {
      if (bound >= 0) search.run(pattern, twins, wanted, bound, visit);
    };
    if (image !== MISSING) run({ anchor: vertex, at: image, present: root });
    else if (root !== undefined && vertex !== root)
      for (const at of this.choices(root)) run({ anchor: root, at, absent: vertex });
  }

  private choices(vertex: number): number[] {
    return this.counting.verticesLike(this.pattern.labels[vertex]);
  }

  private counts(image: number): boolean {
    return image !== MISSING || this.root !== undefined;
  }

  private mayMiss(vertex: number): boolean {
    return this.root !== undefined && vertex !== this.root;
  }
}

/** A bound that admits only what is nearer. */
function nearer({ distance }: Occurrence): number {
  return distance - 3 * TOLERANCE;
}

function copy({ images, members, roles, distance }: Occurrence): Occurrence {
  return { images: [...images], members: [...members], roles: [...roles], distance };
}
