import { heldBytes, type IngestOptions } from "../options.js";
import { type Cursor, compareEvents, type Event } from "./events.js";
import { EventPacker, type PackedEvents, sizeOfEvents, unpackEvents } from "./packed-events.js";
import { merge, SortedRuns } from "./sorted-runs.js";

const pagePacker = new EventPacker();

/** Adds the next events, up to about `bytes`. False when none are left. */
function fill(packer: EventPacker, next: Cursor<Event>, bytes: number): boolean {
  while (packer.bytes < bytes) {
    const event = next();
    if (!event) break;
    packer.add(event);
  }
  return packer.length > 0;
}

/** Joins sorted events from several places into one order. */
export function mergeEvents(cursors: Cursor<Event>[]): Cursor<Event> {
  return merge(cursors, compareEvents);
}

/** Puts events in order of visitor and time within a limit of memory. `read` may be called again and again. */
export class EventSorter extends SortedRuns<Event, PackedEvents> {
  /** How large a run should be. */
  readonly runBytes: number;

  constructor(options: IngestOptions) {
    const pack = (events: Cursor<Event>, bytes: number): PackedEvents | undefined =>
      fill(pagePacker, events, bytes) ? pagePacker.takeAsAdded() : undefined;
    super({ compare: compareEvents, pack, unpack: unpackEvents }, heldBytes(options));
    this.runBytes = Math.min(heldBytes(options) / 6, 16 << 20);
  }

  override add(run: PackedEvents): void {
    super.add(run, sizeOfEvents(run));
  }

  /** Takes events in any order. */
  addAll(events: Cursor<Event>): void {
    const own = new EventPacker();
    while (fill(own, events, this.runBytes)) this.add(own.take());
  }
}
