import type { PageRecord, StepRecord } from "../records/site.js";
import { PairTable } from "../search/pair-table.js";
import { labelFinder } from "../search/sort.js";
import { pageLabeller } from "./sections.js";
import type { GraphSource } from "./source.js";
import { TimeOnPage } from "./time-on-page.js";

export const COUNTS = ["visits", "entries", "exits", "backOuts", "wrongTurns"] as const;

/** The counts of the site graph in flat arrays, so that records are made only of the part that is wanted. */
export class SiteTally {
  /** Sorted, so that comparing two numbers of pages compares the pages. */
  readonly pages: string[];
  /** The visits that took each step. */
  private readonly stepVisits: number[] = [];
  private readonly steps = new PairTable();
  private readonly numberOf: (page: string) => number;
  /** By page. Where the input does not tell a count, it is absent. */
  private readonly counts: Record<(typeof COUNTS)[number], number[]> = {
    visits: [],
    entries: [],
    exits: [],
    backOuts: [],
    wrongTurns: [],
  };
  private readonly givenSections = new Map<number, string>();
  private readonly group: string[] | undefined;
  private readonly knowsEnds: boolean;

  constructor(source: GraphSource, group?: string[]) {
    this.group = group;
    this.knowsEnds = source.kind === "sessions";
    const named = source.site.flatMap((record) =>
      record.type === "page" ? record.page : [record.from, record.to],
    );
    this.pages = source.kind === "site" ? [...new Set(named)].sort() : source.forest.labels;
    this.numberOf = labelFinder(this.pages);
    const told = this.knowsEnds
      ? COUNTS.filter((name) => name !== "wrongTurns" || source.times.known)
      : (["visits"] as const);
    for (const name of told) this.counts[name] = new Array(this.pages.length).fill(0);
    this.addTrees(source);
    for (const record of source.site) this.addRecord(record);
  }

  visitsOf(page: string): number {
    return this.counts.visits[this.numberOf(page)] ?? 0;
  }

  /** The visits that took a step, or undefined if there is no such step. */
  visitsBetween(from: string, to: string): number | undefined {
    return this.stepVisits[this.steps.find(this.numberOf(from), this.numberOf(to))];
  }

  /** The visits of each step between two pages that have at most so many steps. */
  stepVisitsUpTo(mostSteps: number): number[] {
    const { first, second } = this.steps;
    const degree = new Int32Array(this.pages.length);
    for (const ends of [first, second]) for (const page of ends.view()) degree[page]++;
    return this.stepVisits.filter(
      (_, step) => Math.max(degree[first.items[step]], degree[second.items[step]]) <= mostSteps,
    );
  }

  /** The pages and steps that at least so many visits took, the most visited first. */
  graph(minVisits: number): { pages: PageRecord[]; steps: StepRecord[] } {
    const { first, second } = this.steps;
    const { stepVisits } = this;
    const linked = new Uint8Array(this.pages.length);
    const steps = [...stepVisits.keys()]
      .filter((step) => stepVisits[step] >= minVisits)
      .sort(
        (a, b) =>
          stepVisits[b] - stepVisits[a] ||
          first.items[a] - first.items[b] ||
          second.items[a] - second.items[b],
      )
      .map((step): StepRecord => {
        const [from, to] = [first.items[step], second.items[step]];
        linked[from] = linked[to] = 1;
        return { type: "step", from: this.pages[from], to: this.pages[to], count: stepVisits[step] };
      });
    const sectionOf = pageLabeller("section", this.group);
    const pages: PageRecord[] = [];
    this.pages.forEach((page, number) => {
      const visits = this.counts.visits[number];
      if (visits < Math.max(minVisits, 1) && !linked[number]) return;
      const record: PageRecord = {
        type: "page",
        page,
        section: this.givenSections.get(number) ?? sectionOf(page),
        visits,
      };
      for (const name of COUNTS)
        if (this.counts[name][number] !== undefined) record[name] = this.counts[name][number];
      pages.push(record);
    });
    return { pages: pages.sort((a, b) => b.visits - a.visits), steps };
  }

  /** A visit counts once for a page or a step. Of tree patterns, the highest support counts. */
  private addTrees({ forest, supports, times }: GraphSource): void {
    const { label, parent, treeStart, size } = forest;
    const { knowsEnds, stepVisits, steps } = this;
    const { visits, entries, exits, backOuts, wrongTurns } = this.counts;
    const lastSeen = new Int32Array(this.pages.length);
    const lastBackOut = new Int32Array(this.pages.length);
    const lastWrongTurn = new Int32Array(this.pages.length);
    for (let tree = 0; tree < size; tree++) {
      const visit = tree + 1;
      const last = treeStart[tree + 1] - 1;
      for (let node = treeStart[tree]; node <= last; node++) {
        const page = label[node];
        if (lastSeen[page] !== visit)
          visits[page] = knowsEnds ? visits[page] + 1 : Math.max(visits[page], supports[tree]);
        lastSeen[page] = visit;
        if (parent[node] >= 0) {
          const step = steps.add(label[parent[node]], page, visit);
          stepVisits[step] = knowsEnds
            ? steps.support.items[step]
            : Math.max(stepVisits[step] ?? 0, supports[tree]);
        }
        if (!knowsEnds) continue;
        if (parent[node] < 0) entries[page]++;
        if (node === last) exits[page]++;
        if (node === last || parent[node + 1] !== parent[node]) continue;
        if (lastBackOut[page] !== visit) backOuts[page]++;
        lastBackOut[page] = visit;
        if (lastWrongTurn[page] === visit) continue;
        const time = new TimeOnPage(times, tree, last + 1 - treeStart[tree]);
        if (!time.known || !time.turnedBack(node - treeStart[tree])) continue;
        wrongTurns[page]++;
        lastWrongTurn[page] = visit;
      }
    }
  }

  /** Records of the same page or step add up, so the site graphs of several days can be joined. */
  private addRecord(given: PageRecord | StepRecord): void {
    if (given.type === "step") {
      const step = this.steps.add(this.numberOf(given.from), this.numberOf(given.to), 0);
      this.stepVisits[step] = (this.stepVisits[step] ?? 0) + given.count;
      return;
    }
    const page = this.numberOf(given.page);
    if (!this.group?.length && typeof given.section === "string") this.givenSections.set(page, given.section);
    for (const name of COUNTS)
      if (typeof given[name] === "number")
        this.counts[name][page] = (this.counts[name][page] ?? 0) + given[name];
  }
}
