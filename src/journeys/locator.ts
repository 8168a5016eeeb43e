import { pagesFitting, WILDCARD } from "../labels/wildcards.js";
import { childLists, type Tree } from "../records/tree.js";
import { type Forest, subtreeEnds } from "../trees/forest.js";
import { type MatchMode, TreeIndex } from "../trees/match/tree-index.js";

/** The labels of a forest that one label of a pattern stands for. */
export interface LabelSet {
  members: readonly number[];
  has(label: number): boolean;
}

/** Gives, for each node of a pattern, the node of a visit that it maps to. The visit must hold the pattern. */
export type OccurrenceFinder = (visit: number) => number[];

/** Finds which visits hold a pattern of pages and page types, and where. */
export class Locator {
  readonly forest: Forest;
  /** The first node after each node's subtree. */
  readonly end: Int32Array;
  /** The visits that have more than one page. A code for a pattern need tell only among these. */
  readonly withClicks: number;
  private readonly index: TreeIndex;
  private readonly embedded: boolean;
  private readonly sets = new Map<string, LabelSet>();
  private readonly visitsByLabel = new Map<string, Int32Array>();

  constructor(forest: Forest, mode: MatchMode = {}) {
    this.forest = forest;
    this.end = subtreeEnds(forest.parent);
    this.withClicks = 0;
    for (let visit = 0; visit < forest.size; visit++) {
      if (forest.treeStart[visit + 1] > forest.treeStart[visit] + 1) this.withClicks++;
    }
    this.index = new TreeIndex(forest, mode);
    this.embedded = mode.embedded === true;
  }

  /** The bits that say which visits hold a pattern, for each one that does. */
  codeLength(support: number): number {
    return Math.log2(Math.max(1, this.withClicks) / Math.max(1, support));
  }

  holders(pattern: Tree): Int32Array {
    return this.index.holders(pattern);
  }

  /** The visits that have a page, or a page of a type. */
  visitsWith(label: string): Int32Array {
    const visits = this.visitsByLabel.get(label) ?? this.holders({ labels: [label], parents: [-1] });
    this.visitsByLabel.set(label, visits);
    return visits;
  }

  labelSet(label: string): LabelSet {
    let set = this.sets.get(label);
    if (set) return set;
    const number = this.forest.labelNumber(label);
    if (number >= 0 || !label.includes(WILDCARD)) {
      set = { members: number < 0 ? [] : [number], has: (other) => other === number };
    } else {
      const members = pagesFitting(label, this.forest.labels);
      const first = members[0] ?? 0;
      const mask = new Uint8Array((members.at(-1) ?? 0) - first + 1);
      for (const member of members) mask[member - first] = 1;
      set = {
        members,
        has: (other) => other >= first && other - first < mask.length && mask[other - first] > 0,
      };
    }
    this.sets.set(label, set);
    return set;
  }

  /** Finds the first occurrence in a visit. For embedded patterns it takes any nodes with the right labels. */
  finder(pattern: Tree): OccurrenceFinder {
    const { label, treeStart } = this.forest;
    const { end } = this;
    const sets = pattern.labels.map((name) => this.labelSet(name));
    if (this.embedded) return (visit) => anyFitting(sets, label, treeStart[visit], treeStart[visit + 1]);
    const children = childLists(pattern);
    const rivals = children.map((siblings) => mayCompete(siblings, pattern.labels));
    const images = new Array<number>(sets.length).fill(0);

    /** Whether a pattern node can map to `image`. If so, `images` then holds where its subtree goes. */
    function place(node: number, image: number): boolean {
      if (!sets[node].has(label[image])) return false;
      images[node] = image;
      const wanted = children[node];
      if (!rivals[node]) {
        for (let at = 0; at < wanted.length; at++) {
          let child = image + 1;
          while (child < end[image] && !place(wanted[at], child)) child = end[child];
          if (child === end[image]) return false;
        }
        return true;
      }
      const offered: number[] = [];
      for (let child = image + 1; child < end[image]; child = end[child]) offered.push(child);
      const owners = assign(wanted.length, offered.length, (at, to) => place(wanted[at], offered[to]));
      return owners?.every((at, to) => at < 0 || place(wanted[at], offered[to])) === true;
    }
    return (visit) => {
      for (let node = treeStart[visit]; node < treeStart[visit + 1]; node++)
        if (place(0, node)) return images.slice();
      return [];
    };
  }
}

/** Whether two of some siblings could fit one page. */
function mayCompete(siblings: number[], labels: string[]): boolean {
  const names = siblings.map((node) => labels[node]);
  return (
    names.length > 1 && (new Set(names).size < names.length || names.some((name) => name.includes(WILDCARD)))
  );
}

function anyFitting(sets: LabelSet[], label: Int32Array, from: number, to: number): number[] {
  const images: number[] = [];
  for (const set of sets) {
    let node = from;
    while (node < to - 1 && (!set.has(label[node]) || images.includes(node))) node++;
    images.push(node);
  }
  return images;
}

/** Gives each of `wanted` its own one of `offered`, by augmenting paths. Returns who got each, or -1. */
function assign(
  wanted: number,
  offered: number,
  fits: (wanted: number, offered: number) => boolean,
): number[] | undefined {
  if (offered < wanted) return undefined;
  const owner = new Array<number>(offered).fill(-1);
  function augment(at: number, tried?: Set<number>): boolean {
    for (let to = 0; to < offered; to++) {
      if (owner[to] >= 0 || !fits(at, to)) continue;
      owner[to] = at;
      return true;
    }
    const seen = tried ?? new Set<number>();
    for (let to = 0; to < offered; to++) {
      if (owner[to] < 0 || seen.has(to) || !fits(at, to) || !augment(owner[to], seen.add(to))) continue;
      owner[to] = at;
      return true;
    }
    return false;
  }
  for (let at = 0; at < wanted; at++) if (!augment(at)) return undefined;
  return owner;
}

/** At most `most` of the visits, evenly spread. */
export function spread(visits: Int32Array, most: number): Int32Array {
  if (visits.length <= most) return visits;
  return Int32Array.from({ length: most }, (_, at) => visits[Math.floor((at * visits.length) / most)]);
}
