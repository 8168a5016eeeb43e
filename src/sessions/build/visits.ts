import type { BotSign } from "../../records/session.js";
import { BOT_SIGNS } from "../bot-signs.js";
import { type Explanations, explanation, subjectTest } from "../explain.js";
import { type Evidence, examine, redirects } from "../learn/evidence.js";
import type { SiteProfile } from "../learn/profile.js";
import { staffArea } from "../learn/staff.js";
import { type SessionOptions, timeoutMs } from "../options.js";
import { labeller, pageFilter } from "../patterns.js";
import { type Activity, REDIRECT_TIME } from "../read/activities.js";
import { type Event, EventKind } from "../read/events.js";
import { addNonPages, type Explanation, type IngestSummary } from "../summary.js";
import { BotRules } from "./bots.js";
import { OpenVisit } from "./open-visit.js";
import { type PageView, PageViews } from "./page-views.js";
import { orderInstants } from "./same-instant.js";
import { isForm, Judge, type Verdict } from "./verdicts.js";
import type { Visit } from "./visit.js";

/** A request that is no page view, and that a visit takes note of. */
interface Aside {
  event: Event;
  list: "forms" | "errors" | undefined;
}

/** Turns activities into visits, as the site's profile says, and counts each candidate into the summary. */
export class VisitBuilder {
  private readonly explanations: Explanations | undefined;
  private readonly isSubject: ReturnType<typeof subjectTest>;
  private readonly options: SessionOptions;
  private readonly profile: SiteProfile;
  private readonly summary: IngestSummary;
  private readonly emit: (visit: Visit) => void;
  private readonly timeout: number;
  private readonly judge: Judge;
  private readonly pages: PageViews;
  private readonly bots: BotRules;
  private readonly isWanted: ((page: string, host: string) => boolean) | undefined;
  private readonly labelOf: (page: string, host: string) => string;

  constructor(
    options: SessionOptions,
    profile: SiteProfile,
    summary: IngestSummary,
    emit: (visit: Visit) => void,
    explanations?: Explanations,
  ) {
    this.explanations = explanations;
    this.options = options;
    this.profile = profile;
    this.summary = summary;
    this.emit = emit;
    this.timeout = timeoutMs(options);
    this.judge = new Judge(profile, options.learn !== false);
    this.pages = new PageViews(profile);
    this.bots = new BotRules(profile, options.learn !== false);
    this.isWanted = options.include?.length || options.exclude?.length ? pageFilter(options) : undefined;
    this.labelOf = labeller(options);
    this.isSubject = subjectTest(options);
  }

  add(activity: Activity): void {
    const { options, summary, isWanted } = this;
    const evidence = examine(activity);
    const verdicts = this.judge.verdicts(evidence);
    const shown = this.pages.of(evidence, verdicts);
    for (let at = 0; at < verdicts.length; at++) {
      const { counter, kind, why } = verdicts[at];
      if (counter === "view") continue;
      summary.otherReasons[counter]++;
      if (kind) addNonPages(summary, kind, 1);
      this.explain(evidence.candidates[at].event, counter, why);
    }
    if (shown.length === 0) return;

    const bot =
      options.bots === "names"
        ? undefined
        : this.bots.signOf(
            evidence,
            shown.map(({ event }) => event),
          );
    if (bot && options.bots !== "keep") {
      summary.botSigns[bot] += shown.length;
      for (const { event } of shown) this.explain(event, "bot", `the visitor ${BOT_SIGNS[bot]}`);
      return;
    }
    const area = bot || this.profile.staff === "public" ? undefined : staffArea(evidence);
    if (area && !options.keepStaff && this.profile.staff === "apart") {
      summary.otherReasons.staff += shown.length;
      for (const { event } of shown) this.explain(event, "staff", `the visitor was let into ${area}`);
      return;
    }
    const views = shown.filter(({ page, event, why }) => {
      const isKept = isWanted?.(page, event.host) ?? true;
      this.explain(
        event,
        isKept ? "view" : "filtered",
        isKept ? why : "--include or --exclude leaves it out",
      );
      return isKept;
    });
    summary.otherReasons.filtered += shown.length - views.length;
    summary.pageViews += views.length;
    if (activity.isCut) summary.overlong++;
    this.build(orderInstants(views), asidesOf(evidence, verdicts), bot, area !== undefined);
  }

  private explain({ client, url, time }: Event, counter: Explanation["counter"], why: string): void {
    if (!this.isSubject) return;
    const page = this.pages.pageOf(url);
    if (this.isSubject(client, page)) this.explanations?.add(explanation(time, page, counter, why));
  }

  private build(views: PageView[], asides: Aside[], bot: BotSign | undefined, isStaff: boolean): void {
    if (views.length === 0) return;
    const { hosts } = this.profile.site;
    const host = views[0].event.host || (hosts.length === 1 ? hosts[0] : "");
    const labelOf = (page: string): string => this.labelOf(page, host);
    let visit = new OpenVisit(views[0], this.pages.referrers);
    let noted = 0;
    for (let at = 1; ; at++) {
      const view: PageView | undefined = views[at];
      for (; noted < asides.length && comesBefore(asides[noted].event, view); noted++) {
        const { event, list } = asides[noted];
        if (event.time < visit.first.time || event.time - visit.end > this.timeout) continue;
        const from = this.pages.referringPage(event);
        if (list) visit.note(list, event, from, labelOf(this.pages.pageOf(event.url)));
        if (view && from !== undefined && redirects(event))
          visit.wasSentAway = view.time - event.time > REDIRECT_TIME;
      }
      if (view && view.time - visit.end <= this.timeout && visit.follow(view, this.options.gaps !== "split"))
        continue;
      this.emit(visit.toVisit(labelOf, { bot, isStaff, canMove: this.options.learn !== false }));
      if (!view) return;
      visit = new OpenVisit(view, this.pages.referrers);
    }
  }
}

/** Within one instant, a request may name the view. One that names nothing is taken to lead to it. */
function comesBefore({ time, referrer }: Event, view: PageView | undefined): boolean {
  return !view || time < view.time || (time === view.time && referrer.page !== view.event.url.page);
}

function asidesOf({ events, candidates, failures }: Evidence, verdicts: Verdict[]): Aside[] {
  const asides: Aside[] = [];
  let next = 0;
  for (const event of events) {
    const at = candidates[next]?.event === event ? next++ : -1;
    if (at >= 0 && isForm(candidates[at], verdicts[at])) asides.push({ event, list: "forms" });
    else if (event.kind === EventKind.Failure && failures?.has(event)) asides.push({ event, list: "errors" });
    else if (event.kind === EventKind.Redirect) asides.push({ event, list: undefined });
  }
  return asides;
}
