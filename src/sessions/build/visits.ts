import type { BotSign, SessionRecord } from "../../records/session.js";
import { formatTree } from "../../records/tree.js";
import { cameFromSite, referringPage } from "../learn/own-site.js";
import { suspectViews } from "../learn/prefetches.js";
import type { Findings } from "../learn/survey.js";
import { type SessionOptions, timeoutMs } from "../options.js";
import { labeller, pageFilter } from "../patterns.js";
import { DAY, MOST_VIEWS, type Stay } from "../read/activities.js";
import { deviceOf } from "../read/agents.js";
import { type Event, sameVisitor } from "../read/events.js";
import { hashText } from "../read/hash.js";
import type { IngestSummary } from "../summary.js";
import { sourceKind } from "../urls/sources.js";
import { botSign } from "./bots.js";
import { orderInstants } from "./same-instant.js";
import { VisitTree } from "./visit-tree.js";

interface Visit {
  first: Event;
  end: number;
  views: number;
  inferred: number;
  bot: BotSign | undefined;
  tree: VisitTree;
}

/** Applies the bot rules and the tree rules to stays, which come by visitor and time. */
export class VisitBuilder {
  findings: Findings;
  private readonly options: SessionOptions;
  private readonly summary: IngestSummary;
  private readonly emit: (session: SessionRecord) => void;
  private readonly timeout: number;
  private readonly isWanted: (page: string, host: string) => boolean;
  private readonly labelOf: (page: string, host: string) => string;
  private visit: Visit | undefined;

  constructor(
    options: SessionOptions,
    findings: Findings,
    summary: IngestSummary,
    emit: (session: SessionRecord) => void,
  ) {
    this.options = options;
    this.findings = findings;
    this.summary = summary;
    this.emit = emit;
    this.timeout = timeoutMs(options);
    this.isWanted = pageFilter(options);
    this.labelOf = labeller(options);
  }

  add(stay: Stay): void {
    const { options, summary } = this;
    const { site, habits } = this.findings;
    const bot = options.bots === "names" ? undefined : botSign(stay, habits);
    if (bot && options.bots !== "keep") {
      summary.botSigns[bot] += stay.views.length;
      return;
    }
    const filters = options.include?.length || options.exclude?.length;
    const prefetched = habits.firefoxPrefetches && stay.views[0].agent === "firefox" && suspectViews(stay);
    const clicked = prefetched ? stay.views.filter((view) => !prefetched.has(view)) : stay.views;
    const views = filters ? clicked.filter(({ page, host }) => this.isWanted(page, host)) : clicked;
    summary.otherReasons.prefetch += stay.views.length - clicked.length;
    summary.otherReasons.filtered += clicked.length - views.length;
    summary.pageViews += views.length;
    for (const view of orderInstants(views, (each) => referringPage(each, site))) {
      const { visit } = this;
      if (visit && this.isOpenTo(visit, view) && this.follow(visit, view)) {
        visit.end = view.time;
        visit.views++;
      } else {
        this.finish();
        this.visit = {
          first: view,
          end: view.time,
          views: 1,
          inferred: 0,
          bot,
          tree: new VisitTree(view.page),
        };
      }
    }
  }

  /** Gives out the visit that is still open. */
  finish(): void {
    if (this.visit) this.emit(this.record(this.visit));
    this.visit = undefined;
  }

  private isOpenTo({ first, end, views }: Visit, view: Event): boolean {
    if (!sameVisitor(first, view) || view.time - end > this.timeout || view.time - first.time > DAY)
      return false;
    if (views === MOST_VIEWS) this.summary.overlong++;
    return views < MOST_VIEWS;
  }

  /** The tree rules. False if the view starts a new visit. */
  private follow(visit: Visit, view: Event): boolean {
    const { site } = this.findings;
    const { tree } = visit;
    const referrer = referringPage(view, site);
    if (referrer !== undefined && tree.goBackTo(referrer)) {
      if (referrer !== view.page) tree.goDownTo(view.page);
      return true;
    }
    if (tree.goBackTo(view.page)) return true;
    if (this.options.gaps === "split" || (view.referrerHost && !cameFromSite(view, site))) return false;
    tree.goDownTo(view.page);
    visit.inferred++;
    return true;
  }

  private record({ first, end, views, inferred, bot, tree: growing }: Visit): SessionRecord {
    const { site } = this.findings;
    const host = first.host || (site.hosts.size === 1 ? [...site.hosts][0] : "");
    const tree = growing.toTree((page) => this.labelOf(page, host));
    this.summary.sessions++;
    this.summary.edges += tree.labels.length - 1;
    this.summary.inferred += inferred;

    const start = isoTime(first.time);
    const { agent, referrerHost } = first;
    const record: SessionRecord = {
      type: "session",
      // Nothing of the client goes into the id, so nothing of it can be worked out again.
      id: hashText(`${start} ${first.page}`, first.browser).toString(16).padStart(14, "0"),
      start,
      end: end === first.time ? start : isoTime(end),
      views,
      inferred,
      tree: formatTree(tree),
      source: referrerHost === undefined ? "unknown" : "direct",
      device: deviceOf(agent),
    };
    if (cameFromSite(first, site)) record.source = "internal";
    else if (referrerHost) {
      record.source = sourceKind(referrerHost);
      // A bare address may be the visitor's own.
      if (!/^[\d.]+$|:/.test(referrerHost)) record.referrer = referrerHost;
    }
    if (bot) record.bot = bot;
    return record;
  }
}

function isoTime(time: number): string {
  return new Date(Math.floor(time)).toISOString();
}
