import { type Event, EventKind } from "../read/events.js";
import { type Place, pathOf } from "../urls/places.js";
import type { Evidence } from "./evidence.js";
import type { SiteProfile } from "./profile.js";

/** Where common software has its administration, perhaps after a language or a folder of its own. */
const AREA =
  /^(?:.*\/wp-admin|(?:\/[a-z]{2}(?:-[a-z]{2,4})?)?\/(?:admin|administrator|adm|admin\d\w*|admincp|typo3|ghost|umbraco|sitecore|backend|backoffice|redaxo|contao|bitrix\/admin))(?=\/|$)/i;
/** Pages of it that anyone can see. */
const ENTRANCE = /(log-?(in|on|out)|sign-?in|password|auth|install|setup|setup-config|upgrade)([./_]|$)/i;

/** The area of administration that a request was let into, or "". */
function areaOf({ url, kind }: Event): string {
  if (kind !== EventKind.View) return "";
  url.area ??= areaAround(url);
  return url.area;
}

function areaAround(url: Place): string {
  const path = pathOf(url);
  const area = AREA.exec(path)?.[0];
  if (!area || ENTRANCE.test(path)) return "";
  // An area's own first page asks for the password, unless it is WordPress's, or Joomla is told what to show.
  const isInside =
    path.length > area.length + 1 || area.endsWith("wp-admin") || /(^|&)option\b/.test(url.outline);
  return isInside ? area : "";
}

/** The area of administration that a browser was let into, if any. Scanners are answered too, but render nothing. */
export function staffArea({ candidates, hasLoaded }: Evidence): string | undefined {
  for (const { event, namedBy } of candidates) {
    const area = (hasLoaded || namedBy) && areaOf(event);
    if (area) return area;
  }
  return undefined;
}

/** Counts of activities. */
export interface StaffCounts {
  people: number;
  staff: number;
  /** They began within the area, coming from a search engine, so it is public. */
  fromSearch: number;
}

export function countStaff(counts: StaffCounts, evidence: Evidence, isFromSearch: boolean): void {
  if (!staffArea(evidence)) return;
  counts.staff++;
  if (isFromSearch && areaOf(evidence.first)) counts.fromSearch++;
}

export function staffRule({ people, staff, fromSearch }: StaffCounts): SiteProfile["staff"] {
  if (fromSearch >= 2 && fromSearch * 10 >= staff) return "public";
  return staff * 2 > people ? "most" : "apart";
}
