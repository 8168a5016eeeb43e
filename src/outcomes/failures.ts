// Where the site fails its visitors: links that lead to an error, and forms that it does not accept.

import { lastOpened, nodeOf } from "../compare/visit-facts.js";
import { groupBy } from "../labels/families.js";
import type { BrokenLinkRecord, RetryRecord } from "../records/outcome.js";
import { largestFirst, type Site } from "./site.js";

const MOST_LISTED = 100;
const LONGEST_TYPED = 30;
/** Some people mistype in any form. */
const LEAST_RETRY_SHARE = 0.1;

/** 401 and 403 mean that the page is there, and wants the visitor to sign in. */
function isBroken(status: number): boolean {
  return status === 404 || status === 410 || status >= 500;
}

export function findBrokenLinks(site: Site): BrokenLinkRecord[] {
  const clicks = [...site.facts.errors].flatMap(([visit, errors]) =>
    errors
      .filter(({ status }) => isBroken(status))
      .map((error) => ({ ...error, visit, node: nodeOf(site.forest, visit, error) })),
  );
  const links: BrokenLinkRecord[] = [];
  for (const [target, own] of largestFirst(groupBy(clicks, ({ target }) => target))) {
    for (const [page, from] of largestFirst(site.byPageOrType(own, ({ node }) => site.pageAt(node)))) {
      const support = visitsAmong(from);
      const [[status]] = largestFirst(groupBy(from, ({ status }) => `${status}`));
      // One visit may have typed a short address, or met a passing fault of the server.
      const isSure =
        support >= Math.min(2, site.minSupport) || (Number(status) < 500 && target.length > LONGEST_TYPED);
      if (!isSure || page === target) continue;
      const lost = visitsAmong(from.filter(({ visit, node }) => lastOpened(site, visit) === node));
      links.push({
        type: "broken-link",
        page,
        target,
        status: Number(status),
        support,
        lost,
        total: site.forest.size,
      });
    }
  }
  return links.sort((a, b) => b.support - a.support || b.lost - a.lost).slice(0, MOST_LISTED);
}

export function findRetries(site: Site): RetryRecord[] {
  const attempts = [...site.facts.forms].flatMap(([visit, forms]) =>
    [...groupBy(forms, (form) => site.nameOf(form))].map(([target, sent]) => {
      const accepted = sent.findIndex(site.isAccepted);
      const tries = accepted < 0 ? sent.length : accepted + 1;
      return { target, node: nodeOf(site.forest, visit, sent[0]), tries, gaveUp: accepted < 0 };
    }),
  );
  const retries: RetryRecord[] = [];
  for (const [target, own] of largestFirst(groupBy(attempts, ({ target }) => target))) {
    const again = own.filter(({ tries }) => tries > 1);
    if (again.length < Math.max(site.minSupport, LEAST_RETRY_SHARE * own.length)) continue;
    const [[page]] = largestFirst(site.byPageOrType(own, ({ node }) => site.pageAt(node)));
    retries.push({
      type: "retry",
      target,
      page,
      sent: own.length,
      support: again.length,
      gaveUp: again.filter(({ gaveUp }) => gaveUp).length,
      mostTries: again.reduce((most, { tries }) => Math.max(most, tries), 0),
      total: site.forest.size,
    });
  }
  return retries.sort((a, b) => b.support - a.support).slice(0, MOST_LISTED);
}

function visitsAmong(clicks: { visit: number }[]): number {
  return new Set(clicks.map(({ visit }) => visit)).size;
}
