// Version 1 of the event file, which stores still hold. It has views, assets, icons and requests for robots.txt.

import { placeOf } from "../urls/places.js";
import { AGENT_CLASSES } from "./agents.js";
import type { Cursor, Event } from "./events.js";

/** Client, browser, time, log and offset; then kind, agent, host, page, referrer's host and referrer's page. */
export const FIRST_WIDTHS = { NUMBERS: 5, CODES: 6 };

export function unpackFirstFormat(page: {
  numbers: Float64Array;
  codes: Int32Array;
  texts: string[];
}): Cursor<Event> {
  const { NUMBERS, CODES } = FIRST_WIDTHS;
  let row = -1;
  return () => {
    if (++row * NUMBERS >= page.numbers.length) return undefined;
    const [client, browser, time, log, offset] = page.numbers.subarray(row * NUMBERS, (row + 1) * NUMBERS);
    const [kind, agent, ...indexes] = page.codes.subarray(row * CODES, (row + 1) * CODES);
    const [host, path, referrerHost, referrerPage] = indexes.map((index) => page.texts[index]);
    return {
      client,
      browser,
      time,
      kind,
      log,
      offset,
      agent: AGENT_CLASSES[agent],
      status: 200,
      traits: 0,
      utcOffset: 0,
      network: 0,
      cdn: 0,
      forwarded: 0,
      forwardedNetwork: 0,
      host,
      url: placeOf({ page: path }),
      referrer: placeOf({ host: referrerHost ?? undefined, page: referrerPage }),
    };
  };
}
