// Sorted events on disk: a line with the version, then pages, each a length and a gzip member, then a length of 0.
// A page is the number of its events, their numbers and codes in little-endian order, and their texts as JSON.

import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { ClicktreesError, fileError } from "../../io/errors.js";
import type { Cursor, Event } from "./events.js";
import { FIRST_WIDTHS, unpackFirstFormat } from "./first-event-format.js";
import { EventPacker, type PackedEvents, unpackEvents, WIDTHS } from "./packed-events.js";

/** A change to the layout, to `hashText`, to `EventKind` or to the order of `AGENT_CLASSES` makes a new version. */
const SIGNATURE = "clicktrees events 2\n";
const READERS = new Map([
  ["clicktrees events 1\n", (bytes: Buffer) => unpackFirstFormat(decodePage(bytes, FIRST_WIDTHS))],
  [SIGNATURE, (bytes: Buffer) => unpackEvents(decodePage(bytes, WIDTHS))],
]);
const PAGE_BYTES = 1 << 18;

/** Takes sorted events one by one, so that one pass can fill several files. */
export class EventWriter {
  private readonly page = new EventPacker({ mergesTexts: true });
  private readonly write: (bytes: Buffer) => void;

  constructor(write: (bytes: Buffer) => void) {
    this.write = write;
    write(Buffer.from(SIGNATURE));
  }

  add(event: Event): void {
    this.page.add(event);
    if (this.page.bytes >= PAGE_BYTES) this.endPage();
  }

  finish(): void {
    if (this.page.length > 0) this.endPage();
    this.write(word(0));
  }

  private endPage(): void {
    const { numbers, codes, texts } = this.page.takeAsAdded();
    const parts = [numbers.buffer, codes.buffer].map((buffer) => Buffer.from(buffer));
    const plain = Buffer.concat([
      word(numbers.length / WIDTHS.NUMBERS),
      ...parts,
      Buffer.from(JSON.stringify(texts)),
    ]);
    const member = gzipSync(plain, { level: 1 });
    this.write(Buffer.concat([word(member.length), member]));
  }
}

/** Joins files whose events follow one another in order, without unpacking them. */
export function joinEventFiles(paths: readonly string[], write: (bytes: Buffer) => void): void {
  write(Buffer.from(SIGNATURE));
  for (const path of paths) write(readFileSync(path).subarray(SIGNATURE.length, -4));
  write(word(0));
}

/**
 * Holds one page at a time, and no open file between calls, so thousands can be merged.
 * With `isEarly`, it starts at the last page whose first event is early, which it finds by bisection.
 */
export function readEventFile(path: string, isEarly?: (event: Event) => boolean): Cursor<Event> {
  let position = 0;
  let page: Cursor<Event> = () => undefined;
  let ended = false;
  let readPage: ((bytes: Buffer) => Cursor<Event>) | undefined;

  function take(length: number): Buffer {
    const descriptor = openSync(path, "r");
    try {
      const bytes = Buffer.allocUnsafe(length);
      if (readSync(descriptor, bytes, 0, length, position) < length) throw new Error("cut short");
      position += length;
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  }

  function begin(): void {
    readPage = READERS.get(take(SIGNATURE.length).toString());
    if (!readPage)
      throw new ClicktreesError("input", "this is no event file of a known version", {
        fix: "Update clicktrees.",
      });
    if (!isEarly) return;
    const starts = [position];
    for (let length = take(4).readUInt32LE(); length > 0; length = take(4).readUInt32LE()) {
      position += length;
      starts.push(position);
    }
    let low = 0;
    for (let high = starts.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      position = starts[middle];
      turnPage();
      if (isEarly(page() as Event)) low = middle;
      else high = middle;
    }
    position = starts[low];
    page = () => undefined;
  }

  function turnPage(): void {
    if (position === 0) begin();
    const length = take(4).readUInt32LE();
    ended = length === 0;
    if (readPage && !ended) page = readPage(gunzipSync(take(length)));
  }

  return () => {
    const event = page();
    if (event || ended) return event;
    try {
      turnPage();
    } catch (cause) {
      const isKnown = cause instanceof ClicktreesError || (cause as NodeJS.ErrnoException).syscall;
      const fix = "Restore it, or read its logs again.";
      throw fileError(
        isKnown
          ? cause
          : new ClicktreesError("input", "the event file is cut short or damaged", { fix, cause }),
        "input",
        path,
      );
    }
    return page();
  };
}

function decodePage(bytes: Buffer, { NUMBERS, CODES }: typeof WIDTHS): PackedEvents {
  const numbers = new Float64Array(bytes.readUInt32LE() * NUMBERS);
  const codes = new Int32Array(bytes.readUInt32LE() * CODES);
  let at = 4;
  for (const { buffer } of [numbers, codes]) at += bytes.copy(new Uint8Array(buffer), 0, at);
  return { numbers, codes, texts: JSON.parse(bytes.toString("utf8", at)) };
}

function word(number: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(number);
  return bytes;
}
