// Layouts of which no reader knows, each read field by field.

import { expect, test } from "vitest";
import { openLog } from "../../dist/logs/log.js";
import { Scanner } from "../../dist/logs/scan/scanner.js";
import { clfTime, combined, FIREFOX, request } from "../sessions/support.js";

const AGENTS = [
  FIREFOX,
  "Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; GPTBot/1.2; +https://openai.com/gptbot)",
  "Mozilla/5.0 (Windows NT 10.0) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0 Safari/537.36",
];
const CLICKS = [
  { target: "/" },
  { target: "/list?page=2", from: "/" },
  { target: "/site.css", from: "/list?page=2", status: 304 },
  { target: "/gone", from: "/list?page=2", status: 404 },
];
const requests = Array.from({ length: 24 }, (_, line) =>
  request({
    at: 7 * line,
    client: `203.0.113.${1 + (line >> 2)}`,
    agent: AGENTS[(line >> 2) % AGENTS.length],
    ...CLICKS[line % 4],
  }),
);

/** A request with its fields also as servers spell them. */
function spelled(r, line) {
  const [path, query = "-"] = r.target.split("?");
  const iso = new Date(r.time).toISOString();
  const clf = `${clfTime(r.time)} +0000`;
  return {
    ...r,
    line,
    path,
    query,
    iso,
    clf,
    from: r.referrer || "-",
    request: `${r.method} ${r.target} HTTP/1.1`,
  };
}
const plain = (r) => [r.iso, r.client, r.method, r.target, r.status, r.from, r.agent];
const cell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const json = JSON.stringify;
const entry = (r) => ({
  ip: r.client,
  method: r.method,
  url: r.target,
  status: r.status,
  referer: r.from,
  ua: r.agent,
});

const LAYOUTS = {
  "double colons": (r) => plain(r).join(" :: "),
  "arrows after a bare user agent": (r) =>
    [r.clf, r.agent, r.client, r.request, r.from, r.status].join(" >> "),
  "a separator outside ASCII": (r) => plain(r).join("│"),
  "brackets without a gap": (r) => `[${[r.clf, r.client, r.request, r.status, r.from, r.agent].join("][")}]`,
  "CSV without a header": (r) => plain(r).map(String).map(cell).join(),
  "elements of XML": (r) =>
    plain(r)
      .map((value, at) => `<f${at}>${value}</f${at}>`)
      .join(""),
  "a dictionary of Python": (r) =>
    `{'t': '${r.iso}', 'ip': '${r.client}', 'r': '${r.request}', 's': ${r.status}, 'f': ${r.referrer ? `'${r.from}'` : "None"}, 'ua': '${r.agent}'}`,
  "NULL for no referrer": (r) =>
    `${r.iso.replace(/\D/g, "").slice(0, 14)} ${r.client} ${r.target} ${r.status} ${r.referrer || "NULL"} "${r.agent}"`,
  "a status behind a cache's result": (r) =>
    `${r.time / 1000}.000 ${r.client} TCP_MISS/${r.status} GET ${r.target} HIER_DIRECT/10.0.0.1 ${r.from} "${r.agent}"`,
  "a query far from its path": (r) =>
    [r.iso, r.client, r.path, r.status, r.from, r.agent, r.query, "Hit"].join("\t"),
  "cookies without quotes": (r) =>
    `${r.client} [${r.clf}] "${r.request}" ${r.status} ${r.line % 3 ? "a=1; b=2" : "-"} "${r.from}" "${r.agent}"`,
  "the size before the status": (r) =>
    `${r.client} - - [${r.clf}] "${r.request}" ${110 + r.line} ${r.status} "${r.from}" "${r.agent}"`,
  "a host before the request": (r) => combined(r).replace('] "', `] "${r.host}" "`),
  "a machine in front": (r) => `web${r.line % 2} ${combined(r)}`,
  "colours on failed requests only": (r) =>
    r.status === 404 ? combined(r).replace(r.request, "\x1b[33m$&\x1b[0m") : combined(r),
  "named values after a logger's prefix": (r) =>
    `I, [${r.iso} #123]  INFO -- : method=GET path=${r.target} status=${r.status} ip=${r.client}${r.referrer && ` referer=${r.from}`} user_agent="${r.agent}"`,
  "a line in a cell of CSV": (r) => `${r.iso},web1,${cell(combined(r))}`,
  "a line in another program's message": (r) => `ts=${r.iso} level=info msg=${json(combined(r))}`,
  "a line under any key of JSON": (r) => json({ result: { _raw: combined(r), _time: r.iso, host: "web1" } }),
  "entries cut from an array": (r) => `${json({ ...entry(r), time: r.iso })},`,
  "spaces after a bare user agent": (r) => plain(r).join("|") + " ".repeat(r.line % 3),
  "a time that stands still": (r) => json({ ...entry(r), route: { created_at: 1.6e9 }, seen: r.time }),
  "a private address as the host": (r) => json({ ...entry(r), time: r.iso, host: "10.0.0.4" }),
};

const FIELDS = ["time", "client", "method", "target", "status", "referrer", "agent"];
const fieldsOf = (r) => FIELDS.map((field) => r[field]);

test.each(Object.entries(LAYOUTS))("%s", async (name, write) => {
  const { blocks, layout } = await openLog({ name, data: requests.map(spelled).map(write).join("\n") }, {});
  const scanner = new Scanner({});
  const read = [];
  for await (const block of blocks) {
    for (scanner.open(block, layout); scanner.next(); ) {
      read.push(fieldsOf(scanner.result));
      expect(["", requests[0].host]).toContain(scanner.result.host);
    }
  }
  expect(read, layout.findings.template).toEqual(requests.map(fieldsOf));
});
