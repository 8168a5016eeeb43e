// How the columns of a sample behave towards one another, where their shapes leave doubt.

import { distinctCount, isHostAndPath, isPrivateAddress, isUrl, shareOf } from "./shapes.js";

/** The host and the path of a URL, a bare path or a request line. */
export function placeOf(value: string): { host: string; path: string } {
  const url = value.replace(/^[A-Z]+ +/, "");
  const [, host, path] = /^([^/?#]*)([^?# ]*)/.exec(url.replace(/^[\w+.-]+:\/\//, "")) as string[];
  return isUrl(url) || isHostAndPath(url) ? { host: bareHost(host), path: path || "/" } : { host: "", path };
}

function bareHost(host: string): string {
  return host.toLowerCase().replace(/^www\.|:\d+$/g, "");
}

/** The referrers that name a page which an earlier line asked for. */
export function followers(referrers: readonly string[], pages: readonly string[]): number[] {
  const seen = new Set<string>();
  return referrers.flatMap((referrer, line) => {
    const follows = referrer !== "" && seen.has(placeOf(referrer).path);
    if (pages[line]) seen.add(placeOf(pages[line]).path);
    return follows ? [line] : [];
  });
}

/**
 * Whether a column names the site that the referrers name, and not a machine; undefined where they do
 * not tell. Any site has a home page, so a referrer of "/" can speak for a column but hardly against it.
 */
export function namesSite(
  hosts: readonly string[],
  referrers: readonly string[],
  pages: readonly string[],
): boolean | undefined {
  const named = new Set(hosts.filter(Boolean).map((host) => bareHost(host.replace(/^\w+:\/\/|\/$/g, ""))));
  if (referrers.some((referrer) => referrer !== "" && named.has(placeOf(referrer).host))) return true;
  const isOwn = (line: number): boolean => {
    const { host, path } = placeOf(referrers[line]);
    return host !== "" && (path !== "/" || /\.(?:css|js)$/.test(placeOf(pages[line]).path));
  };
  return named.size > 0 && followers(referrers, pages).some(isOwn) ? false : undefined;
}

/** Whether a column that is called the host holds the names of the machines that served or logged. */
export function namesMachine(
  hosts: readonly string[],
  visitors: readonly string[],
  referrers: readonly string[],
  pages: readonly string[],
): boolean {
  const isSite = namesSite(hosts, referrers, pages);
  if (isSite !== undefined) return !isSite;
  const isInternal = shareOf(hosts, (host) => !/\.|^localhost\b/.test(host) || isPrivateAddress(host)) === 1;
  return isInternal && (distinctCount(hosts) === 1 || variesWithinVisitors(hosts, visitors));
}

/** Whether a column holds queries: a referrer repeats a page with one, or other visitors send it to the same page. */
export function holdsQueries(
  values: readonly string[],
  pages: readonly string[],
  referrers: readonly string[],
  visitors: readonly string[],
): boolean {
  const senders = new Map<string, string>();
  let repeated = 0;
  for (const [line, value] of values.entries()) {
    if (value === "") continue;
    const url = `${placeOf(pages[line]).path}?${value}`;
    if (value.includes("=") && (senders.get(url) ?? visitors[line]) !== visitors[line]) repeated++;
    senders.set(url, visitors[line]);
  }
  const isNamed = referrers.some((referrer) => senders.has(referrer.replace(/^\w+:\/\/[^/]*/, "")));
  return isNamed || (repeated > 0 && distinctCount(values) > 1);
}

/** Whether visitors move between the values of a column, as they do between the machines of one site. */
export function variesWithinVisitors(values: readonly string[], visitors: readonly string[]): boolean {
  const firstOf = new Map<string, string>();
  const returning = new Set<string>();
  const moving = new Set<string>();
  for (const [line, visitor] of visitors.entries()) {
    if (!values[line]) continue;
    if (firstOf.has(visitor)) returning.add(visitor);
    else firstOf.set(visitor, values[line]);
    if (firstOf.get(visitor) !== values[line]) moving.add(visitor);
  }
  return moving.size * 2 > returning.size;
}
