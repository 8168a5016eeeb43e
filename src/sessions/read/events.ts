import { AGENT_CLASSES, type AgentClass } from "./agents.js";

/** A page view, or a request that tells something about its visitor. At one instant they sort in this order. */
export const EventKind = { View: 0, Asset: 1, Icon: 2, Robots: 3 } as const;

/** What is kept of a request. Text is decoded. The client is a hash, which only `storeSecret` makes safe to store. */
export interface Event {
  /** The visitor is the pair of hashes `client` and `browser`; the second covers user agent and host. */
  client: number;
  browser: number;
  time: number;
  kind: number;
  /** The place in the input: when the file begins, and the byte in it. The order of files leaves no trace. */
  log: number;
  offset: number;
  agent: AgentClass;
  host: string;
  page: string;
  /** "" for no referrer, and undefined for a format without the field. */
  referrerHost: string | undefined;
  referrerPage: string;
}

/** The host of a referrer that is a bare path, which can only be on the site itself. */
export const SAME_HOST = ".";

export function sameVisitor(a: Event, b: Event): boolean {
  return a.client === b.client && a.browser === b.browser;
}

export function compareEvents(a: Event, b: Event): number {
  return (
    a.client - b.client ||
    a.browser - b.browser ||
    a.time - b.time ||
    a.kind - b.kind ||
    a.log - b.log ||
    a.offset - b.offset ||
    compareTexts(a, b)
  );
}

function compareTexts(a: Event, b: Event): number {
  const [first, second] = [a, b].map(
    ({ page, referrerHost, referrerPage, agent }) => `${page} ${referrerHost} ${referrerPage} ${agent}`,
  );
  return first < second ? -1 : first > second ? 1 : 0;
}

/** One of `count` parts, each with all the events of its clients. Sorted events come part by part. */
export function partitionOf({ client }: Event, count: number): number {
  return Math.min(Math.floor((client / 2 ** 53) * count), count - 1);
}

/** Events in flat arrays, which are small, and cheap to send to another thread or to a file. */
export interface PackedEvents {
  /** For each event: client, browser, time, log and offset. */
  numbers: Float64Array<ArrayBuffer>;
  /** For each event: kind and agent, then host, page, referrer host and referrer page as places in `texts`. */
  codes: Int32Array<ArrayBuffer>;
  texts: (string | undefined)[];
}

const NUMBERS = 5;
const CODES = 6;
/** A copy, because the compiler cannot fold an exported constant into the loops here. */
export const WIDTHS = { NUMBERS, CODES };
const EVENT_BYTES = NUMBERS * 8 + CODES * 4;
const TEXT_BYTES = 100;

export class EventPacker {
  length = 0;
  /** Roughly the memory in use. */
  bytes = 0;
  private numbers = new Float64Array(NUMBERS << 10);
  private codes = new Int32Array(CODES << 10);
  private readonly places = new Map<string | undefined, number>();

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
    codes[c] = event.kind;
    codes[c + 1] = AGENT_CLASSES.indexOf(event.agent);
    codes[c + 2] = this.place(event.host);
    codes[c + 3] = this.place(event.page);
    codes[c + 4] = this.place(event.referrerHost);
    codes[c + 5] = this.place(event.referrerPage);
    this.length++;
    this.bytes += EVENT_BYTES;
  }

  /** Gives the events in the order of `compareEvents`, and starts afresh. */
  take(): PackedEvents {
    const numbers = new Float64Array(this.length * NUMBERS);
    const codes = new Int32Array(this.length * CODES);
    const texts = [...this.places.keys()];
    const rows = this.sortedRows({ numbers: this.numbers, codes: this.codes, texts });
    for (let to = 0; to < rows.length; to++) {
      for (let i = 0; i < NUMBERS; i++) numbers[to * NUMBERS + i] = this.numbers[rows[to] * NUMBERS + i];
      for (let i = 0; i < CODES; i++) codes[to * CODES + i] = this.codes[rows[to] * CODES + i];
    }
    const packed = { numbers, codes, texts };
    this.places.clear();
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
      codes[a * CODES] - codes[b * CODES] ||
      numbers[a * NUMBERS + 3] - numbers[b * NUMBERS + 3] ||
      numbers[a * NUMBERS + 4] - numbers[b * NUMBERS + 4] ||
      compareTexts(eventAt(unsorted, a), eventAt(unsorted, b));
    for (let bucket = 0, start = 0; bucket < length; start = ends[bucket++]) {
      let sorted = start + 1;
      while (sorted < ends[bucket] && compare(rows[sorted - 1], rows[sorted]) < 0) sorted++;
      if (sorted < ends[bucket]) rows.subarray(start, ends[bucket]).sort(compare);
    }
    return rows;
  }

  private place(text: string | undefined): number {
    let place = this.places.get(text);
    if (place === undefined) {
      place = this.places.size;
      this.places.set(text, place);
      this.bytes += sizeOfText(text);
    }
    return place;
  }

  private grow(): void {
    const { numbers, codes } = this;
    this.numbers = new Float64Array(numbers.length * 2);
    this.numbers.set(numbers);
    this.codes = new Int32Array(codes.length * 2);
    this.codes.set(codes);
  }
}

/** Gives the next item at each call, and undefined at the end. It is several times faster than a generator. */
export type Cursor<Item> = () => Item | undefined;

export function unpackEvents(packed: PackedEvents): Cursor<Event> {
  const rows = packed.numbers.length / NUMBERS;
  let row = 0;
  return () => (row < rows ? eventAt(packed, row++) : undefined);
}

function eventAt({ numbers, codes, texts }: PackedEvents, row: number): Event {
  const n = row * NUMBERS;
  const c = row * CODES;
  return {
    client: numbers[n],
    browser: numbers[n + 1],
    time: numbers[n + 2],
    kind: codes[c],
    log: numbers[n + 3],
    offset: numbers[n + 4],
    agent: AGENT_CLASSES[codes[c + 1]],
    host: texts[codes[c + 2]] as string,
    page: texts[codes[c + 3]] as string,
    referrerHost: texts[codes[c + 4]],
    referrerPage: texts[codes[c + 5]] as string,
  };
}

/** Roughly the memory that packed events take. */
export function sizeOfEvents({ numbers, texts }: PackedEvents): number {
  return texts.reduce((sum, text) => sum + sizeOfText(text), (numbers.length / NUMBERS) * EVENT_BYTES);
}

function sizeOfText(text = ""): number {
  return TEXT_BYTES + 2 * text.length;
}
