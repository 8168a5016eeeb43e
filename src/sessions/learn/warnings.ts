// The last guard for every reader: a result that is implausible gets a warning that names the likely cause.

import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { MOST_VIEWS } from "../read/activities.js";
import type { IngestSummary, OtherReason } from "../summary.js";
import type { OwnSite } from "./own-site.js";
import type { Survey } from "./survey.js";

/** A few lines may well hold no page view. */
const LEAST_LINES = 10;
const LEAST_VISITS = 10;
const WRONG_FIELD = "the field may be the wrong one: check it with --log-format or --field";

const WHY_NO_VIEWS: Partial<Record<OtherReason | "assets", string>> = {
  assets:
    "are assets. If pages are served from elsewhere, read that log; if these are pages, name them with --page",
  method: `are not GET. If they were, ${WRONG_FIELD}`,
  error: `failed. If the site was up, the status ${WRONG_FIELD.slice(4)}`,
  redirect: "were redirected. This may be the log of a host that only redirects, such as plain HTTP to HTTPS",
  background: "look like calls by scripts. If they are pages, name them with --page",
  download: "are downloads. If they are pages, name them with --page",
  feed: "are feeds. If they are pages, name them with --page",
  filtered: "were filtered out. Check --since, --until, --only-host, --include and --exclude",
};

export function warningsOf(survey: Survey, site: OwnSite, summary: IngestSummary): string[] {
  const overlong =
    summary.overlong > 0 &&
    `${counted(summary.overlong, "visit")} reached ${formatCount(MOST_VIEWS)} views or 4 MB of URLs, and went on as a new visit.`;
  const proxy = proxyWarning(survey);
  const wrongSite = wrongSiteWarning(survey, site);
  const unlinked = !proxy && !wrongSite && unlinkedWarning(survey, summary);
  const warnings = [proxy, sitesWarning(survey, site), wrongSite, unlinked, overlong];
  return warnings.filter((each) => typeof each === "string");
}

/** For a summary of whole logs, whose counters are in. */
export function noViewsWarning(summary: IngestSummary): string | undefined {
  const { lines, pageViews, assets, unreadable, otherReasons, botSigns, bots } = summary;
  const requests = lines - unreadable - otherReasons.notice;
  if (pageViews > 0 || requests < LEAST_LINES) return undefined;
  const share = (count: number): string =>
    `No line is a page view: ${formatShare(count / requests)} of the requests`;
  const counts = { ...otherReasons, assets: bots > 0 ? 0 : assets, notice: 0 };
  const [[reason, count]] = Object.entries(counts).sort((a, b) => b[1] - a[1]);
  if (bots < count)
    return `${share(count)} ${WHY_NO_VIEWS[reason as OtherReason] ?? "are something else; see the counters"}.`;
  return botSigns.name * 2 > bots
    ? `${share(botSigns.name)} have a bot's user agent. If people came, ${WRONG_FIELD}, or a proxy sends its own: use --keep-bots.`
    : `${share(bots)} behave like a bot's. If people came, use --bots names.`;
}

function proxyWarning({ proxies, options }: Survey): string | undefined {
  const sign = proxies.sign();
  const fix = options.forwarded
    ? "Use --visitor with a cookie."
    : "Use --forwarded if the log has a forwarded-for field, or --visitor with a cookie.";
  return sign && `${sign}, so their visits are mixed up. ${fix}`;
}

function wrongSiteWarning({ hosts }: Survey, site: OwnSite): string | undefined {
  if (site.from !== "option" || site.hosts.some((host) => hosts.isNamed(host))) return undefined;
  const [likely] = hosts.inferred();
  return (
    likely &&
    `No referrer names the site that was given (${site.hosts.join(", ")}), so every click starts a visit of its own. The referrers name ${likely}.`
  );
}

function unlinkedWarning(
  { proxies, options }: Survey,
  { sessions, edges, pageViews, bots, botSigns }: IngestSummary,
): string | undefined {
  const isChosen = options.gaps === "split" || options.include?.length || options.exclude?.length;
  // Machines forge referrers.
  if (bots - botSigns.name > pageViews) return undefined;
  if (isChosen || sessions < LEAST_VISITS || edges * 50 > sessions || proxies.deepReferrers() * 5 < sessions)
    return undefined;
  return `Nearly every visit is one page, although referrers name pages. The client or --visitor may change with each request, or the times may be wrong: check the fields with --log-format or --field, or name the site with --site.`;
}

function sitesWarning({ hosts: survey, options }: Survey, site: OwnSite): string | undefined {
  const { hostLabels, onlyHost } = options;
  const hasHosts = site.logged.length > 0;
  if (hasHosts && (hostLabels || onlyHost?.length)) return undefined;
  const hosts = hasHosts ? site.logged : site.hosts;
  if (hostLabels && hosts.length !== 1)
    return "--host-labels does nothing here, because the log has no host field.";
  if (!hasHosts && site.from === "option") return undefined;
  // Aliases and mirrors take a sliver of the traffic.
  const busy = hosts.filter((host) => survey.activities(host) * 50 >= survey.activities(hosts[0]));
  if (busy.length < 2) return undefined;
  const fix = hasHosts
    ? "Use --host-labels to keep them apart, or --only-host to read one."
    : "To keep them apart, log the host (%v or $host) and use --host-labels.";
  return `The log holds ${counted(busy.length, "site")}, and pages with the same path count as one. ${fix}`;
}
