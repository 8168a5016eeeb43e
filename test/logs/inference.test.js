import { expect, test } from "vitest";
import { HOST, sampleSite } from "../sample-site/index.js";
import { clfTime, combined, common, FIREFOX, logOf, request, run } from "../sessions/support.js";
import { seededRandom } from "../support/random.js";
import { randomLayout } from "./layouts.js";
import { requestsIn } from "./writers.js";

const requests = requestsIn(sampleSite({ days: 1, visitsPerDay: 12 }).logs[0].text, HOST);
const options = { site: [HOST] };
const visitsOf = ({ sessions }) => sessions.map(({ start, tree }) => `${start} ${tree}`).sort();
const expected = visitsOf(await run(requests.map(combined).join("\n"), options));
const printedFormat = ({ summary }) =>
  /--log-format '(.*)'$/m.exec(summary.warnings.join("\n"))?.[1].replaceAll("'\\''", "'");

const LAYOUTS = Number(process.env.LAYOUTS ?? 60);

test.each(Array.from({ length: LAYOUTS }, (_, seed) => seed))(
  "shuffled layout %i gives the trees of the combined log, and so does the format that is printed",
  async (seed) => {
    const log = requests.map(randomLayout(seededRandom(seed))).join("\n");
    const result = await run(log, options);
    const logFormat = printedFormat(result);
    const story = `${log.split("\n")[3]}\n${logFormat}`;
    expect(result.summary.rejects, story).toEqual([]);
    expect(visitsOf(result), story).toEqual(expected);
    expect(visitsOf(await run(log, { ...options, logFormat })), story).toEqual(expected);
  },
);

const visit = [
  { target: "/", from: "https://www.google.com/" },
  { at: 1, target: "/site.css", from: "/" },
  { at: 9, target: "/a", from: "/" },
  { at: 20, target: "/b", from: "/" },
].map(request);
const iso = (r) => new Date(r.time).toISOString();
const TREE = "/ /a -1 /b -1";

test.each([
  [
    "a host and a body among the headers",
    (r) => `${common(r)} "${r.host}" "${r.referrer}" - "${r.agent}"`,
    '$remote_addr $_ $_ [$time_local] "$request" $status $_ "$host" "$http_referer" $_ "$http_user_agent"',
  ],
  [
    "the user agent before the referrer",
    (r) => `${common(r)} "${r.agent}" "${r.referrer}"`,
    '$remote_addr $_ $_ [$time_local] "$request" $status $_ "$http_user_agent" "$http_referer"',
  ],
  [
    "a host in place of the ident field's dash",
    (r) => `${r.host} ${combined(r).replace(" - -", " -")}`,
    '$host $remote_addr $_ [$time_local] "$request" $status $_ "$http_referer" "$http_user_agent"',
  ],
  [
    "headers without quotes",
    (r) => `${common(r)} ${r.referrer} ${r.agent} 0.004`,
    '$remote_addr $_ $_ [$time_local] "$request" $status $_ $http_referer $http_user_agent $_',
  ],
  [
    "a host joined to its path",
    (r) => `${r.time} ${r.client} ${r.host}${r.target} ${r.referrer}`,
    "$time $remote_addr $host$request_uri $http_referer",
  ],
  [
    "the date apart from the clock",
    (r) => `${iso(r).slice(0, 10)},${r.client},${iso(r).slice(11, 19)},,${r.target},${r.referrer}`,
    "$date,$remote_addr,$time,$_,$request_uri,$http_referer",
  ],
  [
    "padded columns",
    (r, line) =>
      `[GIN] ${iso(r)} | 200 | ${`${9 ** line}ms`.padStart(8)} | ${r.client} | GET "${r.target}" ${r.referrer}`,
    '[$_] $time_iso8601 | $status | $_padding$_ | $remote_addr | $request_method "$request_uri" $http_referer',
  ],
])("%s is inferred", async (_name, write, format) => {
  const result = await run(visit.map(write).join("\n"));
  expect([result.trees, printedFormat(result)]).toEqual([[TREE], format]);
});

test("a named format switches inference off", async () => {
  const log = visit.map((r) => `${common(r)} "${r.agent}" "${r.referrer}"`).join("\n");
  expect((await run(log, { logFormat: "combined" })).summary.files[0].format).toBe("combined");
});

test("what is no access log is not made into one", async () => {
  const log = visit.map((r) => `${iso(r)} sshd Failed password for root from ${r.client} port 22`).join("\n");
  expect((await run(log)).error.message).toMatch(/mostly unreadable/);
});

test("an inferred date that could be read two ways asks for its order", async () => {
  const log = visit
    .map((r) => `03/05/2024 ${iso(r).slice(11, 19)} ${r.client} ${r.target} ${r.referrer}`)
    .join("\n");
  expect((await run(log)).error.message).toMatch(/dateOrder/);
  expect((await run(log, { dateOrder: "mdy" })).trees).toEqual([TREE]);
});

test.each([
  ["logfmt", (r) => `ts=${iso(r)} ip=${r.client} path="${r.target}" referer=${r.referrer} status=200`],
  [
    "ltsv",
    (r) =>
      `host:${r.client}\ttime:[${clfTime(r.time)} +0000]\treq:GET ${r.target} HTTP/1.1\treferer:${r.referrer}`,
  ],
])("%s is read by its names", async (format, write) => {
  expect(await run(visit.map(write).join("\n"))).toMatchObject({
    trees: [TREE],
    summary: { files: [{ format }] },
  });
});

const base = (r) => ({ ts: iso(r), ip: r.client, url: r.target, referer: r.referrer });
const asTable = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join("\t")).join("\n");
const asJson = (rows) => rows.map((row) => JSON.stringify(row)).join("\n");

test.each([
  ["status holds words", (r) => ({ ...base(r), status: "paid" })],
  ["method and status are empty", (r) => ({ ...base(r), method: "", status: "" })],
  ["code holds a coupon", (r) => ({ ...base(r), code: "SPRING24" })],
  ["response holds milliseconds", (r, line) => ({ ...base(r), response: 12 + 20 * line })],
  ["method holds a way to pay", (r) => ({ ...base(r), method: "card" })],
  ["request holds the method", (r) => ({ ...base(r), request: "GET" })],
  ["request holds an id", (r, line) => ({ ...base(r), request: `r${line}` })],
  ["agent holds a person", (r) => ({ ...base(r), agent: "sam" })],
  [
    "client holds a platform",
    (r, line) => ({ ...base(r), ip: undefined, user_id: "u", client: ["web", "ios"][line % 2] }),
  ],
  [
    "time holds seconds on the page",
    (r, line) => ({ ...base(r), ts: undefined, time: 30 - line, created_at: iso(r) }),
  ],
  [
    "time holds seconds, and date the time",
    (r, line) => ({ ...base(r), ts: undefined, time: 30 - line, date: iso(r) }),
  ],
  [
    "time holds seconds, and an unknown key the time",
    (r, line) => ({ ...base(r), ts: undefined, time: 30 - line, seen: iso(r) }),
  ],
  ["page holds a page number", (r) => ({ ...base(r), url: undefined, page: 1, path: r.target })],
  ["uri holds the route", (r) => ({ ...base(r), uri: r.target === "/" ? "/" : "/:name" })],
  ["host names the machine", (r, line) => ({ ...base(r), host: `web${line % 2}.example.net` })],
  ["hostname names the only machine", (r) => ({ ...base(r), hostname: "ip-10-0-0-1" })],
  [
    "request_time holds microseconds",
    (r, line) => ({ ...base(r), request_time: [900, 700, 800, 41_000][line] }),
  ],
  ["request_time holds milliseconds", (r, line) => ({ ...base(r), request_time: [3, 0, 8, 45][line] })],
  ["the user agent is escaped", (r) => ({ ...base(r), ua: encodeURI(FIREFOX) })],
  ["the page has an unknown name", (r) => ({ ...base(r), url: undefined, wanted: r.target })],
])("where %s, JSON and tables give the right tree", async (_name, rowOf) => {
  const rows = JSON.parse(JSON.stringify(visit.map(rowOf)));
  for (const log of [asJson(rows), asTable(rows)])
    expect((await run(log)).sessions, log).toMatchObject([{ tree: TREE, start: iso(visit[0]) }]);
});

test("a column that is taken by its values is named, and can be refused", async () => {
  const log = asJson(visit.map((r) => ({ ...base(r), sent: FIREFOX })));
  expect((await run(log)).summary.warnings).toEqual([
    expect.stringMatching(/^"sent" was taken for the agent/),
  ]);
  expect((await run(log, { fields: { agent: "-" } })).summary.warnings).toEqual([]);
});

test("the names of screens are no URLs", async () => {
  const screens = ["Step #1", "Step #2", "Node.js", "Why?", "feed"];
  const log = asTable(screens.map((screen, at) => ({ user: "ann", time: iso(request({ at })), screen })));
  expect((await run(log)).trees).toEqual(["Step%20%231 Step%20%232 Node.js Why%3F feed -1 -1 -1 -1"]);
});

test.each([
  ["Traefik", ' 7 "site@file" "http://10.0.0.1:80" 3ms'],
  ["HAProxy", ' 4000 120 "web" "app" "s1" 0 0 1 4 5 ---- 1 1 0 0 0 0 0 "" ""'],
])("the dashes of %s say nothing of the visitor", async (_name, tail) => {
  const bare = visit.map((r) => ({ ...r, referrer: "", agent: "" }));
  const { sessions } = await run(bare.map((r) => combined(r) + tail).join("\n"));
  expect(sessions).toEqual((await run(bare.map(common).join("\n"))).sessions);
  expect(sessions).toHaveLength(1);
  expect(sessions).not.toEqual((await run(logOf(bare.map((r) => ({ ...r, agent: FIREFOX }))))).sessions);
});
