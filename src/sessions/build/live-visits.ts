import { detached } from "../../logs/memo.js";
import type { SiteProfile } from "../learn/profile.js";
import { Survey } from "../learn/survey.js";
import { heldBytes, type IngestOptions, timeoutMs } from "../options.js";
import type { Ledger } from "../read/ledger.js";
import { OpenVisitors } from "./open-visitors.js";
import { SessionSorter } from "./session-order.js";
import type { Visit } from "./visit.js";
import { idIn, recordIn } from "./visit-lines.js";
import { VisitBuilder } from "./visits.js";

/** Ids are told apart among this many of the latest visits. */
const REMEMBERED_IDS = 50_000;
/** The profile is concluded anew when the survey has grown by this share. */
const GROWTH = 0.02;

/** Builds the visits of a live log as their activities close, by what the log has shown so far. */
export class LiveVisits {
  readonly open: OpenVisitors;
  readonly survey: Survey;
  private readonly options: IngestOptions;
  private readonly ledger: Ledger;
  private readonly ids = new Map<string, number>();
  private profile: SiteProfile | undefined;
  private surveyed = 0;
  private concluded = 0;
  /** Closed visits that an open one may turn out to continue. */
  private waiting: Visit[] = [];

  constructor(options: IngestOptions, ledger: Ledger) {
    this.options = options;
    this.ledger = ledger;
    this.open = new OpenVisitors(timeoutMs(options), 2 * heldBytes(options));
    this.survey = new Survey(options);
  }

  /** Gives records as JSON. */
  closeBefore(watermark: number): string[] {
    const { options, ledger } = this;
    const activities = this.open.takeClosed(watermark);
    if (activities.length === 0) return [];
    for (const activity of activities) this.survey.add(activity);
    this.surveyed += activities.length;
    if (!this.profile || this.surveyed > this.concluded * (1 + GROWTH))
      [this.profile, this.concluded] = [this.survey.conclude(), this.surveyed];
    const builder = new VisitBuilder(
      options,
      this.profile,
      ledger.summary,
      (visit) => this.waiting.push(visit),
      ledger.explanations,
    );
    for (const activity of activities) builder.add(activity);
    return this.recordsOf(this.takeSettled());
  }

  private takeSettled(): Visit[] {
    const timeout = timeoutMs(this.options);
    const named = new Map<string, number>();
    for (const { browser, referrer, time } of this.open.firstRequests())
      if (referrer.host)
        named.set(
          `${browser | 0} ${referrer.id}`,
          Math.min(time, named.get(`${browser | 0} ${referrer.id}`) ?? time),
        );
    const mayGoOn = ({ trail, end }: Visit): boolean =>
      !!trail?.urls.some(
        (url) => (named.get(`${trail.browser} ${url}`) ?? Infinity) - Date.parse(end) <= timeout,
      );
    const held = new Set(this.waiting.filter(mayGoOn));
    // The earlier parts of a visit that is held wait with it.
    for (const { trail, start } of held) {
      if (trail?.gaps[0]?.[0] !== 0) continue;
      named.set(`${trail.browser} ${trail.gaps[0][1]}`, Date.parse(start));
      for (const visit of this.waiting) if (mayGoOn(visit)) held.add(visit);
    }
    const settled = this.waiting.filter((visit) => !held.has(visit));
    this.waiting = [...held];
    return settled;
  }

  private recordsOf(visits: Visit[]): string[] {
    const sorter = new SessionSorter(Infinity, timeoutMs(this.options), this.ledger.summary);
    for (const visit of visits) sorter.add(visit);
    const next = sorter.read();
    const sessions: string[] = [];
    for (let line = next(); line !== undefined; line = next()) {
      // A slice would keep its line in memory.
      const id = detached(idIn(line));
      const twin = (this.ids.get(id) ?? 0) + 1;
      this.ids.set(id, twin);
      sessions.push(recordIn(line, twin));
    }
    for (const id of this.ids.keys()) {
      if (this.ids.size <= REMEMBERED_IDS) break;
      this.ids.delete(id);
    }
    return sessions;
  }
}
