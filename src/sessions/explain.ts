// `--explain` tells why the requests for one page, or of one address, were counted as they were.

import { isAddressList } from "../logs/addresses.js";
import { toByteText } from "../logs/line.js";
import type { SessionOptions } from "./options.js";
import { patternFinder } from "./patterns.js";
import { readClient } from "./read/clients.js";
import type { Explanation } from "./summary.js";
import { pageOf, splitUrl } from "./urls/pages.js";

const MOST_ROWS = 10_000;

/** Makes the test of whether `--explain` asks about a request. The subject is an address, a URL or a pattern of pages. */
export function subjectTest(
  options: SessionOptions,
): ((client: number, page: string) => boolean) | undefined {
  const { explain } = options;
  if (explain === undefined) return undefined;
  if (isAddressList(explain)) {
    const { hash } = readClient(explain);
    return (client) => client === hash;
  }
  const path = pageOf(splitUrl(toByteText(explain)).path, options);
  const finds = patternFinder([explain.includes("?") && !explain.includes("://") ? explain : path], options);
  return (_client, page) => finds(page) !== undefined || finds(page.split("?", 1)[0]) !== undefined;
}

/** Gathers the requests that were counted alike. */
export class Explanations {
  private readonly rows = new Map<string, Explanation>();

  add(row: Explanation): void {
    const alike = (page: string): string => `${page} ${row.counter} ${row.why}`;
    const page = this.rows.size < MOST_ROWS || this.rows.has(alike(row.page)) ? row.page : "*";
    const known = this.rows.get(alike(page));
    if (!known) return void this.rows.set(alike(page), { ...row, page });
    known.requests += row.requests;
    if (row.first < known.first) known.first = row.first;
  }

  inOrder(): Explanation[] {
    const textOf = ({ first, page, counter, why }: Explanation): string =>
      `${first} ${page} ${counter} ${why}`;
    return [...this.rows.values()].sort((a, b) => (textOf(a) < textOf(b) ? -1 : 1));
  }
}

export function explanation(
  time: number,
  page: string,
  counter: Explanation["counter"],
  why: string,
): Explanation {
  return { first: new Date(Math.floor(time)).toISOString(), page, requests: 1, counter, why };
}
