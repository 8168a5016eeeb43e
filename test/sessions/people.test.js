import { describe, expect, test } from "vitest";
import { CHROME, combined, common, crowdOf, FIREFOX, logOf, request, run, treesOf } from "./support.js";

const browse = (_, { open, random }) => {
  open("/");
  for (let click = 0; click < 2; click++) open(`/p${random.below(20)}`);
};
const people = crowdOf(60, browse);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();

describe("machines that only many visits show", () => {
  test("a crowd that shares a user agent and loads nothing, although it follows links", async () => {
    const crowd = crowdOf(200, browse, { assets: false, seed: 2 }).map((each) => ({
      ...each,
      agent: FIREFOX,
    }));
    const { sessions, summary } = await run(logOf([...people, ...crowd]));
    expect([sessions.length, summary.botSigns.crowd]).toEqual([60, 600]);
    expect((await run(logOf([...people, ...crowd]), { learn: false })).sessions).toHaveLength(260);
  });

  test("a few people among many machines still show that people load assets", async () => {
    const machines = times(100, (i) => ({ at: i * 50, client: `198.51.100.${i}`, agent: `${FIREFOX}.${i}` }));
    const few = crowdOf(7, (_, { open }) => open("/"));
    expect((await run(logOf([...few, ...machines]))).sessions).toHaveLength(7);
  });

  test.each([
    ["one address", () => "203.0.113.9"],
    ["many addresses", (round) => `203.0.${round}.9`],
  ])("one route at one pace from %s, in a log without referrers", async (_name, clientOf) => {
    const monitor = times(12, (round) =>
      ["/", "/login", "/cart"].map((target, i) => ({
        target,
        at: round * 3600 + i * 5 + (round % 2) * (i >> 1),
        client: clientOf(round),
      })),
    );
    const log = [...crowdOf(60, browse, { assets: false }), ...monitor].map((each) => common(request(each)));
    const { sessions, summary } = await run(log.join("\n"));
    expect([sessions.length, summary.botSigns.repeats]).toEqual([60, 36]);
  });

  test("a CDN that lets a few style sheets through makes no crowd of everybody else", async () => {
    const direct = (each) => ({ ...each, from: each.from.startsWith("/") ? each.from : "" });
    const cached = crowdOf(400, browse, { assets: false }).map(direct);
    const missed = crowdOf(6, browse, { seed: 2 }).map((each) => ({ ...each, agent: FIREFOX }));
    expect((await run(logOf([...cached, ...missed]))).summary.bots).toBe(0);
  });

  test.each([
    ["https://seo.example/try.php?u=x", "/", 60],
    ["http://seo.example", "/", 60],
    ["http://partner.example/", "/", 75],
    ["android-app://com.example.mail", "/", 75],
    ["https://www.facebook.com/l.php?u=x", "/", 75],
    ["https://ads.example/click?id=1", "/?utm_source=ads", 75],
    ["https://news.example/story", "/landing", 75],
  ])("browsers from %s that open %s and never click", async (from, page, visits) => {
    const idle = crowdOf(15, (_, { open }) => open(page, { from })).map((each) => ({
      ...each,
      agent: FIREFOX,
    }));
    expect((await run(logOf([...people, ...idle]))).sessions).toHaveLength(visits);
  });

  test("people who all take one route differ in pace", async () => {
    const pupils = crowdOf(300, (_, { open }) => ["/1", "/2", "/3"].map((page) => open(page)), {
      assets: false,
    });
    expect((await run(logOf(pupils))).summary.bots).toBe(0);
  });
});

describe("staff", () => {
  const visiting = (count, pages) =>
    crowdOf(count, (_, { open }) => pages.map((page) => open(page))).map((each) => ({
      ...each,
      agent: FIREFOX,
    }));

  test("are left out and counted, unless they are asked for", async () => {
    const log = logOf([...people, ...visiting(1, ["/", "/wp-admin/edit.php", "/p1"])]);
    const { sessions, summary } = await run(log);
    expect([sessions.length, summary.otherReasons.staff]).toEqual([60, 3]);
    expect(summary.decisions).toContainEqual(
      expect.objectContaining({ topic: "staff", override: "--keep-staff" }),
    );
    expect((await run(log, { keepStaff: true })).sessions.filter(({ staff }) => staff)).toHaveLength(1);
  });

  test.each([
    ["those who only see the entrance", 5, ["/", "/administrator/", "/admin/login"]],
    ["most of the log", 70, ["/", "/admin/orders"]],
    ["readers of a public section", 5, ["/admin/install-guide", "/admin/users"]],
  ])("are not %s", async (_name, count, pages) => {
    expect((await run(logOf([...people, ...visiting(count, pages)]))).sessions).toHaveLength(60 + count);
  });
});

describe("a proxy in front", () => {
  const through = (edgeOf, isLogged) =>
    crowdOf(200, browse)
      .map((each, line) => {
        const agent = `${CHROME}${each.client.split(".")[2] % 40}`;
        return `${combined(request({ ...each, agent, client: edgeOf(line * 7) }))}${isLogged ? ` "${each.client}"` : ""}\n`;
      })
      .join("");
  const cloudflare = (line) => `172.68.${line % 11}.4`;

  test("is seen through where the forwarded-for field plainly names the visitors", async () => {
    const { trees, summary } = await run(through(cloudflare, true));
    expect(trees).toEqual(await treesOf(crowdOf(200, browse)));
    expect(summary.decisions[0].text).toMatch(/^Cloudflare stands in front/);
    expect(summary.warnings).toEqual([]);
  });

  test.each([
    ["its published ranges", cloudflare, /an address of Cloudflare/],
    ["the behaviour of its addresses", (line) => `198.51.${line % 11}.4`, /visits jump between addresses/],
  ])("is otherwise known by %s", async (_name, edgeOf, warning) => {
    expect((await run(through(edgeOf, false))).summary.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("is not what a few visitors' own proxies are", async () => {
    const lines = people.map(
      (each, line) => `${combined(request(each))} "${line % 10 ? "-" : `192.168.0.${line % 200}`}"`,
    );
    expect((await run(lines.join("\n"))).trees).toEqual(await treesOf(people));
  });
});

describe("a change of address", () => {
  const first = [{}, { at: 10, target: "/a", from: "/" }];
  const moved = (client, fields) => ({ at: 40, target: "/b", from: "/a", client, ...fields });

  test.each([
    ["within a network", [...first, moved("192.0.2.77")], ["/ /a /b -1 -1"]],
    [
      "to another network, by a URL that one visit viewed",
      [...first, moved("203.0.113.5")],
      ["/ /a /b -1 -1"],
    ],
    [
      "there and back",
      [...first, moved("203.0.113.5"), { at: 60, target: "/c", from: "/b" }],
      ["/ /a /b /c -1 -1 -1"],
    ],
    ["but not with another browser", [...first, moved("192.0.2.77", { agent: CHROME })], ["/ /a -1", "/b"]],
    ["nor after the timeout", [...first, moved("192.0.2.77", { at: 1900 })], ["/ /a -1", "/b"]],
    ["nor by the home page", [...first, moved("203.0.113.5", { from: "/" })], ["/ /a -1", "/b"]],
    [
      "nor when two visits viewed the URL",
      [...first, { at: 20, target: "/a", client: "198.51.100.1" }, moved("203.0.113.5")],
      ["/ /a -1", "/a", "/b"],
    ],
  ])("%s", async (_name, requests, trees) => {
    const { sessions } = await run(logOf(requests), { site: ["example.com"] });
    expect(sessions.map(({ tree, inferred }) => [tree, inferred])).toEqual(trees.map((tree) => [tree, 0]));
  });
});

describe("implausible results name their cause", () => {
  const changed = (change) => logOf(people.map((each, line) => ({ ...each, ...change(each, line) })));

  test.each([
    [
      "no page views",
      changed(() => ({ status: 301 })).replaceAll("/site.css", "/x"),
      {},
      /No line is a page view.*redirected/,
    ],
    [
      "every line a bot",
      changed(() => ({ agent: "Amazon CloudFront bot" })),
      {},
      /No line is a page view.*bot's user agent/,
    ],
    [
      "a site that no referrer names",
      logOf(people),
      { site: ["example.org"] },
      /No referrer names the site.*example\.com/,
    ],
    ["times in 1970", changed(({ at }) => ({ time: at * 1000 })), {}, /dated 1970/],
    [
      "one page a visit",
      changed((_, line) => ({ agent: `${CHROME}${line}` })),
      { site: ["example.com"] },
      /Nearly every visit is one page/,
    ],
  ])("%s", async (_name, log, options, warning) => {
    expect((await run(log, options)).summary.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("several sites may be given as one", async () => {
    const { summary } = await run(logOf(people), { site: ["example.org, example.com"] });
    expect(summary).toMatchObject({ sites: ["example.org", "example.com"], sessions: 60, warnings: [] });
  });
});

test("explain tells how the requests for a page, or of an address, were counted", async () => {
  const log = logOf([
    ...people,
    { client: "203.0.113.9", target: "/rare" },
    { at: 1, client: "203.0.113.9", target: "/gone", status: 404 },
    { at: 2, target: "/rare", agent: "curl/8" },
  ]);
  const told = async (explain) =>
    (await run(log, { explain })).summary.explanations.map(
      ({ page, counter, why }) => `${page} ${counter}: ${why}`,
    );
  expect(await told("203.0.113.9")).toEqual([
    "/rare bot: the visitor loaded no image, style or script",
    "/gone error: it failed",
  ]);
  expect(await told("https://example.com/rare/")).toEqual([
    "/rare bot: the visitor loaded no image, style or script",
    "/rare bot: its user agent is a known bot's",
  ]);
});
