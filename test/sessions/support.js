import { expect } from "vitest";
import { ingest } from "../../dist/index.js";
import { seededRandom } from "../support/random.js";

export const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0";
export const START = Date.UTC(2024, 2, 5, 10);

/** A request with every field filled in. `at` is in seconds, and `from` is a page of the site or a URL. */
export function request({ at = 0, from = "", ...fields } = {}) {
  return {
    time: START + at * 1000,
    client: "192.0.2.1",
    method: "GET",
    target: "/",
    status: 200,
    referrer: from.startsWith("/") ? `https://example.com${from}` : from,
    agent: FIREFOX,
    host: "example.com",
    ...fields,
  };
}

export function clfTime(time) {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(" ");
  return `${day}/${month}/${year}:${clock}`;
}

export function common({ client, time, method, target, status }) {
  return `${client} - - [${clfTime(time)} +0000] "${method} ${target} HTTP/1.1" ${status} 512`;
}

export function combined(fields) {
  return `${common(fields)} "${fields.referrer || "-"}" "${fields.agent || "-"}"`;
}

/** A combined log of requests, each given as to `request`. */
export function logOf(requests) {
  return requests.map((fields) => `${combined(request(fields))}\n`).join("");
}

export function named(data, name = "access.log") {
  return { name, data };
}

/** Ingests text, or a list of inputs, and checks that every line is counted once. A damaged input gives `error`. */
export async function run(log, options = {}) {
  const result = { sessions: [] };
  const inputs = Array.isArray(log) ? log : [named(log)];
  try {
    const onSummary = (summary) => Object.assign(result, { summary });
    for await (const session of ingest(inputs, { ...options, onSummary })) result.sessions.push(session);
  } catch (error) {
    if (!result.summary) throw error;
    result.error = error;
  }
  const { lines, pageViews, assets, bots, other, unreadable } = result.summary;
  expect(pageViews + assets + bots + other + unreadable).toBe(lines);
  expect(result.sessions.reduce((sum, { views }) => sum + views, 0)).toBe(pageViews);
  return { ...result, trees: result.sessions.map(({ tree }) => tree) };
}

export async function treesOf(requests, options) {
  return (await run(logOf(requests), options)).trees;
}

export const CHROME =
  "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";

/**
 * The requests of `count` people, ten minutes apart and each in a network of their own. `visit` gets the person's
 * number and a browser, whose `open` clicks through to a URL after some reading and loads a style sheet there.
 */
export function crowdOf(count, visit, { assets = true, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const requests = [];
  for (let person = 0; person < count; person++) {
    let [at, from] = [person * 600, "https://www.google.com/"];
    const send = ({ after = 0, ...fields }) =>
      requests.push({
        client: `10.${person >> 8}.${person & 255}.1`,
        agent: CHROME,
        at: at + after,
        from,
        ...fields,
      });
    const open = (target, fields = {}) => {
      at += 8 + random.below(60);
      send({ target, ...fields });
      from = target;
      if (assets) send({ target: "/site.css" });
    };
    visit(person, { open, send, random, backTo: (page) => (from = page) });
  }
  return requests;
}

export function pagesIn(trees) {
  return [...new Set(trees.flatMap((tree) => tree.split(" ")))].filter((label) => label !== "-1").sort();
}
