import { NOWHERE, type Place, parsePlace } from "../urls/places.js";
import { AGENT_CLASSES } from "./agents.js";
import { type Cursor, compareEvents, type Event, RANKS } from "./events.js";

/** Events in flat arrays, which are small, and cheap to send to another thread or to a file. */
export interface PackedEvents {
  /** For each event: client, browser, time, log, offset and forwarded. */
  numbers: Float64Array<ArrayBuffer>;
  /** For each event: its small fields as bits, the UTC offset, the two networks, and the places in `texts` of host, URL and referrer. */
  codes: Int32Array<ArrayBuffer>;
  texts: string[];
}

const NUMBERS = 6;
const CODES = 7;
/** A copy, because the compiler cannot fold an exported constant into the loops here. */
export const WIDTHS = { NUMBERS, CODES };
const EVENT_BYTES = NUMBERS * 8 + CODES * 4;
const TEXT_BYTES = 100;

/** The places of a run's texts, as far as this thread has them. */
const placesOf = new WeakMap<PackedEvents, (Place | undefined)[]>();

export class EventPacker {
  length = 0;
  /** Roughly the memory in use. */
  bytes = 0;
  private numbers = new Float64Array(NUMBERS << 10);
  private codes = new Int32Array(CODES << 10);
  private readonly indexes = new Map<string, number>();
  private places: (Place | undefined)[] = [];
  private readonly lastValues: (Place | string)[] = ["", NOWHERE, NOWHERE];

  add(event: Event): void {
    if (this.length * NUMBERS === this.numbers.length) this.grow();
    const { numbers, codes } = this;
    const n = this.length * NUMBERS;
    const c = this.length * CODES;
    numbers[n] = event.client;
    numbers[n + 1] = event.browser;
    numbers[n + 2] = event.time;
    numbers[n + 3] = event.log;
    numbers[n + 4] = event.offset;
    numbers[n + 5] = event.forwarded;
    codes[c] =
      event.kind |
      (AGENT_CLASSES.indexOf(event.agent) << 4) |
      (event.cdn << 8) |
      (event.traits << 12) |
      ((event.status & 1023) << 20);
    codes[c + 1] = event.utcOffset;
    codes[c + 2] = event.network;
    codes[c + 3] = event.forwardedNetwork;
    codes[c + 4] = this.indexOf(event.host, undefined, 0);
    codes[c + 5] = this.indexOf(event.url.text, event.url, 1);
    codes[c + 6] = this.indexOf(event.referrer.text, event.referrer, 2);
    this.length++;
    this.bytes += EVENT_BYTES;
  }

  /** Gives the events in the order of `compareEvents`, and starts afresh. */
  take(): PackedEvents {
    const numbers = new Float64Array(this.length * NUMBERS);
    const codes = new Int32Array(this.length * CODES);
    const texts = [...this.indexes.keys()];
    const rows = this.sortedRows({ numbers: this.numbers, codes: this.codes, texts });
    for (let to = 0; to < rows.length; to++) {
      for (let i = 0; i < NUMBERS; i++) numbers[to * NUMBERS + i] = this.numbers[rows[to] * NUMBERS + i];
      for (let i = 0; i < CODES; i++) codes[to * CODES + i] = this.codes[rows[to] * CODES + i];
    }
    const packed = { numbers, codes, texts };
    placesOf.set(packed, this.places);
    this.places = [];
    this.indexes.clear();
    this.length = 0;
    this.bytes = 0;
    return packed;
  }

  /** Hashes are even, so counting the rows into buckets by client leaves little to compare. */
  private sortedRows(unsorted: PackedEvents): Int32Array {
    const { numbers, codes, length } = this;
    const scale = length / 2 ** 53;
    const bucketOf = (row: number): number =>
      Math.min(Math.floor(numbers[row * NUMBERS] * scale), length - 1);
    const ends = new Int32Array(length + 1);
    for (let row = 0; row < length; row++) ends[bucketOf(row) + 1]++;
    for (let bucket = 1; bucket < length; bucket++) ends[bucket] += ends[bucket - 1];
    const rows = new Int32Array(length);
    for (let row = 0; row < length; row++) rows[ends[bucketOf(row)]++] = row;

    const compare = (a: number, b: number): number =>
      numbers[a * NUMBERS] - numbers[b * NUMBERS] ||
      numbers[a * NUMBERS + 1] - numbers[b * NUMBERS + 1] ||
      numbers[a * NUMBERS + 2] - numbers[b * NUMBERS + 2] ||
      RANKS[codes[a * CODES] & 15] - RANKS[codes[b * CODES] & 15] ||
      numbers[a * NUMBERS + 3] - numbers[b * NUMBERS + 3] ||
      numbers[a * NUMBERS + 4] - numbers[b * NUMBERS + 4] ||
      compareEvents(eventAt(unsorted, a, []), eventAt(unsorted, b, []));
    for (let bucket = 0, start = 0; bucket < length; start = ends[bucket++]) {
      let sorted = start + 1;
      while (sorted < ends[bucket] && compare(rows[sorted - 1], rows[sorted]) < 0) sorted++;
      // Only the sort of a plain array gains from rows that are nearly in order.
      if (sorted < ends[bucket])
        rows.set(Array.from(rows.subarray(start, ends[bucket])).sort(compare), start);
    }
    return rows;
  }

  /** A column often holds what it held in the row before. */
  private indexOf(text: string, place: Place | undefined, column: number): number {
    if (this.length > 0 && (place ?? text) === this.lastValues[column])
      return this.codes[(this.length - 1) * CODES + 4 + column];
    this.lastValues[column] = place ?? text;
    let index = this.indexes.get(text);
    if (index === undefined) {
      index = this.indexes.size;
      this.indexes.set(text, index);
      this.places.push(place);
      this.bytes += sizeOfText(text);
    }
    return index;
  }

  private grow(): void {
    const { numbers, codes } = this;
    this.numbers = new Float64Array(numbers.length * 2);
    this.numbers.set(numbers);
    this.codes = new Int32Array(codes.length * 2);
    this.codes.set(codes);
  }
}

export function unpackEvents(packed: PackedEvents): Cursor<Event> {
  const rows = packed.numbers.length / NUMBERS;
  const places = placesOf.get(packed) ?? new Array<Place | undefined>(packed.texts.length).fill(undefined);
  placesOf.set(packed, places);
  let row = 0;
  return () => (row < rows ? eventAt(packed, row++, places) : undefined);
}

/** `places` holds those of the texts that have been parsed. */
function eventAt({ numbers, codes, texts }: PackedEvents, row: number, places: (Place | undefined)[]): Event {
  const n = row * NUMBERS;
  const c = row * CODES;
  const bits = codes[c];
  const url = codes[c + 5];
  const referrer = codes[c + 6];
  places[url] ??= parsePlace(texts[url]);
  places[referrer] ??= parsePlace(texts[referrer]);
  return {
    client: numbers[n],
    browser: numbers[n + 1],
    time: numbers[n + 2],
    kind: bits & 15,
    log: numbers[n + 3],
    offset: numbers[n + 4],
    agent: AGENT_CLASSES[(bits >> 4) & 15],
    status: bits >> 20,
    traits: (bits >> 12) & 255,
    utcOffset: codes[c + 1],
    network: codes[c + 2],
    cdn: (bits >> 8) & 15,
    forwarded: numbers[n + 5],
    forwardedNetwork: codes[c + 3],
    host: texts[codes[c + 4]],
    url: places[url],
    referrer: places[referrer],
  };
}

// V8 takes a number field for a small integer until it meets another, and all code that has seen the objects of
// the old kind runs slowly from then on. So the first event is one with a fraction in every such field.
eventAt({ numbers: new Float64Array(NUMBERS).fill(0.5), codes: new Int32Array(CODES), texts: [""] }, 0, [
  NOWHERE,
]);

/** Roughly the memory that packed events take. */
export function sizeOfEvents({ numbers, texts }: PackedEvents): number {
  return texts.reduce((sum, text) => sum + sizeOfText(text), (numbers.length / NUMBERS) * EVENT_BYTES);
}

function sizeOfText(text: string): number {
  return TEXT_BYTES + 2 * text.length;
}
