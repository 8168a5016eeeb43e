// What is worth knowing, though it asks for no action.

import type { Analysis } from "../../../analysis/analysis.js";
import { HANDFUL, portion } from "../../../compare/portion.js";
import { counted, formatCount } from "../../../io/numbers.js";
import { page, phrase, roughShare } from "../../../io/phrase.js";
import type { IngestSummary } from "../../../sessions/summary.js";
import { sourceKind } from "../../../sessions/urls/sources.js";
import type { Finding } from "../../model/data.js";

/** A site that sends this share of the visits is one to depend on. */
const MAIN_REFERRER = { share: 0.15, visits: 10 };

/** None is about a referrer or a landing page that the `told` findings name. */
export function facts(analysis: Analysis, told: Finding[], summary?: IngestSummary): Finding[] {
  return [referrerFinding(analysis, told), entryFinding(analysis, told), botFinding(summary)].filter(
    (finding) => finding !== undefined,
  );
}

/** That a search engine sends the most is no news, and its share is spread over a domain for each country. */
function referrerFinding({ traffic }: Analysis, told: Finding[]): Finding | undefined {
  const { referrers = [], sources = {} } = traffic ?? {};
  const [referrer, visits = 0] = referrers.find(([host]) => sourceKind(host) !== "search") ?? [];
  // The sources are those of the visits analysed, which may be a sample.
  const share = visits / Object.values(sources).reduce((a, b) => a + b, 0);
  if (visits < MAIN_REFERRER.visits || !(share >= MAIN_REFERRER.share && share <= 1)) return undefined;
  if (told.some(({ link }) => link.filter?.referrer === referrer)) return undefined;
  const search = (share * (sources.search ?? 0)) / visits;
  const beside = search > 0 ? `, and all search engines together ${roughShare(search)}` : "";
  return {
    topic: "Main referring site",
    figure: `${roughShare(share)} of visits`,
    words: [`${referrer} sent ${roughShare(share)} of the visits${beside}.`],
    link: { filter: { referrer } },
  };
}

/** Not the home page, which any owner would expect. A handful of visits is told only where nothing else is. */
function entryFinding({ flows }: Analysis, told: Finding[]): Finding | undefined {
  const first = flows?.[0]?.[0];
  if (!flows || first?.page === undefined) return undefined;
  const { visits, ended } = first;
  const isFew = visits < HANDFUL;
  if (first.page === "/" || told.some(({ link }) => isFew || link.filter?.landing === first.page))
    return undefined;
  const all = flows[0].reduce((sum, stop) => sum + stop.visits, 0);
  const outcome = ended === 0 || isFew ? "" : `, and ${roughShare(ended / visits)} of them went no further`;
  return {
    topic: "Main landing page",
    figure: `${portion(visits, all)} begin here`,
    words: phrase`${counted(visits, "visit")} began at ${page(first.page)}${outcome}.`,
    link: { page: first.page },
  };
}

function botFinding(summary: IngestSummary | undefined): Finding | undefined {
  if (!summary || summary.bots <= summary.lines / 4) return undefined;
  const { bots, lines } = summary;
  const words = phrase`${formatCount(bots)} of the log's ${counted(lines, "line")} came from bots, and are left out of this report.`;
  return {
    topic: "Bots",
    figure: `${roughShare(bots / lines)} of the log`,
    words,
    link: { view: "left-out" },
  };
}
