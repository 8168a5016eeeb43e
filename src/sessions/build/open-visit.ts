import type { BotSign, NodeRequest } from "../../records/session.js";
import type { OwnReferrers } from "../learn/own-site.js";
import { deviceOf } from "../read/agents.js";
import type { Event } from "../read/events.js";
import { hashText } from "../read/hash.js";
import { campaignOf } from "../urls/campaigns.js";
import { isProvider, sourceKind } from "../urls/sources.js";
import type { PageView } from "./page-views.js";
import { hexOf, isoTime } from "./record-text.js";
import { inPreorder, type Trail, type Visit } from "./visit.js";
import { VisitTree } from "./visit-tree.js";

/** The most forms, and the most errors, that a record lists. */
export const MOST_REQUESTS = 1_000;

interface Standing {
  bot: BotSign | undefined;
  isStaff: boolean;
  /** It may turn out to have gone on under another address. */
  canMove: boolean;
}

/** A visit as it grows by the tree rules. */
export class OpenVisit {
  readonly first: PageView;
  end: number;
  /** The site sent the visitor elsewhere, by a redirect that led to none of its own pages. */
  wasSentAway = false;
  private readonly referrers: OwnReferrers;
  private readonly tree: VisitTree;
  private views = 1;
  private inferred = 0;
  private readonly times = [0];
  private readonly urls: number[];
  private readonly gaps: Trail["gaps"];
  private readonly requests: Record<"forms" | "errors", NodeRequest[]> = { forms: [], errors: [] };

  constructor(first: PageView, referrers: OwnReferrers) {
    this.first = first;
    this.end = first.time;
    this.referrers = referrers;
    this.tree = new VisitTree(first.page);
    this.urls = [first.event.url.id];
    this.gaps = first.from === undefined ? [] : [[0, first.event.referrer.id]];
  }

  /** False if the view starts a new visit. */
  follow(view: PageView, infers: boolean): boolean {
    const { tree } = this;
    const { page, from, event } = view;
    if (from !== undefined && tree.goBackTo(from)) {
      if (from !== page) tree.goDownTo(page);
    } else if (!tree.goBackTo(page)) {
      const isFromOutside = !!event.referrer.host && !this.referrers.isOwn(event);
      if (isFromOutside ? !this.isReturn(view) : !infers) return false;
      tree.goDownTo(page);
      if (!isFromOutside) this.inferred++;
      if (from !== undefined) this.gaps.push([tree.current, event.referrer.id]);
    }
    if (tree.pages.length > this.times.length) {
      this.times.push(Math.round((view.time - this.first.time) / 1000));
      this.urls.push(event.url.id);
    }
    this.end = view.time;
    this.views++;
    this.wasSentAway = false;
    return true;
  }

  /** Whether a view from another site is the way back from a payment or a sign-in. */
  private isReturn({ event, candidate }: PageView): boolean {
    const host = event.referrer.host as string;
    const isHandedBack = this.wasSentAway && sourceKind(host) === "link" && !event.url.campaign;
    return (
      isProvider(host) ||
      isHandedBack ||
      (candidate.via !== undefined && isProvider(candidate.via.referrer.host ?? ""))
    );
  }

  /** Notes a form or an error at the page that it came from, if that is in the tree. */
  note(
    list: "forms" | "errors",
    { status, referrer }: Event,
    from: string | undefined,
    target: string,
  ): void {
    const node = referrer.host === undefined ? this.tree.current : this.tree.find(from ?? "");
    if (node !== undefined && this.requests[list].length < MOST_REQUESTS)
      this.requests[list].push({ node, target, status });
  }

  toVisit(labelOf: (page: string) => string, { bot, isStaff, canMove }: Standing): Visit {
    const { first, end, views, inferred } = this;
    const { agent, referrer, browser, client, network, utcOffset, url } = first.event;
    const { tree, times, urls, forms, errors, gaps } = inPreorder({
      labels: this.tree.pages.map(labelOf),
      parents: this.tree.parents,
      times: this.times,
      urls: this.urls,
      forms: this.requests.forms,
      errors: this.requests.errors,
      gaps: this.gaps,
    });
    const start = isoTime(first.time);
    const visit: Visit = {
      type: "session",
      // Nothing of the client goes into the id, so nothing of it can be worked out again.
      id: hexOf(hashText(`${start} ${first.page}`, browser)),
      start,
      end: end === first.time ? start : isoTime(end),
      views,
      inferred,
      tree,
      source: referrer.host === undefined ? "unknown" : "direct",
      device: deviceOf(agent),
    };
    if (this.referrers.isOwn(first.event)) visit.source = "internal";
    else if (referrer.host) {
      visit.source = sourceKind(referrer.host);
      // A bare address may be the visitor's own.
      if (!/^[\d.]+$|:/.test(referrer.host)) visit.referrer = referrer.host;
    }
    if (bot) visit.bot = bot;
    visit.times = times;
    const campaign = url.campaign || first.candidate.via?.url.campaign;
    if (campaign) visit.campaign = campaignOf(campaign);
    if (forms.length > 0) visit.forms = forms;
    if (errors.length > 0) visit.errors = errors;
    if (isStaff) visit.staff = true;
    if (utcOffset !== 0) visit.utcOffset = utcOffset;
    if (!canMove || network === 0 || bot) return visit;
    visit.trail = { client: client | 0, browser: browser | 0, network, urls, gaps };
    if (gaps.length > 0 && ((referrer.page === "/" && referrer.variant === 0) || visit.device === "unknown"))
      visit.trail.isVague = true;
    return visit;
  }
}
