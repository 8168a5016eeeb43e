// Rooted subtree isomorphism after R. Shamir and D. Tsur, "Faster subtree isomorphism", J. Algorithms 33 (1999),
// restricted by labels: a pattern node fits a data node if its children fit distinct children of that node.

import type { Budget } from "../search/budget.js";
import type { Shapes } from "./shapes.js";
import { SiblingMatching } from "./sibling-matching.js";

/** Answers are forgotten past this many, between questions, which bounds the memory. */
const REMEMBERED_PAIRS = 1 << 20;

/** Tests whether one shape is an induced unordered subtree of another. */
export class Matcher {
  private readonly shapes: Shapes;
  private readonly budget?: Budget;
  private readonly matching = new SiblingMatching();
  /** Pattern shape → data shape → whether it fits. */
  private readonly answers = new Map<number, Map<number, boolean>>();
  private answerCount = 0;

  constructor(shapes: Shapes, budget?: Budget) {
    this.shapes = shapes;
    this.budget = budget;
  }

  /** Whether `pattern` occurs anywhere in `data`. */
  occursIn(pattern: number, data: number): boolean {
    const size = this.shapes.size.items;
    const childStart = this.shapes.childStart.items;
    const children = this.shapes.children.items;
    const pending = [data];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (size[node] < size[pattern]) continue;
      if (this.fits(pattern, node)) return true;
      for (let at = childStart[node]; at < childStart[node + 1]; at++) {
        if (at === childStart[node] || children[at] !== children[at - 1]) pending.push(children[at]);
      }
    }
    return false;
  }

  /** Whether `pattern` occurs in `data` with root on root. */
  fits(pattern: number, data: number): boolean {
    const known = this.known(pattern, data);
    if (known !== undefined) return known;
    if (this.answerCount > REMEMBERED_PAIRS) {
      this.answers.clear();
      this.answerCount = 0;
    }
    // A pair stays on this stack until the pairs of its children are known, so depth costs no recursion.
    const pending = [pattern, data];
    while (pending.length > 0) {
      const u = pending[pending.length - 2];
      const v = pending[pending.length - 1];
      if (this.known(u, v) !== undefined) {
        pending.length -= 2;
        continue;
      }
      const answer = this.matchChildren(u, v, pending);
      if (answer !== undefined) this.remember(u, v, answer);
    }
    return this.known(pattern, data) === true;
  }

  private known(pattern: number, data: number): boolean | undefined {
    const { label, size } = this.shapes;
    if (label.items[pattern] !== label.items[data]) return false;
    if (pattern === data || size.items[pattern] === 1) return true;
    if (size.items[pattern] >= size.items[data]) return false;
    return this.answers.get(pattern)?.get(data);
  }

  private remember(pattern: number, data: number, answer: boolean): void {
    const answers = this.answers.get(pattern) ?? new Map<number, boolean>();
    this.answers.set(pattern, answers.set(data, answer));
    this.answerCount++;
  }

  /** Decides a pair, one label at a time. If it needs pairs that are not known, it adds them to `pending`. */
  private matchChildren(pattern: number, data: number, pending: number[]): boolean | undefined {
    const { matching } = this;
    const label = this.shapes.label.items;
    const childStart = this.shapes.childStart.items;
    const children = this.shapes.children.items;
    const patternEnd = childStart[pattern + 1];
    const dataEnd = childStart[data + 1];
    const pendingBefore = pending.length;
    let firstTarget = childStart[data];
    for (let at = childStart[pattern]; at < patternEnd; ) {
      const wanted = label[children[at]];
      while (firstTarget < dataEnd && label[children[firstTarget]] < wanted) firstTarget++;
      let targets = 0;
      while (firstTarget + targets < dataEnd && label[children[firstTarget + targets]] === wanted) targets++;

      const pendingBeforeLabel = pending.length;
      matching.reset(targets);
      while (at < patternEnd && label[children[at]] === wanted) {
        const child = children[at];
        const runStart = at;
        while (at < patternEnd && children[at] === child) at++;
        for (let target = 0; target < targets; target++) {
          const fits = this.known(child, children[firstTarget + target]);
          if (fits === undefined) pending.push(child, children[firstTarget + target]);
          else if (fits) matching.allow(target);
        }
        matching.endKind(at - runStart);
        this.budget?.spend(targets + 1);
      }
      if (pending.length === pendingBeforeLabel && !matching.solve()) {
        pending.length = pendingBefore;
        return false;
      }
    }
    return pending.length === pendingBefore ? true : undefined;
  }
}
