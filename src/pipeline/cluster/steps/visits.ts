// The tasks that work on a day's events. All but `order` see one partition of the visitors.

import { resolve } from "node:path";
import type { Day } from "../../../logs/calendar.js";
import type { SiteProfile } from "../../../sessions/learn/profile.js";
import type { IngestOptions } from "../../../sessions/options.js";
import { readEventFile } from "../../../sessions/read/event-file.js";
import { mergeEvents } from "../../../sessions/read/event-order.js";
import { type Cursor, type Event, partitionOf } from "../../../sessions/read/events.js";
import type { IngestSummary } from "../../../sessions/summary.js";
import {
  type Built,
  buildVisits,
  type DayInput,
  type Surveyed,
  storeVisits,
  surveyDay,
} from "../../days/day-steps.js";
import { DataFolder, writeAll } from "../../store/data.js";
import type { DataName } from "../../store/state.js";

export interface Partition {
  index: number;
  count: number;
}

/** Its `events` are whole paths. */
interface PartOfDay extends DayInput {
  partition: Partition;
  options: IngestOptions;
}

export function shuffle(
  { day, events, partition }: { day: Day; events: string[]; partition: Partition },
  data: DataFolder,
): { events?: DataName } {
  return {
    events: writeAll(new Partitioned(data, partition).events(events), data.eventWriter(day, "events")),
  };
}

export function survey({ partition, options, ...input }: PartOfDay, data: DataFolder): Surveyed {
  return surveyDay(input, options, new Partitioned(data, partition));
}

export function build(
  { partition, options, profile, ...input }: PartOfDay & { profile: SiteProfile },
  data: DataFolder,
): { visits?: DataName; summary: IngestSummary } {
  const writer = data.sessionWriter(input.day, "sessions");
  const summary = buildVisits(input, profile, options, new Partitioned(data, partition), writer.add);
  return { visits: writer.finish(), summary };
}

/** Streams the visits of all partitions into the day's one order. `summary` is the sum of theirs. */
export function order(
  {
    visits,
    summary,
    options,
    ...day
  }: Omit<DayInput, "events"> & { visits: string[]; summary: IngestSummary; options: IngestOptions },
  data: DataFolder,
): Promise<Built> {
  return storeVisits(day, options, data, async (emit) => {
    for await (const session of new Anywhere(data.folder).sessions(...visits)) emit(session);
    return summary;
  });
}

/** Takes whole paths for names too. */
class Anywhere extends DataFolder {
  override path(name: string): string {
    return resolve(this.folder, name);
  }
}

/** Event files are sorted by visitor, so a partition is one stretch of each, and reading those is the shuffle. */
class Partitioned extends Anywhere {
  private readonly partition: Partition;

  constructor({ folder }: DataFolder, partition: Partition) {
    super(folder);
    this.partition = partition;
  }

  override events(paths: readonly string[]): Cursor<Event> {
    const { index, count } = this.partition;
    const isEarly = (event: Event): boolean => partitionOf(event, count) < index;
    return mergeEvents(
      paths.map((path) => {
        const next = readEventFile(path, index > 0 ? isEarly : undefined);
        return () => {
          let event = next();
          while (event && isEarly(event)) event = next();
          return event && partitionOf(event, count) === index ? event : undefined;
        };
      }),
    );
  }
}
