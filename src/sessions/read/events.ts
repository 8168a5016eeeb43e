import type { Place } from "../urls/places.js";
import type { AgentClass } from "./agents.js";

/** What a request was for, as far as its own line tells. Stored events hold these numbers. */
export const EventKind = {
  /** A GET of what looks like a page. */
  View: 0,
  Asset: 1,
  Icon: 2,
  Robots: 3,
  /** A POST to what looks like a page. */
  Post: 4,
  Prefetch: 5,
  /** A framework asked for the data of a page. */
  Data: 6,
  Frame: 7,
  /** A GET of what looks like a script's call. */
  Call: 8,
  Style: 9,
  /** Any other request by a script. */
  Beacon: 10,
  Redirect: 11,
  Failure: 12,
} as const;

/** The status that answers a beacon. */
export const NO_CONTENT = 204;

/** Whether a kind of request can turn out to be a page view. Such a line is counted only once it is judged. */
export function isCandidate(kind: number): boolean {
  return kind === EventKind.View || (kind >= EventKind.Post && kind <= EventKind.Call);
}

/** Whether a kind of request shows that a page was rendered. */
export function isAsset(kind: number): boolean {
  return kind === EventKind.Asset || kind === EventKind.Style;
}

/** By kind, the order within one instant: what a click can cause comes before what a page causes. */
export const RANKS = [0, 1, 2, 3, 0, 0, 0, 0, 0, 1, 1, 0, 0];

/** What is kept of a request. Addresses are hashes, which only `storeSecret` makes safe to store. */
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
  status: number;
  /** Those of the URL, and those that the rest of the line shows. */
  traits: number;
  /** The minutes east of UTC of the log's clock. */
  utcOffset: number;
  /** See `Client`. */
  network: number;
  cdn: number;
  /** The client and the network of the forwarded-for field, or 0 where that names no other client. */
  forwarded: number;
  forwardedNetwork: number;
  host: string;
  url: Place;
  referrer: Place;
}

/** Gives the next item at each call, and undefined at the end. It is several times faster than a generator. */
export type Cursor<Item> = () => Item | undefined;

export function cursorOf<Item>(items: readonly Item[]): Cursor<Item> {
  let at = 0;
  return () => (at < items.length ? items[at++] : undefined);
}

export function sameVisitor(a: Event, b: Event): boolean {
  return a.client === b.client && a.browser === b.browser;
}

export function compareEvents(a: Event, b: Event): number {
  return (
    a.client - b.client ||
    a.browser - b.browser ||
    a.time - b.time ||
    RANKS[a.kind] - RANKS[b.kind] ||
    a.log - b.log ||
    a.offset - b.offset ||
    compareRest(a, b)
  );
}

function compareRest(a: Event, b: Event): number {
  const [first, second] = [a, b].map(
    ({ url, referrer, agent, kind, status }) =>
      `${url.page} ${referrer.host} ${referrer.page} ${agent} ${kind} ${status} ${url.text} ${referrer.text}`,
  );
  return first < second ? -1 : first > second ? 1 : 0;
}

/** One of `count` parts, each with all the events of its clients. Sorted events come part by part. */
export function partitionOf({ client }: Event, count: number): number {
  return Math.min(Math.floor((client / 2 ** 53) * count), count - 1);
}

/** The event as the client that the forwarded-for field names made it. */
export function fromForwarded(event: Event): Event {
  if (event.forwarded === 0) return event;
  return { ...event, client: event.forwarded, network: event.forwardedNetwork, cdn: 0, forwarded: 0 };
}
