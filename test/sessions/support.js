import { expect } from "vitest";
import { ingest } from "../../dist/index.js";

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
