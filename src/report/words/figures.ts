import { formatCount } from "../../io/numbers.js";
import type { Subject } from "../subject.js";
import { roughShare } from "./phrase.js";

/** The few numbers that size up a report, each with what it counts. */
export function keyFigures({ total, traffic, pages, patterns }: Subject): [figure: string, name: string][] {
  const count = (number: number, noun: string): [string, string] => [
    formatCount(number),
    number === 1 ? noun : `${noun}s`,
  ];
  if (!traffic) return total > 0 ? [count(total, "visit"), count(patterns.length, "pattern")] : [];
  const { visits, views, singlePage, medianSeconds } = traffic;
  if (visits === 0) return [];
  const figures = [count(visits, "visit"), count(views, "page view"), count(pages.length, "different page")];
  figures.push([roughShare(singlePage / visits), "saw one page only"]);
  if (medianSeconds !== undefined) figures.push([spellSeconds(medianSeconds), "typical stay of the rest"]);
  return figures;
}

function spellSeconds(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
