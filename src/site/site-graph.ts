import { ClicktreesError } from "../io/errors.js";
import { OptionTable } from "../options/table.js";
import { count, texts } from "../options/values.js";
import { type GraphRecord, PLAIN_EDGE } from "../records/graph.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";
import { type LabelOptions, pageLabeller } from "./sections.js";
import { type GraphInput, type GraphSource, toGraphSource } from "./source.js";

/** All trees merged: one vertex a page, one edge a step. Both lists have the most visited first. */
export interface SiteGraph {
  pages: PageRecord[];
  steps: StepRecord[];
}

export interface SiteOptions extends Pick<LabelOptions, "group"> {
  /** Leave out the pages and the steps that fewer visits took. */
  minVisits?: number;
  onWarning?: (message: string) => void;
}

export const SITE_OPTIONS = new OptionTable<SiteOptions>({
  "The site graph:": {
    minVisits: { value: count, help: "leave out the pages and steps that fewer visits took" },
    group: { value: texts("pattern"), help: "make these pages one section, as in '/item/*'" },
  },
});

/** From tree patterns, a count is the highest support among the patterns that hold the page or the step. */
export async function siteGraph(input: GraphInput, given: SiteOptions = {}): Promise<SiteGraph> {
  const options = SITE_OPTIONS.accept(given);
  const source = await toGraphSource(input, options.onWarning);
  if (source.kind === "graphs") {
    throw new ClicktreesError("input", "a graph file has no visits to make a site graph from", {
      fix: "Give sessions or tree patterns. `clicktrees graph` mines graph files.",
    });
  }
  const tally = new Tally(pageLabeller("section", options.group), source.kind === "sessions");
  for (const forest of source.forests) tally.addTrees(forest, source);
  for (const record of source.site) tally.addRecord(record, !options.group?.length);
  return tally.finish(options.minVisits ?? 0);
}

/** The site graph as the miners take it. A vertex has its place in `pages`, and its page as its name. */
export function siteAsGraph({ pages, steps }: SiteGraph, labelOf?: (page: string) => string): GraphRecord {
  const names = pages.map(({ page }) => page);
  const positions = new Map(names.map((page, position) => [page, position]));
  return {
    type: "graph",
    vertices: pages.map(({ page, section }) => labelOf?.(page) ?? section),
    edges: steps.map(({ from, to }) => [
      positions.get(from) as number,
      positions.get(to) as number,
      PLAIN_EDGE,
    ]),
    directed: true,
    names,
  };
}

/** Each `last…` is the latest tree counted, so that a visit counts once. */
interface PageTally {
  record: PageRecord;
  lastVisit: number;
  lastBackOut: number;
  steps: Map<PageTally, { count: number; lastVisit: number }>;
}

class Tally {
  private readonly pages = new Map<string, PageTally>();
  private readonly sectionOf: (page: string) => string;
  private readonly knowsEnds: boolean;
  private visit = 0;

  constructor(sectionOf: (page: string) => string, knowsEnds: boolean) {
    this.sectionOf = sectionOf;
    this.knowsEnds = knowsEnds;
  }

  addTrees({ labels, label, parent, treeStart, size }: Forest, { supports }: GraphSource): void {
    const pages = labels.map((name) => this.page(name));
    for (let tree = 0; tree < size; tree++) {
      const visit = ++this.visit;
      const raised = (count: number): number =>
        this.knowsEnds ? count + 1 : Math.max(count, supports[tree]);
      const last = treeStart[tree + 1] - 1;
      for (let node = treeStart[tree]; node <= last; node++) {
        const page = pages[label[node]];
        if (page.lastVisit !== visit) page.record.visits = raised(page.record.visits);
        page.lastVisit = visit;
        if (parent[node] >= 0) {
          const step = this.step(pages[label[parent[node]]], page);
          if (step.lastVisit !== visit) step.count = raised(step.count);
          step.lastVisit = visit;
        }
        if (!this.knowsEnds) continue;
        const record = page.record as Required<PageRecord>;
        if (parent[node] < 0) record.entries++;
        if (node === last) {
          record.exits++;
        } else if (parent[node + 1] === parent[node] && page.lastBackOut !== visit) {
          record.backOuts++;
          page.lastBackOut = visit;
        }
      }
    }
  }

  /** Records of the same page or step add up, so the site graphs of several days can be joined. */
  addRecord(given: PageRecord | StepRecord, keepSection: boolean): void {
    if (given.type === "step") {
      this.step(this.page(given.from), this.page(given.to)).count += given.count;
      return;
    }
    const { record } = this.page(given.page);
    if (keepSection && typeof given.section === "string") record.section = given.section;
    for (const field of ["visits", "entries", "exits", "backOuts"] as const)
      if (typeof given[field] === "number") record[field] = (record[field] ?? 0) + given[field];
  }

  finish(minVisits: number): SiteGraph {
    const steps: StepRecord[] = [];
    const linked = new Set<PageTally>();
    for (const from of this.pages.values()) {
      for (const [to, { count }] of from.steps) {
        if (count < minVisits) continue;
        steps.push({ type: "step", from: from.record.page, to: to.record.page, count });
        linked.add(from).add(to);
      }
    }
    const pages = [...this.pages.values()]
      .filter((page) => page.record.visits >= Math.max(minVisits, 1) || linked.has(page))
      .map(({ record }) => record);
    return {
      pages: pages.sort((a, b) => b.visits - a.visits || compareText(a.page, b.page)),
      steps: steps.sort(
        (a, b) => b.count - a.count || compareText(a.from, b.from) || compareText(a.to, b.to),
      ),
    };
  }

  private page(page: string): PageTally {
    let tally = this.pages.get(page);
    if (!tally) {
      const record: PageRecord = { type: "page", page, section: this.sectionOf(page), visits: 0 };
      if (this.knowsEnds) Object.assign(record, { entries: 0, exits: 0, backOuts: 0 });
      tally = { record, lastVisit: 0, lastBackOut: 0, steps: new Map() };
      this.pages.set(page, tally);
    }
    return tally;
  }

  private step(from: PageTally, to: PageTally): { count: number; lastVisit: number } {
    let step = from.steps.get(to);
    if (!step) {
      step = { count: 0, lastVisit: 0 };
      from.steps.set(to, step);
    }
    return step;
  }
}
