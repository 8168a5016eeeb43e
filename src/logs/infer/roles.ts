// Finds the fields of a request among columns that have no names, or none that are known.

import type { Field } from "../field-names.js";
import { followers, holdsQueries, namesSite, placeOf, variesWithinVisitors } from "./behaviour.js";
import {
  distinctCount,
  filledShare,
  isAddress,
  isAgent,
  isBrowser,
  isClock,
  isContentType,
  isDate,
  isHost,
  isHostAndPath,
  isMethod,
  isPath,
  isPrivateAddress,
  isQuery,
  isRequestLine,
  isStatus,
  isTime,
  isUrl,
  isUsualStatus,
  type Shape,
  shareOf,
} from "./shapes.js";

/** One value for each line of the sample, "" where it has none. */
export interface SampledColumn {
  values: string[];
  /** The field that a label in front of the value suggests. */
  hint?: Field;
}

export type Roles<Column> = Partial<Record<Field, Column>>;

/** Scanners send anything, so no shape holds on every line. */
const MOST = 0.6;
const MACHINE = /\.(?:internal|local|localdomain|lan|svc)(?::\d+)?$/;

/** Gives `roles` the fields that it lacks, from among `columns`, which are in the order of the line. */
export function findRoles<Column extends SampledColumn>(columns: Column[], roles: Roles<Column>): void {
  const free = (shape: Shape, least = MOST): Column[] =>
    columns.filter(
      (column) => !Object.values(roles).includes(column) && shareOf(column.values, shape) >= least,
    );
  const steady = (shape: Shape): Column[] => free(shape).filter(({ values }) => filledShare(values) >= MOST);

  /** Each merit decides only where those before it tie. Then the earlier column is taken. */
  function choose(
    field: Field,
    candidates: Column[],
    merits: (values: string[]) => number[] = () => [],
  ): void {
    if (roles[field] || candidates.length === 0) return;
    const ranked = candidates.map((column) => ({
      column,
      scores: [Number(column.hint === field), ...merits(column.values), filledShare(column.values)],
    }));
    ranked.sort((a, b) => b.scores.map((score, at) => score - a.scores[at]).find(Boolean) ?? 0);
    roles[field] = ranked[0].column;
  }

  if (!roles.date) choose("time", steady(isTime), (values) => [clockLikeness(values)]);
  if (!roles.time) {
    choose("time", steady(isClock));
    if (roles.time) choose("date", steady(isDate));
    if (!roles.date) delete roles.time;
  }

  if (!roles.page) choose("request", steady(isRequestLine));
  if (!roles.request) {
    choose("method", steady(isMethod));
    const urls = free(isUrl);
    const isPage: Shape = (value) => isPath(value) || isUrl(value) || isHostAndPath(value);
    // Referrers name pages, but neither files on disk nor one another.
    choose("page", steady(isPage), (pages) => [
      Number(filledShare(pages) >= 0.95),
      Math.max(0, ...urls.map(({ values }) => (values === pages ? 0 : followers(values, pages).length))),
      distinctCount(pages.map((page) => placeOf(page).path)),
      distinctCount(pages),
    ]);
  }
  const page = roles.request ?? roles.page;
  if (!page) return;
  const lacksQuery = !roles.request && !page.values.some((value) => value.includes("?"));
  if (lacksQuery)
    choose(
      "query",
      free(isQuery).filter(
        (column) => column === columns[columns.indexOf(page) + 1] || column.values.some((v) => v[0] === "?"),
      ),
    );

  // An upstream's URL or an Origin header is a URL too, and so is a second spelling of the page.
  const isReferrer = ({ values }: Column): boolean =>
    shareOf(values, (value) => !isAddress(placeOf(value).host)) >= MOST || filledShare(values) < 1;
  const echoes = ({ values }: Column): boolean =>
    values.every((value, line) => value !== "" && placeOf(value).path === placeOf(page.values[line]).path);
  choose(
    "referrer",
    free(isUrl).filter((column) => isReferrer(column) && !echoes(column)),
    (values) => [
      distinctCount(followers(values, page.values).map((line) => values[line])),
      distinctCount(values),
    ],
  );
  choose("agent", free(isAgent, 0.3), (values) => [values.filter(isBrowser).length, distinctCount(values)]);
  choose(
    "status",
    steady(isStatus).filter(({ values }) => shareOf(values, isUsualStatus) >= MOST),
    (values) => [values.filter(isUsualStatus).length],
  );
  choose("contentType", free(isContentType));

  const referrers = roles.referrer?.values ?? [];
  choose(
    "host",
    steady(isHost).filter(({ values }) => namesSite(values, referrers, page.values)),
  );
  // A server may write the client's name in place of its address. Its own address and its upstream's
  // are few, private, and have a fixed port.
  const isClient: Shape = (value) => isAddress(value) || isHost(value);
  const addresses = free(isClient, 0.9).filter(({ values }) => filledShare(values) >= 0.9);
  const numeric = addresses.filter(({ values }) => shareOf(values, isAddress) >= 0.2);
  if (!roles.identity && !roles.visitor && !roles.forwarded)
    choose(
      "client",
      numeric.length > 0 ? numeric : addresses.filter((c) => distinctCount(c.values) > 2),
      (values) => [
        Number(shareOf(values, (value) => /:(?:80|443|8080|[3589]000)$/.test(value)) < MOST),
        Number(shareOf(values, isPrivateAddress) < 1),
        distinctCount(values.map((value) => value.replace(/(\.\d+|\]):\d+$/, "$1"))),
      ],
    );
  const clients = roles.client?.values ?? [];
  if (lacksQuery) {
    // A form's body has the same shape, but comes with no GET.
    const methods = roles.method?.values ?? [];
    const ofGets = ({ values }: Column): string[] =>
      values.map((value, line) => (methods[line] === "POST" ? "" : value));
    const isPartial = ({ values }: Column): boolean => filledShare(values) < 1;
    choose(
      "query",
      free(isQuery, 0.1).filter(
        (column) => isPartial(column) && holdsQueries(ofGets(column), page.values, referrers, clients),
      ),
    );
  }
  choose(
    "forwarded",
    free(isAddress).filter(
      ({ values, hint }) =>
        hint === "forwarded" ||
        (shareOf(values, (value) => /\.\d+:\d+$/.test(value)) === 0 &&
          (filledShare(values) < 1 || distinctCount(values) > 1) &&
          shareOf(values, isPrivateAddress) < 1),
    ),
  );
  choose(
    "host",
    steady(isHost).filter(
      ({ values }) =>
        namesSite(values, referrers, page.values) === undefined &&
        !values.some((value) => MACHINE.test(value)) &&
        !variesWithinVisitors(values, clients),
    ),
  );
}

/** An id may be as long as a count of seconds, but a clock moves by small steps. */
function clockLikeness(values: string[]): number {
  if (shareOf(values, (value) => /^[\d.]+$/.test(value)) === 0)
    return shareOf(values, (value) => /(?:Z|[+-]\d\d:?\d\d|UTC|GMT)\]?$/.test(value)) > 0
      ? 3
      : shareOf(values, (value) => /\d{4}/.test(value));
  const moves = distinctCount(values) > 1;
  const steps = values.filter(
    (value, line) => line > 0 && value.slice(0, 4) === values[line - 1].slice(0, 4),
  );
  return moves && steps.length >= MOST * (values.length - 1) ? 2 : 0;
}
