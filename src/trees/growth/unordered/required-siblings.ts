// Among like siblings, occurrence matching cannot see that a sibling was left out, since a later one may still map to
// its data node. Without the rules here, the search would try every subset of a list of pages.

import type { Budget } from "../../../search/budget.js";
import { Matcher } from "../../matcher.js";
import { UP } from "../../search.js";
import type { Shapes } from "../../shapes.js";
import { type Requirement, requirementsOf } from "./group-requirements.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type Prefix, type Siblings } from "./prefix.js";

/** Smaller groups have few subsets, and many different groups have little in common. */
const LEAST_GROUP_SIZE = 5;
const MOST_GROUPS = 256;
const MOST_CACHED = 1000;

/** Finds the first subtree, in canonical order, that a closed pattern needs in a group and does not have yet. */
export class RequiredSiblings {
  private readonly occurrences: Occurrences;
  private readonly shapes: Shapes;
  private readonly budget: Budget;
  private readonly matcher: Matcher;
  private readonly shapeOfRun = new WeakMap<Siblings, number>();
  /** By the shapes of the groups that occur. */
  private readonly cache = new Map<string, Requirement[]>();
  /** How many of a list's first requirements some siblings are known to meet. */
  private readonly met = new WeakMap<Siblings, { requirements: Requirement[]; count: number }>();

  constructor(occurrences: Occurrences, budget: Budget) {
    this.occurrences = occurrences;
    this.shapes = occurrences.layout.trees.shapes;
    this.budget = budget;
    this.matcher = new Matcher(this.shapes, budget);
  }

  /** For a step down: the tokens of a subtree that the new node's may not sort after, if there is one. */
  boundOf(step: Prefix): number[] | undefined {
    const { groupStart, groupEnd } = this.occurrences.layout;
    const member = this.occurrences.nodes.items[step.list.start];
    if (groupEnd[member] - groupStart[member] === 1) return undefined;
    const path = this.firstLackingPath(step, member);
    const other = this.firstUnmet(step);
    const first = path === NONE || (other !== NONE && this.shapes.compare(other, path) < 0) ? other : path;
    return first === NONE ? undefined : this.shapes.tokens(first);
  }

  /**
   * A closed pattern holds each unbranched subtree as often as every occurrence has exactly that one. Whatever else
   * maps there is a start of the same path, so the longest such sibling could be made whole.
   */
  private firstLackingPath(step: Prefix, member: number): number {
    const { shape, groupStart, groupEnd } = this.occurrences.layout;
    const present = new Map<number, number>();
    for (let run = step.node.earlier; run; run = run.before) {
      const lastLabel = run.latest.firstToken + run.size - 1;
      if (this.occurrences.tokens.indexOf(UP, run.latest.firstToken) > lastLabel)
        present.set(this.shapeOf(run), run.copies);
    }
    for (let node = groupStart[member]; node < groupEnd[member]; node++) {
      if (node > groupStart[member] && shape[node] === shape[node - 1]) continue;
      const path = shape[node];
      const taken = present.get(path) ?? 0;
      const hasAnother = node + taken < groupEnd[member] && shape[node + taken] === path;
      if (hasAnother && this.shapes.isPath(path) && this.allHave(step, path, taken + 1)) return path;
    }
    return NONE;
  }

  private allHave({ list }: Prefix, path: number, copies: number): boolean {
    const { shape, groupStart, groupEnd } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    // From the last, since the first occurrence is where the path was seen.
    for (let at = list.end - 1, done = NONE; at >= list.start; at--) {
      if (groupStart[nodes[at]] === done) continue;
      done = groupStart[nodes[at]];
      let count = 0;
      for (let node = done; node < groupEnd[nodes[at]] && count < copies; node++)
        if (shape[node] === path) count++;
      if (count < copies) return false;
    }
    return true;
  }

  private firstUnmet(step: Prefix): number {
    const requirements = this.requirementsAt(step);
    if (!requirements) return NONE;
    const { earlier } = step.node;
    const known = earlier?.latest.earlier && this.met.get(earlier.latest.earlier);
    let count = known?.requirements === requirements ? known.count : 0;
    while (count < requirements.length && this.meets(earlier, requirements[count])) count++;
    if (earlier) this.met.set(earlier, { requirements, count });
    return requirements[count]?.shape ?? NONE;
  }

  private meets(siblings: Siblings | undefined, { shape, copies }: Requirement): boolean {
    let lacking = copies;
    for (let run = siblings; run && lacking > 0; run = run.before) {
      this.budget.spend(10);
      if (this.matcher.fits(shape, this.shapeOf(run))) lacking -= run.copies;
    }
    return lacking <= 0;
  }

  private requirementsAt({ list }: Prefix): Requirement[] | undefined {
    const { groupStart, groupEnd, groupShape } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const groups = new Set<number>();
    for (let at = list.start; at < list.end; at++) {
      const node = nodes[at];
      if (groupEnd[node] - groupStart[node] < LEAST_GROUP_SIZE) return undefined;
      if (at > list.start && groupStart[node] <= nodes[at - 1]) continue;
      if (groups.add(groupShape[node]).size > MOST_GROUPS) return undefined;
    }
    const key = [...groups].join();
    if (this.cache.size === MOST_CACHED) this.cache.clear();
    const requirements =
      this.cache.get(key) ?? requirementsOf([...groups], this.shapes, this.matcher, this.budget);
    this.cache.set(key, requirements);
    return requirements;
  }

  private shapeOf(run: Siblings): number {
    let shape = this.shapeOfRun.get(run);
    if (shape === undefined) {
      const { firstToken } = run.latest;
      shape = this.shapes.shapeOfTokens(
        this.occurrences.tokens.subarray(firstToken, firstToken + 2 * run.size),
      );
      this.shapeOfRun.set(run, shape);
    }
    return shape;
  }
}
