import type { Progress } from "../../../search/budget.js";
import type { Activity } from "../../../sessions/read/activities.js";
import { readEventFile } from "../../../sessions/read/event-file.js";
import { mergeEvents } from "../../../sessions/read/event-order.js";
import { type Cursor, type Event, partitionOf } from "../../../sessions/read/events.js";
import type { Partition } from "../partitions.js";

/** Event files are sorted by visitor, so a partition is one stretch of each, and reading those is the shuffle. */
export function eventsOf(paths: (string | undefined)[], { index, count }: Partition): Cursor<Event> {
  const isEarly = (event: Event): boolean => partitionOf(event, count) < index;
  function stretchOf(path: string): Cursor<Event> {
    const next = readEventFile(path, index > 0 ? isEarly : undefined);
    if (count === 1) return next;
    return () => {
      let event = next();
      while (event && isEarly(event)) event = next();
      return event && partitionOf(event, count) === index ? event : undefined;
    };
  }
  return mergeEvents(paths.flatMap((path) => (path === undefined ? [] : stretchOf(path))));
}

/** Activities come in the order of a hash, so the hash tells how far the work is. */
export function progressOf(
  stage: string,
  onProgress?: (progress: Progress) => void,
): (activity: Activity) => void {
  let count = 0;
  return ({ first }) => {
    if (count++ % 20_000 === 0) onProgress?.({ stage, done: first.client / 2 ** 53 });
  };
}
