import type { Day } from "../../../logs/calendar.js";
import type { Progress } from "../../../search/budget.js";
import { Survey } from "../../../sessions/learn/survey.js";
import type { Activity } from "../../../sessions/read/activities.js";
import { EventSorter } from "../../../sessions/read/event-order.js";
import { type DataFolder, writeAll } from "../../store/data.js";
import type { DataName } from "../../store/state.js";
import { Carry, eachActivityOf } from "../day-activities.js";
import type { DayInput, Partition, PartitionInput } from "../partitions.js";
import { eventsOf, progressOf } from "./partition.js";

export interface Surveyed {
  survey?: DataName;
  carry?: DataName;
  following: number;
  reach: number;
}

/** For each of some days in a row: what its activities tell of the site and its browsers, and what the next must know. */
export function survey(
  { days, partition, options, carry: first }: PartitionInput & { days: DayInput[] },
  data: DataFolder,
  onProgress?: (progress: Progress) => void,
): Surveyed[] {
  let carried = first;
  return days.map(({ day, span, events }) => {
    const counts = new Survey(options);
    const sorter = new EventSorter(options);
    const carry = new Carry(span, sorter);
    const progress = progressOf(`${day}: learning the site`, onProgress);
    let reach = span.start;
    function add(activity: Activity): void {
      counts.add(activity);
      reach = Math.max(reach, activity.end + span.timeout);
      progress(activity);
    }
    try {
      eachActivityOf(span, eventsOf([carried, ...events], partition), add, carry);
      const name = writeAll(carry.read(), data.eventWriter(day, "carry"));
      carried = name && data.path(name);
      const following = counts.habits.following();
      return { survey: data.writeSurvey(day, counts.toJSON()), carry: name, following, reach };
    } finally {
      sorter.close();
    }
  });
}

/** Merges a partition's events from many files into one. */
export function shuffle(
  { day, events, partition }: { day: Day; events: string[]; partition: Partition },
  data: DataFolder,
): { events?: DataName } {
  return { events: writeAll(eventsOf(events, partition), data.eventWriter(day, "events")) };
}
