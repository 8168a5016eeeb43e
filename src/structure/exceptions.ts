import { tallyOf } from "../compare/tally.js";
import { type Edge, PLAIN_EDGE } from "../records/graph.js";
import type { ExceptionRecord, ShapeRecord } from "../records/structure.js";
import { RuleMatcher } from "../rules/graph/rule-matcher.js";
import type { Budget } from "../search/budget.js";
import { PairTable } from "../search/pair-table.js";
import { compareText } from "../search/sort.js";
import type { TypedGraph } from "./motifs.js";
import type { Site } from "./site.js";
import { type Case, couldBeRule, violations } from "./violations.js";

/** About a tenth of a second for matching one rule. */
const WORK = 10_000_000;
/** No page with fewer visits can break a rule by more than chance. */
const LEAST_VISITS = 2;

/** The pages that break a strong rule, once each, those that lose the most visits first. */
export function findExceptions(
  site: Site,
  motifs: ShapeRecord[],
  typed: TypedGraph,
  budget: Budget,
): ExceptionRecord[] {
  const members = membersOfTypes(site);
  const own = motifs.flatMap((motif) => gapsInMotif(site, motif, typed, budget));
  const lost = ({ expected, taken }: ExceptionRecord): number => expected - taken;
  const byLoss = (a: ExceptionRecord, b: ExceptionRecord): number =>
    lost(b) - lost(a) || compareText(a.page, b.page);
  const out = missingLinks(site, members, "out");
  const broken = tallyOf(out.map(({ page }) => page));
  // A dead end stands for all the rules that it breaks, and a link that is missing is missing at both its ends.
  const found = [
    deadEnds(site, members).filter(({ page }) => broken.of(page) !== 1),
    own,
    out,
    missingLinks(site, members, "in"),
  ];
  const told = new Set<string>();
  return found
    .flatMap((exceptions) => exceptions.sort(byLoss))
    .filter(({ page, direction, to }) => {
      if (told.has(`${direction} ${page}`)) return false;
      told.add(`${direction} ${page}`);
      if (to) told.add(`in ${to}`);
      return true;
    })
    .sort(byLoss);
}

function membersOfTypes({ pageToPage, typeOf, types }: Site): number[][] {
  const members = types.names.map((): number[] => []);
  pageToPage.visits.forEach((visits, page) => {
    if (visits >= LEAST_VISITS) members[typeOf[page]].push(page);
  });
  return members;
}

/** "These pages lead on somewhere." A series, whose pages mostly lead to each other, has a last one by design. */
function deadEnds(site: Site, members: number[][]): ExceptionRecord[] {
  const { visits, onward } = site.pageToPage;
  const isSeries = (type: number): boolean =>
    2 * site.typeToType.links.supportOf(type, type) > site.typeToType.onward[type];
  return members
    .filter(({ length }, type) => couldBeRule(length) && !isSeries(type))
    .flatMap((pages) =>
      violations(pages.map((page) => ({ page, visits: visits[page], taken: onward[page] }))),
    )
    .map(({ exception, model, figures }) => ({
      ...pageFields(site, exception),
      direction: "out",
      ...figures,
      example: busiestLink(site, (from) => from === model.page),
    }));
}

/** "These pages lead to a page of that type", or "are reached from one". */
function missingLinks(site: Site, members: number[][], direction: "out" | "in"): ExceptionRecord[] {
  const { typeOf, types, pageToPage } = site;
  const out = direction === "out";
  const { links } = out ? site.pageToType : site.typeToPage;
  const [pageEnd, typeEnd] = out ? [links.first, links.second] : [links.second, links.first];
  const rules = new PairTable();
  for (let link = 0; link < links.size; link++)
    rules.add(typeOf[pageEnd.items[link]], typeEnd.items[link], link);

  return Array.from(rules.support.view()).flatMap((pagesWithLink, rule) => {
    const [type, other] = [rules.first.items[rule], rules.second.items[rule]];
    // Among pages of one type, the first and the last of a series lack such a link by design.
    if (!couldBeRule(pagesWithLink) || type === other) return [];
    const cases = members[type].map((page) => ({
      page,
      visits: pageToPage.visits[page],
      taken: out ? links.supportOf(page, other) : links.supportOf(other, page),
    }));
    return violations(cases)
      .filter(({ exception }) => out || exception.taken === 0)
      .map(
        ({ exception, model, figures }): ExceptionRecord => ({
          ...pageFields(site, exception),
          direction,
          other: types.names[other],
          ...figures,
          example: busiestLink(site, (from, to) =>
            out ? from === model.page && typeOf[to] === other : to === model.page && typeOf[from] === other,
          ),
        }),
      );
  });
}

/** "Where the rest of this motif is, so is this link." Such a rule names the very page that is not linked. */
function gapsInMotif(
  site: Site,
  motif: ShapeRecord,
  { graph, pages }: TypedGraph,
  budget: Budget,
): ExceptionRecord[] {
  const { links, visits } = site.pageToPage;
  const { names } = site.pages;
  const edges = motif.edges.map(([from, to]): Edge => [from, to, PLAIN_EDGE]);
  const matcher = new RuleMatcher(graph, budget);
  return edges.flatMap((edge) => {
    const rule = {
      vertices: motif.vertices,
      antecedent: edges.filter((other) => other !== edge),
      consequent: [edge],
    };
    // Of the pages that the rule offers one page, the best-trodden stands for all.
    const cases = new Map<number, Case & { to: number }>();
    const finished = matcher.forEachPair(rule, budget.spent + WORK, (source, target) => {
      const [page, to] = [pages[source], pages[target]];
      const taken = links.supportOf(page, to);
      if (taken > (cases.get(page)?.taken ?? -1)) cases.set(page, { page, to, visits: visits[page], taken });
    });
    return (finished ? violations([...cases.values()]) : []).map(
      ({ exception, model, figures }): ExceptionRecord => ({
        ...pageFields(site, exception),
        direction: "out",
        other: motif.vertices[edge[1]],
        to: names[exception.to],
        ...figures,
        example: [names[model.page], names[model.to]],
      }),
    );
  });
}

function pageFields(site: Site, { page }: Case): Pick<ExceptionRecord, "type" | "page" | "pageType"> {
  return { type: "exception", page: site.pages.names[page], pageType: site.typeName(page) };
}

function busiestLink(
  { pageToPage, pages }: Site,
  wanted: (from: number, to: number) => boolean,
): [string, string] {
  const { first, second, support, size } = pageToPage.links;
  let best = -1;
  for (let link = 0; link < size; link++)
    if (
      wanted(first.items[link], second.items[link]) &&
      (best < 0 || support.items[link] > support.items[best])
    )
      best = link;
  return [pages.names[first.items[best]], pages.names[second.items[best]]];
}
