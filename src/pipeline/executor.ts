import type { Calendar, Day } from "../logs/calendar.js";
import type { SiteProfile } from "../sessions/learn/profile.js";
import type { IngestOptions } from "../sessions/options.js";
import { type Built, buildDay, type DayInput, type Surveyed, surveyDay } from "./days/day-steps.js";
import type { NewRange } from "./logs/plan-reads.js";
import type { ReadResult } from "./logs/read-ranges.js";
import { writeAll } from "./store/data.js";
import type { DataName } from "./store/state.js";
import type { Store } from "./store/store.js";

/** Carries out the steps that never touch the state, here or on a cluster. The files that it names are in the store. */
export interface Executor {
  readRanges(ranges: readonly NewRange[]): Promise<ReadResult>;
  mergeEvents(day: Day, events: DataName[]): Promise<DataName>;
  surveyDay(input: DayInput): Promise<Surveyed>;
  buildDay(input: DayInput, handedOn: DataName | undefined, profile: SiteProfile): Promise<Built>;
}

export function localExecutor({ data, secret }: Store, calendar: Calendar, options: IngestOptions): Executor {
  return {
    async readRanges(ranges): Promise<ReadResult> {
      const { readRanges } = await import("./logs/read-ranges.js");
      return readRanges(ranges, { ...options, storeSecret: secret }, calendar, data);
    },
    mergeEvents: async (day, events) =>
      writeAll(data.events(events), data.eventWriter(day, "events")) as DataName,
    surveyDay: async (input) => surveyDay(input, options, data),
    buildDay: (input, handedOn, profile) => buildDay(input, handedOn, profile, options, data),
  };
}
