// Two habits of all browsing make clicks depend on each other, whatever the site: people seldom open a page that they
// have seen, and those who open one of a page's links are likelier to open another.

import { childLists, type Tree } from "../records/tree.js";
import type { ClickModel } from "./click-model.js";
import type { Locator } from "./locator.js";

/** Wider forks are judged as one of this width, where the counts are still sound. */
const WIDEST = 6;

/** By what factor each habit alone would raise a pattern's support above that of independent clicks. */
export class Habits {
  private readonly locator: Locator;
  private readonly model: ClickModel;
  private readonly factors = new Map<string, number>();

  constructor(locator: Locator, model: ClickModel) {
    this.locator = locator;
    this.model = model;
  }

  /** A link is likelier in the visits that have not yet seen its target, as those of a pattern mostly have not. */
  ofNewPages({ labels, parents }: Tree): number {
    const { forest } = this.locator;
    let factor = 1;
    for (let node = 1; node < labels.length; node++) {
      const [from, to] = [labels[parents[node]], forest.labelNumber(labels[node])];
      if (to < 0 || labels.indexOf(labels[node]) < node) continue;
      factor *= this.remembered(`${from} ${to}`, () => this.ifUnseen(from, to));
    }
    return factor;
  }

  /** For each page at which a pattern forks: how much likelier any so many of its links are to be opened together. */
  ofForks(tree: Tree): Map<string, number> {
    const forks = new Map<string, number>();
    for (const [node, { length }] of childLists(tree).entries()) {
      const page = this.locator.forest.labelNumber(tree.labels[node]);
      const width = Math.min(length, WIDEST);
      if (page >= 0 && width > 1)
        forks.set(
          tree.labels[node],
          this.remembered(`${page}×${width}`, () => this.clumping(page, width)),
        );
    }
    return forks;
  }

  private remembered(key: string, compute: () => number): number {
    const factor = this.factors.get(key) ?? Math.max(1, compute() || 1);
    this.factors.set(key, factor);
    return factor;
  }

  private ifUnseen(from: string, to: number): number {
    const { forest, end } = this.locator;
    const { label, treeStart } = forest;
    const [all, unseen] = [
      { views: 0, clicks: 0 },
      { views: 0, clicks: 0 },
    ];
    const { has } = this.locator.labelSet(from);
    for (const visit of this.locator.visitsWith(from)) {
      for (let node = treeStart[visit], seen = false; node < treeStart[visit + 1]; node++) {
        seen ||= label[node] === to;
        if (!has(label[node])) continue;
        let child = node + 1;
        while (child < end[node] && label[child] !== to) child = end[child];
        for (const counts of seen ? [all] : [all, unseen]) {
          counts.views++;
          if (child < end[node]) counts.clicks++;
        }
      }
    }
    return unseen.clicks / unseen.views / (all.clicks / all.views);
  }

  /** The sets of `width` links that a view of a page has, over the number that independent clicks would give it. */
  private clumping(page: number, width: number): number {
    const { end } = this.locator;
    const { label } = this.locator.forest;
    let sets = 0;
    for (let node = label.indexOf(page); node >= 0; node = label.indexOf(page, node + 1)) {
      let children = 0;
      for (let child = node + 1; child < end[node]; child = end[child]) children++;
      let ways = children >= width ? 1 : 0;
      for (let at = 0; at < width; at++) ways *= (children - at) / (at + 1);
      sets += ways;
    }
    const expected = [1, ...new Array<number>(width).fill(0)];
    for (const chance of this.model.chancesFrom(page)) {
      for (let size = width; size > 0; size--) expected[size] += expected[size - 1] * chance;
    }
    return sets / this.model.views[page] / expected[width];
  }
}
