// What is worth knowing, though it asks for no action.

import type { Analysis } from "../../../analysis/analysis.js";
import { counted, formatCount } from "../../../io/numbers.js";
import { page, phrase, roughShare } from "../../../io/phrase.js";
import type { IngestSummary } from "../../../sessions/summary.js";
import type { Finding } from "../../model/data.js";

/** A site that sends this share of the visits is one to depend on. */
const MAIN_REFERRER = { share: 0.15, visits: 10 };

export function facts(analysis: Analysis, summary?: IngestSummary): Finding[] {
  return [referrerFinding(analysis), entryFinding(analysis), botFinding(summary)].filter(
    (finding) => finding !== undefined,
  );
}

function referrerFinding({ traffic }: Analysis): Finding | undefined {
  const [referrer, visits = 0] = traffic?.referrers[0] ?? [];
  // The sources are those of the visits analysed, which may be a sample.
  const share = visits / Object.values(traffic?.sources ?? {}).reduce((a, b) => a + b, 0);
  if (visits < MAIN_REFERRER.visits || !(share >= MAIN_REFERRER.share && share <= 1)) return undefined;
  return {
    topic: "Main referrer",
    figure: `${roughShare(share)} of visits`,
    words: [`${referrer} sent more visits than any other site.`],
    link: { filter: { referrer } },
  };
}

function entryFinding({ flows }: Analysis): Finding | undefined {
  const first = flows?.[0]?.[0];
  if (!flows || first?.page === undefined) return undefined;
  const { visits, ended } = first;
  const all = flows[0].reduce((sum, stop) => sum + stop.visits, 0);
  const outcome = ended === 0 ? "" : `, and ${roughShare(ended / visits)} of them went no further`;
  return {
    topic: "Main landing page",
    figure: `${roughShare(visits / all)} begin here`,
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
