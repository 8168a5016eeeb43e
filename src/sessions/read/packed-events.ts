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

let runsBegun = 0;

export class EventPacker {
  length = 0;
  /** Roughly the memory in use. */
  bytes = 0;
  private numbers = new Float64Array(NUMBERS << 6);
  private codes = new Int32Array(CODES << 6);
  private texts: string[] = [];
  private places: (Place | undefined)[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly mergesTexts: boolean;
  private run = ++runsBegun;

  /** Unless it `mergesTexts`, which makes a run depend on its events alone, equal places may be listed apart. */
  constructor({ mergesTexts = false } = {}) {
    this.mergesTexts = mergesTexts;
  }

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
    const isSameHost = c > 0 && this.texts[codes[c + 4 - CODES]] === event.host;
    codes[c + 4] = isSameHost ? codes[c + 4 - CODES] : this.indexOfText(event.host, undefined);
    codes[c + 5] = this.indexOfPlace(event.url);
    codes[c + 6] = this.indexOfPlace(event.referrer);
    this.length++;
    this.bytes += EVENT_BYTES;
  }

  /** Gives the events in the order of `compareEvents`, and starts afresh. */
  take(): PackedEvents {
    const { numbers, codes, texts, length } = this;
    return this.finish(sortedEvents({ numbers, codes, texts }, length));
  }

  /** The same, for events that were added in order. */
  takeAsAdded(): PackedEvents {
    const { numbers, codes, texts, length } = this;
    return this.finish({
      numbers: numbers.slice(0, length * NUMBERS),
      codes: codes.slice(0, length * CODES),
      texts,
    });
  }

  private finish(packed: PackedEvents): PackedEvents {
    placesOf.set(packed, this.places);
    this.texts = [];
    this.places = [];
    this.indexes.clear();
    this.run = ++runsBegun;
    this.length = 0;
    this.bytes = 0;
    return packed;
  }

  private indexOfPlace(place: Place): number {
    if (place.run !== this.run) {
      place.run = this.run;
      place.index = this.mergesTexts ? this.indexOfText(place.text, place) : this.list(place.text, place);
    }
    return place.index;
  }

  private indexOfText(text: string, place: Place | undefined): number {
    let index = this.indexes.get(text);
    if (index === undefined) {
      index = this.list(text, place);
      this.indexes.set(text, index);
    }
    return index;
  }

  private list(text: string, place: Place | undefined): number {
    this.places.push(place);
    this.bytes += sizeOfText(text);
    return this.texts.push(text) - 1;
  }

  private grow(): void {
    const { numbers, codes } = this;
    this.numbers = new Float64Array(numbers.length * 4);
    this.numbers.set(numbers);
    this.codes = new Int32Array(codes.length * 4);
    this.codes.set(codes);
  }
}

/** The first `length` events. Hashes are even, so dealing the rows into buckets by client leaves little to compare. */
function sortedEvents(unsorted: PackedEvents, length: number): PackedEvents {
  const numbers = new Float64Array(length * NUMBERS);
  const sorted = { numbers, codes: new Int32Array(length * CODES), texts: unsorted.texts };
  const ends = dealByClient(unsorted, sorted, length);
  for (let bucket = 0, start = 0; bucket < length; start = ends[bucket++]) {
    let row = start + 1;
    while (row < ends[bucket] && compareRows(sorted, row - 1, row) < 0) row++;
    if (row < ends[bucket]) sortRows(sorted, start, ends[bucket], unsorted);
  }
  return sorted;
}

/** Gives where each bucket ends. */
function dealByClient(from: PackedEvents, to: PackedEvents, length: number): Int32Array {
  const { numbers } = from;
  const scale = length / 2 ** 53;
  const bucketOf = (row: number): number => Math.min(Math.floor(numbers[row * NUMBERS] * scale), length - 1);
  const ends = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) ends[bucketOf(row) + 1]++;
  for (let bucket = 1; bucket < length; bucket++) ends[bucket] += ends[bucket - 1];
  for (let row = 0; row < length; row++) copyRow(from, row, to, ends[bucketOf(row)]++);
  return ends;
}

function sortRows(events: PackedEvents, start: number, end: number, scratch: PackedEvents): void {
  // Only the sort of a plain array gains from rows that are nearly in order.
  const rows: number[] = [];
  for (let row = start; row < end; row++) copyRow(events, row, scratch, rows.push(row - start) - 1);
  rows.sort((a, b) => compareRows(scratch, a, b));
  for (let at = 0; at < rows.length; at++) copyRow(scratch, rows[at], events, start + at);
}

function copyRow(from: PackedEvents, row: number, to: PackedEvents, place: number): void {
  for (let i = 0; i < NUMBERS; i++) to.numbers[place * NUMBERS + i] = from.numbers[row * NUMBERS + i];
  for (let i = 0; i < CODES; i++) to.codes[place * CODES + i] = from.codes[row * CODES + i];
}

function compareRows(events: PackedEvents, a: number, b: number): number {
  const { numbers, codes } = events;
  return (
    numbers[a * NUMBERS] - numbers[b * NUMBERS] ||
    numbers[a * NUMBERS + 1] - numbers[b * NUMBERS + 1] ||
    numbers[a * NUMBERS + 2] - numbers[b * NUMBERS + 2] ||
    RANKS[codes[a * CODES] & 15] - RANKS[codes[b * CODES] & 15] ||
    numbers[a * NUMBERS + 3] - numbers[b * NUMBERS + 3] ||
    numbers[a * NUMBERS + 4] - numbers[b * NUMBERS + 4] ||
    compareEvents(eventAt(events, a, []), eventAt(events, b, []))
  );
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

export function blankEvent(): Event {
  const numbers = new Float64Array(NUMBERS).fill(0.5);
  return eventAt({ numbers, codes: new Int32Array(CODES), texts: [""] }, 0, [NOWHERE]);
}

// V8 takes a number field for a small integer until it meets another, and all code that has seen the objects of
// the old kind runs slowly from then on. So the first event is one with a fraction in every such field.
blankEvent();

/** Roughly the memory that packed events take. */
export function sizeOfEvents({ numbers, texts }: PackedEvents): number {
  return texts.reduce((sum, text) => sum + sizeOfText(text), (numbers.length / NUMBERS) * EVENT_BYTES);
}

function sizeOfText(text: string): number {
  return TEXT_BYTES + 2 * text.length;
}
