import { acceptanceTest } from "../compare/acceptance.js";
import { exactTest } from "../compare/exact-test.js";
import { median, Tally } from "../compare/tally.js";
import { lastOpened, type Visits } from "../compare/visit-facts.js";
import type { JourneyRecord, Share } from "../records/journey.js";
import type { Dimension } from "../records/outcome.js";
import type { NodeRequest } from "../records/session.js";
import { formatTree, type Tree } from "../records/tree.js";
import { countNodes } from "../rules/journey-rules.js";
import type { Locator } from "./locator.js";
import { pathTo } from "./shapes.js";

type Details = Omit<
  JourneyRecord,
  "type" | "tree" | "size" | "support" | "total" | "expected" | "surprising"
>;

const VALUES_LISTED = 5;
const ENDINGS_LISTED = 3;
/** Each journey tests a few dozen values, and a list has a dozen journeys. */
const ALPHA = 0.01;

/** Says who takes a journey, how long it takes and how it ends. */
export class Describer {
  private readonly visits: Visits;
  private readonly locator: Locator;
  private readonly types: readonly string[];
  private readonly everyone = new Tally<number>();
  private readonly supports = new Map<string, number>();
  private readonly isAccepted: (form: NodeRequest) => boolean;

  constructor(visits: Visits, locator: Locator, types: readonly string[]) {
    this.visits = visits;
    this.locator = locator;
    this.types = types;
    for (let visit = 0; visit < visits.forest.size; visit++)
      this.everyone.add(visits.facts.segmentNumber(visit));
    this.isAccepted = acceptanceTest(visits.facts.forms.values());
  }

  describe(tree: Tree, holders: Int32Array): Details {
    const { forest, facts } = this.visits;
    const find = this.locator.finder(tree);
    const [takers, endings, forms] = [new Tally<number>(), new Tally(), new Tally()];
    const durations: number[] = [];
    let exits = 0;
    for (const visit of holders) {
      const images = find(visit);
      const start = forest.treeStart[visit];
      const times = facts.times(visit, forest.treeStart[visit + 1] - start);
      if (times) {
        durations.push(Math.max(...images.map((image) => times[image - start])) - times[images[0] - start]);
      }
      const last = lastOpened(this.visits, visit);
      const place = images.indexOf(last);
      if (place >= 0) exits++;
      endings.add(place >= 0 ? tree.labels[place] : this.types[forest.label[last]]);
      takers.add(facts.segmentNumber(visit));
      const accepted = facts.forms.get(visit)?.filter(this.isAccepted);
      if (accepted) for (const target of new Set(accepted.map(({ target }) => target))) forms.add(target);
    }
    const details: Details = {
      reach: tree.labels.map((_, node) => this.supportOf(pathTo(node, tree))),
      nodes: countNodes(tree, this.supportOf),
      seconds: median(durations),
      sources: this.shares("source", takers, holders.length),
      devices: this.shares("device", takers, holders.length),
      campaigns: this.shares("campaign", takers, holders.length),
      endings: commonest(endings).map(([page, visits]) => ({ page, visits })),
      exits,
      forms: commonest(forms).map(([target, visits]) => ({ target, visits })),
    };
    const known = Object.entries(details).filter(([, value]) =>
      Array.isArray(value) ? value.length > 0 : value >= 0,
    );
    return Object.fromEntries(known);
  }

  /** Journeys share many of their pages and steps. */
  private readonly supportOf = (part: Tree): number => {
    const key = formatTree(part);
    const support = this.supports.get(key) ?? this.locator.holders(part).length;
    this.supports.set(key, support);
    return support;
  };

  private shares(dimension: Dimension, takers: Tally<number>, support: number): Share[] {
    const { forest, facts } = this.visits;
    const [own, all] = [takers, this.everyone].map((bySegment) => {
      const tally = new Tally();
      for (const [segment, count] of bySegment) tally.add(facts.segments[segment][dimension], count);
      return tally;
    });
    return own
      .ranked()
      .slice(0, VALUES_LISTED)
      .map(([value, visits]) => {
        const table = {
          sizeA: forest.size - support,
          sizeB: support,
          holdA: all.of(value) - visits,
          holdB: visits,
        };
        const { logP, logOddsRatio } = exactTest([table]);
        const share: Share = { value, visits, overall: Number((all.of(value) / forest.size).toPrecision(4)) };
        if (logP < Math.log(ALPHA / all.size)) share.differs = logOddsRatio > 0 ? "more" : "fewer";
        return share;
      });
  }
}

function commonest(tally: Tally): [string, number][] {
  return tally.ranked().slice(0, ENDINGS_LISTED);
}
