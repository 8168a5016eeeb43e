import type { Analysis } from "../../analysis/analysis.js";
import { formatSeconds } from "../../analysis/durations.js";
import type { Traffic } from "../../analysis/traffic.js";
import { formatCount } from "../../io/numbers.js";
import { roughShare } from "../../io/phrase.js";

type Figure = [figure: string, name: string];

function count(number: number, noun: string): Figure {
  return [formatCount(number), number === 1 ? noun : `${noun}s`];
}

/** The few numbers that size up a report, each with what it counts. */
export function keyFigures({ total, traffic, pages, patterns }: Analysis): Figure[] {
  if (traffic) return trafficFigures(traffic, pages.length);
  return total > 0 ? [count(total, "visit"), count(patterns.length, "pattern")] : [];
}

export function trafficFigures(
  {
    visits,
    views,
    singlePage,
    medianSeconds,
  }: Pick<Traffic, "visits" | "views" | "singlePage" | "medianSeconds">,
  pages: number,
): Figure[] {
  if (visits === 0) return [];
  const figures = [count(visits, "visit"), count(views, "page view"), count(pages, "different page")];
  figures.push([roughShare(singlePage / visits), "saw one page only"]);
  if (medianSeconds !== undefined) figures.push([formatSeconds(medianSeconds), "typical length of the rest"]);
  return figures;
}
