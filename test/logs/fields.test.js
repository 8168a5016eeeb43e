import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openLog } from "../../dist/logs/log.js";
import { Scanner } from "../../dist/logs/scan/scanner.js";
import { TimeReader } from "../../dist/logs/time.js";
import { combined, FIREFOX, logOf, named, request, run, START, treesOf } from "../sessions/support.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";

const FIELDS = [
  "time",
  "client",
  "forwarded",
  "visitor",
  "method",
  "target",
  "status",
  "referrer",
  "agent",
  "host",
];

async function requestsOf(input, options = {}) {
  const { blocks, layout } = await openLog(input, options);
  const requests = [];
  const scanner = new Scanner(options);
  for await (const block of blocks) {
    for (scanner.open(block, layout); scanner.next(); ) {
      const { result } = scanner;
      expect(result.problem, scanner.text).toBeUndefined();
      if ("time" in result) requests.push(Object.fromEntries(FIELDS.map((field) => [field, result[field]])));
    }
  }
  return requests;
}

describe.skipIf(sharedIsAbsent)("samples from real servers", () => {
  const chrome = "Mozilla/5.0 (X11; Linux";
  const site = "www.example.com";
  const plain = "1 2012-02-10T21:42:07 1.2.3.4 GET / 301";
  const balanced = `1.2.3.4 GET https://${site}:443/path/index.html 200`;
  /** The number of requests and the first of them, then its referrer, the start of its user agent, and its host. */
  const SAMPLES = {
    "lnav-caddy": ["4 2025-10-21T04:10:28 198.18.37.253 GET / 304", "", "Mozilla/5.0 (X11", "localhost"],
    "lnav-cloudflare": ["1 2022-10-30T00:00:02 198.18.37.254 HEAD / 301", "", "", "www.ripe.net"],
    "lnav-haproxy": [
      "13 2019-02-25T16:19:48 198.18.38.0 GET /admin/colt/administration 200",
      undefined,
      "Mozilla/5.0 (Win",
      "",
    ],
    "lnav-iis": ["210 2015-01-13T00:32:17 198.18.31.145 GET /robots.txt 404", "", "Mozilla/5.0 (comp", ""],
    "lnav-syslog": [
      "2 2020-03-24T14:02:50 198.18.38.17 GET /includes/js/combined-javascript.js 200",
      undefined,
      undefined,
      "",
    ],
    "matomo-alb": [`1 2020-01-01T00:55:04 ${balanced}`, undefined, chrome, `${site}:443`],
    "matomo-amazon_cloudfront_web": [
      "1 2014-05-23T01:13:11 192.0.2.10 GET /view/my/file.html 200",
      "https://example.com/",
      "Mozilla/5.0 (Windows; U",
      "example.com",
    ],
    "matomo-caddy_json": [
      "3 2023-12-23T23:17:54 1.2.3.4 GET /beta/ 200",
      "",
      "Mozilla/5.0 (Mac",
      "example.com",
    ],
    "matomo-common": [plain, undefined, undefined, ""],
    "matomo-common_complete": [plain, "", chrome, site],
    "matomo-common_encoding_big5": [
      plain.replace("/", "/\xac\xb0\xa8\xe4\xad\xdd\xa6\xe6\xb4c\xb9D"),
      "",
      chrome,
      site,
    ],
    "matomo-common_vhost": [plain, undefined, undefined, site],
    "matomo-elb": [`2 2015-05-13T23:39:43 ${balanced}`, undefined, chrome, `${site}:443`],
    "matomo-haproxy": ["1 2018-09-25T06:05:27 4.3.2.1 POST /user/ 200", undefined, undefined, ""],
    "matomo-iis": [
      "1 2012-04-01T00:00:13 1.2.3.4 GET /foo/bar 200",
      "",
      "Mozilla/5.0 (X11; U",
      "example.com",
    ],
    "matomo-iis_custom": [
      "3 2012-08-15T17:00:00 70.95.0.0 GET /Products/theProduct 200",
      "http://example.com/Search/SearchResults.pg",
      "Mozilla/5.0 (Linux; Android",
      "xzy.example.com",
    ],
    "matomo-ncsa_extended": [plain, "", chrome, ""],
    "matomo-nginx_json": [
      "2 2013-10-10T14:52:00 1.2.3.4 GET /piwik.php 200",
      "http://clearcode.cc/",
      "Mozilla/5.0 (Win",
      "www.piwik.org",
    ],
    "matomo-ovh": [plain, "", chrome, site],
    "matomo-s3": [plain.replace("/ 301", "/index 200"), "", chrome, site],
    "matomo-traefik_json": ["1 2023-08-11T11:39:21 1.2.3.4 GET /my/app/auth 200", site, "Prom", "localhost"],
  };

  test("every file is read with the right fields", async () => {
    for (const file of readdirSync(sharedPath("data/logs/formats"))) {
      const wanted = SAMPLES[file.replace(".log", "")];
      const requests = await requestsOf(sharedPath(`data/logs/formats/${file}`), { year: 2020 });
      const [{ time, client, method, target, status, referrer, agent, host }] = requests;
      const first = [
        requests.length,
        new Date(time).toISOString().slice(0, 19),
        client,
        method,
        target.split("?")[0],
        status,
      ];
      const agentStart = wanted[2] ? agent.slice(0, wanted[2].length) : agent;
      expect([first.join(" "), referrer?.split("?")[0], agentStart, host], file).toEqual(wanted);
    }
  });
});

test.each([
  [String.raw`"GET /a\"b\x20c HTTP/1.1" 200 5 "-" "x \"y\" \\"`, { target: '/a"b c', agent: 'x "y" \\' }],
  ['"GET /a"b c HTTP/1.1" 200 5 "-" "x"y"', { target: '/a"b c', agent: 'x"y' }],
  ['"GET /a HTTP/1.1" 200 - "http://o/" "no last quote', { referrer: "http://o/", agent: "no last quote" }],
  ['"GET /a" 200 5', { target: "/a", referrer: undefined }],
  [
    '"GET / HTTP/2" 200 5 "-" "-" "2001:db8::1, 10.0.0.1"',
    { target: "/", agent: "", forwarded: "2001:db8::1, 10.0.0.1" },
  ],
  ['"" 400 0 "-" "-"', { method: "", status: 400 }],
])("the combined line that ends %s", async (end, fields) => {
  const line = `192.0.2.1 - - [05/Mar/2024:10:00:00 +0000] ${end}`;
  expect(await requestsOf(named(line))).toMatchObject([fields]);
});

test.each([
  ["192.0.2.1", "192.0.2.1:4000", "::ffff:192.0.2.1", "192.0.2.1, 10.0.0.1", "unknown, 192.0.2.1"],
  ["2001:db8::1", "[2001:DB8::1]:4000", "2001:db8::1,10.0.0.1"],
])("%s is one visitor however it is written", async (...clients) => {
  expect(await treesOf(clients.map((client, at) => ({ client, at })))).toEqual(["/"]);
  expect(await treesOf([{ client: clients[0] }, { client: "2001:db8::2" }])).toEqual(["/", "/"]);
});

test.each([
  ["05/Mar/2024:15:45:00 +0545", {}],
  ["05/Mär/2024:11:00:00 +0100", {}],
  ["05/mars/2024:10:00:00 -0000", {}],
  ["2024-03-05 11:00:00", { timezone: "Europe/Berlin" }],
  ["2024-03-05 10:00:00.000 UTC", { timezone: "Asia/Tokyo" }],
  ["2024-03-05T07:00-03", {}],
  ["3/5/24 10:00 AM", { dateOrder: "mdy" }],
  ["05.03.2024 10:00", {}],
  ["Tue, 05 Mar 2024 10:00:00 GMT", {}],
  ["Tue Mar  5 10:00:00 2024", {}],
  ["20240305100000", {}],
  ["1709632800", {}],
  ["1709632800000000000", {}],
])("%s is read as the same instant", (text, options) => {
  expect(new TimeReader(options).read(Buffer.from(text).toString("latin1"))).toBe(START);
});

test.each([
  ["03/05/2024 10:00", /--date-order/],
  ["2024-03-05 10:00 IST", /--timezone/],
  ["45356.41667", /spreadsheet/],
  ["30/Feb/2024:10:00:00 +0000", /not a time/],
])("%s is not guessed at", (text, problem) => {
  expect(new TimeReader({}).read(text).problem).toMatch(problem);
});

test("a visit goes on when the clocks change", async () => {
  const at = (time, target) => combined(request({ target })).replace(/\[.*?\]/, `[31/Mar/2024:${time}]`);
  const stamped = `${at("01:59:00 +0100", "/")}\n${at("03:01:00 +0200", "/a")}`;
  expect((await run(stamped)).trees).toEqual(["/ /a -1"]);
  expect((await run(stamped.replace(/ \+0\d00/g, ""), { timezone: "Europe/Berlin" })).trees).toEqual([
    "/ /a -1",
  ]);
});

test("a slow request is placed at its start", async () => {
  const log = "192.0.2.1 1709632803.000 0.002 /b\n192.0.2.1 1709632809.000 9.000 /a\n";
  expect((await run(log, { logFormat: "$remote_addr $msec $request_time $uri" })).trees).toEqual([
    "/a /b -1",
  ]);
});

test("the columns of a W3C log may change and grow", async () => {
  const log = `#Date: 2024-03-05 00:00:00
#Fields: time c-ip cs-uri-stem
10:00:00 192.0.2.1 /a
#Fields: date time cs-uri-stem sc-status c-ip
2024-03-05 10:00:05 /b 200 192.0.2.1 new
2024-03-05 10:00:06 /c`;
  const { trees, summary } = await run(log);
  expect(trees).toEqual(["/a /b -1"]);
  expect(summary.rejects).toMatchObject([{ line: 6, problem: "3 fields, where #Fields names 5" }]);
});

test("what a longer format adds is named as unread", async () => {
  const { summary } = await run(`${combined(request())} "TLSv1.3" 0.004`);
  expect(summary.warnings).toEqual([expect.stringMatching(/went unread: .*TLSv1\.3.* 0\.004/)]);
});

test("a line that departs from a given format says where", async () => {
  const { error } = await run(logOf([{}]), { logFormat: '%h %l %u %t %>s "%r"' });
  expect(error.message).toMatch(/departs from the given format at "\\"GET/);
});

test.each([
  [{ logFormat: "%h %t" }, /no field for the page/],
  [{ logFormat: "squid" }, /one of combined/],
  [{ fields: { colour: "x" } }, /knows no field "colour"/],
  [{ timezone: "Mars/Olympus" }, /no time zone/],
])("%j is a wrong call", async (options, message) => {
  await expect(run("", options)).rejects.toMatchObject({
    kind: "usage",
    message: expect.stringMatching(message),
  });
});

test("--visitor finds a cookie or a field in each kind of format", async () => {
  const views = [0, 1].map((at) => request({ at, client: `192.0.2.${at}`, target: `/${at}` }));
  const cases = [
    [(r) => `${combined(r)} "a=1; sid=k7"`],
    [
      (r) => `${combined(r)} k7`,
      { logFormat: '%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-agent}i" %{sid}C' },
    ],
    [(r) => JSON.stringify({ ts: r.time, ip: r.client, url: r.target, cookie: "sid=k7; a=1" })],
    [(r) => JSON.stringify({ ts: r.time, ip: r.client, url: r.target, context: { sid: "k7" } })],
  ];
  for (const [write, options] of cases)
    expect((await run(views.map(write).join("\n"), { ...options, visitor: "sid" })).trees).toEqual([
      "/0 /1 -1",
    ]);
});

test.each([
  ["/b", { "Sec-Purpose": ["prefetch;prerender"] }, undefined, "prefetch"],
  ["/data", { "Sec-Fetch-Dest": ["empty"] }, undefined, "background"],
  ["/data", {}, "application/json", "background"],
  ["/guide.pdf", { "Sec-Fetch-Dest": ["document"] }, undefined, "download"],
  ["/avatar", { "Sec-Fetch-Dest": ["image"] }, undefined, "assets"],
  ["/api/guide", { "Sec-Fetch-Dest": ["document"] }, "text/html", "pageViews"],
  ["/next", { "Sec-Fetch-Dest": ["empty"] }, "text/html", "pageViews"],
])("%s with %j and %s counts as %s", async (uri, headers, type, counter) => {
  const request = { client_ip: "192.0.2.1", uri, headers: { ...headers, "User-Agent": [FIREFOX] } };
  const { summary } = await run(
    JSON.stringify({ ts: START, request, status: 200, resp_headers: { "Content-Type": [type] } }),
  );
  expect({ ...summary, ...summary.otherReasons }[counter]).toBe(1);
});

describe("an event table", () => {
  const rows = ["ann,2024-03-05 10:00:00,Home", "ann,2024-03-05 10:00:09,Café à la carte"];
  const csv = ["user_id,event_time,page", ...rows].join("\n");
  test.each([
    ["commas", csv],
    ["semicolons and a title", `Exported events\n\n${csv.replaceAll(",", ";")}\n;;`],
    ["a repeated header", `user_id,event_time,page\n${rows[0]}\nuser_id,event_time,page\n${rows[1]}`],
    ["spaces around cells", csv.replaceAll(",", " , ")],
    [
      "a cell with line breaks",
      `user_id,event_time,page,note\n${rows[0]},"one\n""two"",\nthree"\n${rows[1]},`,
    ],
    [
      "columns named by --field",
      csv.replace(/.*/, "a,b,c"),
      { fields: { visitor: "a", time: "b", page: "c" } },
    ],
    ["no header", rows.join("\n"), { fields: { visitor: "1", time: "2", page: "3" } }],
  ])("with %s is read", async (_name, text, options = undefined) => {
    expect(await run(text, options)).toMatchObject({
      trees: ["Home Café%20à%20la%20carte -1"],
      summary: { unreadable: 0, lines: text.split("\n").length },
    });
  });

  test("with a stray quote loses only that row", async () => {
    const { summary } = await run(csv.replace("Home", 'Home\nbob,2024-03-05 10:00:00,"Open'));
    expect(summary).toMatchObject({
      pageViews: 2,
      rejects: [{ line: 3, problem: "a quote is never closed" }],
    });
  });

  test("that lacks a column names the option", async () => {
    const { error } = await run(csv.replace("user_id", "member"));
    expect(error.message).toContain("no visitor among the fields (member, event_time, page); name it with");
  });
});
