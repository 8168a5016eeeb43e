import { acceptanceTest } from "../compare/acceptance.js";
import { Tally } from "../compare/tally.js";
import type { VisitFacts, Visits } from "../compare/visit-facts.js";
import { groupBy } from "../labels/families.js";
import { pageTypesOf } from "../labels/page-types.js";
import { isId } from "../labels/segments.js";
import type { NodeRequest } from "../records/session.js";
import { type Forest, subtreeEnds } from "../trees/forest.js";

/** More forms of one type than this are one form on many pages, as comments are. */
const MOST_NAMED_FORMS = 10;

/** The visits, with what all the outcomes need to know of their pages and forms. */
export class Site implements Visits {
  readonly forest: Forest;
  readonly facts: VisitFacts;
  /** The first node after each node's subtree. */
  readonly end: Int32Array;
  /** The least visits that make a finding. */
  readonly minSupport: number;
  readonly isAccepted: (form: NodeRequest) => boolean;
  readonly typeOf: (page: string) => string;
  private readonly formNames = new Map<string, string>();

  constructor({ forest, facts }: Visits, minSupport: number) {
    this.forest = forest;
    this.facts = facts;
    this.end = subtreeEnds(forest.parent);
    this.minSupport = minSupport;
    this.isAccepted = acceptanceTest(facts.forms.values());
    const senders = new Tally();
    for (const forms of facts.forms.values()) {
      for (const target of new Set(forms.map(({ target }) => target))) senders.add(target);
    }
    const noPages = [...senders.keys()].filter((target) => forest.labelNumber(target) < 0);
    this.typeOf = pageTypesOf(noPages.length > 0 ? forest.labels.concat(noPages) : forest.labels).typeOf;
    for (const [type, targets] of groupBy(senders.keys(), this.typeOf)) {
      const named = targets.filter(
        (target) => senders.of(target) >= minSupport && !target.split(/[/=&]/).some(isId),
      );
      if (targets.length === 1 || (named.length > 0 && named.length <= MOST_NAMED_FORMS)) continue;
      for (const target of targets) this.formNames.set(target, type);
    }
  }

  /** A form's target, or its type where the targets differ only in what the form is about. */
  nameOf({ target }: NodeRequest): string {
    return this.formNames.get(target) ?? target;
  }

  pageAt(node: number): string {
    return this.forest.labels[this.forest.label[node]];
  }

  childrenOf(node: number): number[] {
    const children: number[] = [];
    for (let child = node + 1; child < this.end[node]; child = this.end[child]) children.push(child);
    return children;
  }

  /** Groups items by their page, or by its type unless one page has most of the type's items. */
  byPageOrType<Item>(
    items: readonly Item[],
    pageOf: (item: Item) => string | undefined,
  ): Map<string, Item[]> {
    const groups = new Map<string, Item[]>();
    const byPage = [...groupBy(items, pageOf)];
    for (const [type, pages] of groupBy(byPage, ([page]) => this.typeOf(page))) {
      const all = pages.flatMap(([, own]) => own);
      const leads = pages.some(([, own]) => own.length > 0.6 * all.length);
      if (leads) for (const [page, own] of pages) groups.set(page, own);
      else groups.set(type, all);
    }
    return groups;
  }
}

/** The groups with the most items first, and equals in the order of their names. */
export function largestFirst<Item>(groups: Map<string, Item[]>): [string, Item[]][] {
  return [...groups].sort(([a, inA], [b, inB]) => inB.length - inA.length || (a < b ? -1 : 1));
}
