import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { hashText } from "../read/hash.js";
import type { Decision, IngestSummary } from "../summary.js";
import { LEAST_FOLLOWING } from "./habits.js";
import type { SiteProfile } from "./profile.js";
import { membership } from "./sketch.js";
import type { Survey } from "./survey.js";

const MOST_LISTED = 4;
/** A log with fewer page views than this is plainly too small to learn from, and need not be told so. */
const FEW_VIEWS = 50;

/** What was learnt or guessed, where it changed the result. The summary's counters must be in. */
export function decisionsOf(survey: Survey, profile: SiteProfile, summary: IngestSummary): Decision[] {
  return [
    ...aboutPages(survey, profile, summary),
    ...aboutQueries(survey),
    ...aboutPeople(survey, profile, summary),
    ...aboutSpam(survey, profile, summary),
    ...aboutStaff(survey, profile, summary),
    ...aboutAddresses(summary),
  ];
}

export function forwardedDecision(share: number, cdn: string | undefined): Decision {
  const text = `${cdn ?? "A proxy"} stands in front of the site, so clients come from the forwarded-for field, which names another address in ${formatShare(share)} of the views.`;
  return { topic: "proxy", text, override: "--no-learn" };
}

function aboutPages(
  { kinds, tallies }: Survey,
  profile: SiteProfile,
  { nonPages = {}, otherReasons }: IngestSummary,
): Decision[] {
  const decisions: Decision[] = [];
  const add = (text: string, override = "--no-learn"): number =>
    decisions.push({ topic: "pages", text, override });
  const mostFirst = Object.entries(nonPages).sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  const learnt = mostFirst.filter(([kind]) => !Object.hasOwn(GUESSES, kind));
  for (const [kind, requests] of learnt.slice(0, MOST_LISTED)) {
    const { all, named, framed, automatic } = kinds.votesOn(kind);
    const evidence = `of ${counted(all, "visit")} that asked, ${formatCount(automatic + framed)} did so unclicked and ${formatCount(named + framed)} named it as referrer`;
    // The pattern goes into a shell.
    const isPattern = /^[\w/.*-]+$/.test(kind);
    add(
      `${counted(requests, "request")} for ${kind} showed no page: ${evidence}.`,
      isPattern ? `--page '${kind}'` : undefined,
    );
  }
  const rest = learnt.slice(MOST_LISTED);
  if (rest.length > 0)
    add(
      `Nor did ${counted(
        rest.reduce((sum, [, requests]) => sum + requests, 0),
        "request",
      )} for ${counted(rest.length, "more kind of URL", "more kinds of URL")}.`,
    );
  for (const [kind, why] of Object.entries(GUESSES))
    if (nonPages[kind]) add(`Guessed to be ${why}: ${counted(nonPages[kind], "request")}.`);
  if (profile.firefoxPrefetches && otherReasons.prefetch > 0) {
    const [firefox, others] = [
      tallies.firefoxSuspect / tallies.firefox,
      tallies.othersSuspect / tallies.others,
    ].map((share) => formatShare(share));
    add(
      `Firefox seems to prefetch here: ${firefox} of its visits have a view that nothing names, against ${others} in other browsers.`,
    );
  }
  if (profile.spellings.length > 0)
    add(
      `The server ignores case, so ${counted(profile.spellings.length, "page")} in several spellings took the commonest.`,
    );
  if (profile.isSinglePageApp)
    add(
      `Scripts change pages here: in ${formatCount(tallies.routed)} of ${counted(tallies.calling, "visit")} with calls, those name a page that was never asked for.`,
    );
  return decisions;
}

const GUESSES = {
  heartbeats: "heartbeats, because they came at regular times",
  frames: "frames or calls, because they came while a page was loading",
};

export function aboutQueries(survey: Survey): Decision[] {
  const parameters = survey.pageParameters().sort((a, b) => b.carried - a.carried);
  const paths = [...new Set(parameters.map(({ path }) => path))];
  const decision = (text: string): Decision => ({
    topic: "queries",
    text,
    override: "--keep-query or --no-learn",
  });
  const decisions = paths.slice(0, MOST_LISTED).map((path) => {
    const own = parameters.filter((each) => each.path === path);
    const names = own.map(({ name }) => name).sort();
    const changed = Math.max(...own.map((each) => each.changed));
    const evidence = `${counted(own[0].carried, "visit")} asked for such a URL, and ${formatCount(changed)} went from one to another`;
    return decision(
      `On ${path}, the query's ${names.join(", ")} ${names.length > 1 ? "name" : "names"} the page: ${evidence}.`,
    );
  });
  if (paths.length > MOST_LISTED)
    decisions.push(decision(`So do queries on ${counted(paths.length - MOST_LISTED, "more path")}.`));
  return decisions;
}

function aboutPeople(survey: Survey, { habits }: SiteProfile, summary: IngestSummary): Decision[] {
  const { noAssets, crowd, formSpam, repeats } = summary.botSigns;
  const { following, havingLoaded, styled } = survey.habits.evidence();
  const decisions: Decision[] = [];
  const add = (text: string, override: string): number => decisions.push({ topic: "people", text, override });
  if (noAssets + crowd + formSpam > 0 && (habits.loadAssets || crowd > 0)) {
    const evidence =
      following >= LEAST_FOLLOWING
        ? `${formatCount(havingLoaded)} of ${counted(following, "visit")} that came from outside and followed links loaded some`
        : `${counted(styled, "visit")} loaded its style sheets`;
    add(
      `Visitors who load no assets count as bots, since people load them on this site: ${evidence}.`,
      "--bots names",
    );
  } else if (
    !habits.loadAssets &&
    survey.options.bots !== "names" &&
    summary.pageViews >= FEW_VIEWS &&
    summary.sites.length > 0
  ) {
    const why =
      following < LEAST_FOLLOWING
        ? `only ${counted(following, "visit")} came from outside and followed links, too few to show`
        : `only ${formatCount(havingLoaded)} of ${counted(following, "visit")} that followed links loaded any, so the log does not show`;
    add(`Visitors who load no assets are kept, and some may be bots: ${why} that people load them.`, "");
  }
  if (repeats > 0)
    add(
      `${counted(repeats, "view")} on routes that were walked at the same pace again and again count as bots'.`,
      "--no-learn",
    );
  return decisions;
}

function aboutSpam(
  { hosts, spam }: Survey,
  { referrerSpam }: SiteProfile,
  { botSigns }: IngestSummary,
): Decision[] {
  if (!botSigns.referrerSpam) return [];
  const isSpam = membership(referrerSpam);
  const named = hosts.named().filter((host) => isSpam(hashText(host)));
  const list = named.slice(0, MOST_LISTED).join(", ") + (named.length > MOST_LISTED ? " and others" : "");
  const text = `Guessed to be referrer spam: ${counted(botSigns.referrerSpam, "view")} from ${list || "other sites"}. None went on from the home page, as ${formatShare(spam.usualShare())} of other visits do.`;
  return [{ topic: "people", text, override: "--no-learn" }];
}

function aboutAddresses({ addressChanges }: IngestSummary): Decision[] {
  const text = `${counted(addressChanges ?? 0, "visit")} went on under a new address, by the same user agent and a referrer that only one open visit had shown.`;
  return addressChanges ? [{ topic: "visits", text, override: "--no-learn" }] : [];
}

function aboutStaff(
  { tallies, options }: Survey,
  { staff }: SiteProfile,
  { otherReasons }: IngestSummary,
): Decision[] {
  if (otherReasons.staff > 0) {
    const text = `Staff are left out: ${counted(otherReasons.staff, "view")} in visits that were let into the site's administration.`;
    return [{ topic: "staff", text, override: "--keep-staff" }];
  }
  if (staff !== "most" || options.keepStaff) return [];
  const text = `Staff are kept, since most visits were let into the site's administration (${formatCount(tallies.staff)}).`;
  return [{ topic: "staff", text, override: "--exclude" }];
}
