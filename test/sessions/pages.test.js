import { describe, expect, test } from "vitest";
import { crowdOf, logOf, pagesIn, run, treesOf } from "./support.js";

const learn = async (visit, { count = 40, assets, ...options } = {}) => {
  const result = await run(logOf(crowdOf(count, visit, { assets })), options);
  return {
    ...result,
    pages: pagesIn(result.trees),
    said: result.summary.decisions.map(({ text }) => text).join("\n"),
  };
};

describe("kinds of URL", () => {
  const withImages = (person, { open, send }) => {
    open("/");
    for (const size of ["small", "wide"]) send({ target: `/media/${person}/${size}`, after: 1 });
    open("/about");
  };

  test("what comes with a page and is never named is no page, and the summary says so", async () => {
    const { pages, summary } = await learn(withImages);
    expect(pages).toEqual(["/", "/about"]);
    expect(summary.nonPages).toEqual({ "/media/*": 80 });
    expect(summary.decisions).toContainEqual({
      topic: "pages",
      text: "80 requests for /media/* showed no page: of 40 visits that asked, 40 did so unclicked and 0 named it as referrer.",
      override: "--page '/media/*'",
    });
  });

  test.each([[{ page: ["/media/*"] }], [{ learn: false }]])("%j overrides that", async (options) => {
    expect((await learn(withImages, options)).pages).toHaveLength(82);
  });

  test("a call that people set off is known because every page renders and it does not", async () => {
    const visit = (_, { open, send }) => {
      open("/");
      send({ target: "/hints", after: 6 });
      open("/a");
      open("/b");
      open("/c");
      open("/d");
    };
    expect((await learn(visit)).pages).toEqual(["/", "/a", "/b", "/c", "/d"]);
  });

  test("a last page stays a page when its assets are cached, on a CDN, or named by origin", async () => {
    const cached = (_, { open, send }) => {
      open("/");
      send({ target: "/last", after: 7 });
    };
    expect((await learn(cached)).pages).toEqual(["/", "/last"]);
    expect((await learn(cached, { assets: false })).pages).toEqual(["/", "/last"]);
    const byOrigin = crowdOf(40, (_, { open }) => ["/", "/a", "/b"].forEach((page) => void open(page))).map(
      (each) => ({
        ...each,
        from: each.from.startsWith("/") ? "/" : each.from,
      }),
    );
    expect(pagesIn(await treesOf(byOrigin))).toEqual(["/", "/a", "/b"]);
  });

  test("where every click is quick, speed shows nothing", async () => {
    const quick = (_, { open, send }) => {
      open("/");
      send({ target: "/a", after: 1 });
      send({ target: "/b", after: 2 });
    };
    expect((await learn(quick)).pages).toEqual(["/", "/a", "/b"]);
  });

  test("a frame is named by its own assets, and is still no page", async () => {
    const visit = (_, { open, send }) => {
      open("/");
      open("/contact");
      send({ target: "/map", after: 1 });
      send({ target: "/tile.png", from: "/map", after: 2 });
    };
    const { pages, summary } = await learn(visit);
    expect([pages, summary.otherReasons.frame]).toEqual([["/", "/contact"], 40]);
  });

  test("a prefetch that no header marks counts for those who go on to it, at that time", async () => {
    const visit = (person, { open, send }) => {
      open("/");
      open("/one");
      send({ target: "/two", after: 1 });
      if (person % 5 === 0) send({ target: "/two.png", from: "/two", after: 30 });
    };
    const { sessions } = await learn(visit);
    const further = sessions.filter(({ tree }) => tree.includes("/two"));
    expect(further.map(({ times }) => times[2] - times[1])).toEqual(Array(8).fill(30));
  });

  test("what looks like a call is a page once assets name it", async () => {
    expect((await learn((_, { open }) => [open("/"), open("/api/guide")])).pages).toEqual([
      "/",
      "/api/guide",
    ]);
  });

  test("the calls of a single-page app show the pages that it never asks for", async () => {
    const visit = (_, { open, send }) => {
      open("/");
      send({ target: "/api/me", after: 1 });
      send({ target: "/api/jobs", from: "/jobs", after: 20 });
      send({ target: "/api/tags", from: "/jobs", after: 21 });
      send({ target: "/api/jobs/7", from: "/jobs/7", after: 50 });
    };
    const { sessions } = await learn(visit);
    expect(sessions[0]).toMatchObject({
      tree: "/ /jobs /jobs/7 -1 -1",
      views: 3,
      inferred: 2,
      times: [0, 20, 50],
    });
  });
});

describe("queries", () => {
  const hex = (random) => Array.from({ length: 32 }, () => random.below(16).toString(16)).join("");

  test.each([
    [
      "Joomla",
      (id) =>
        `/index.php?option=com_content&view=${id % 2 ? "article" : "category"}&id=${id}:title&Itemid=${id + 50}`,
      "/?id=1&view=article",
    ],
    ["MediaWiki", (id) => `/w/index.php?title=Topic_${"ABCDEF"[id]}`, "/w?title=Topic_B"],
    [
      "phpBB",
      (id, sid) => `/viewtopic.php?f=${id % 2}&t=${id}&sid=${sid}&start=${id * 10}`,
      "/viewtopic.php?t=1",
    ],
    ["WordPress", (id, sid) => `/?p=${id}&utm_source=news&gclid=${sid}`, "/?p=1"],
    [
      "a site with an unknown name for a person",
      (id, sid) => `/show.cgi?doc=${id}&kunde=${sid.slice(0, 6)}`,
      "/show.cgi?doc=1",
    ],
    ["a path that is nothing without its parameter", (id) => `/product?nr=${id}`, "/product?nr=1"],
  ])("the pages of %s are told apart", async (_name, urlOf, label) => {
    const { pages } = await learn((_, { open, random }) => {
      const sid = hex(random);
      open("/start");
      for (let click = 0; click < 3; click++) open(urlOf(random.below(6), sid));
    });
    expect(pages).toContain(label);
    expect(pages).toHaveLength(7);
  });

  test("a script's few views are told apart although all visitors come from outside", async () => {
    const { pages } = await learn((person, { open }) =>
      open(`/cgi-bin/weather.pl?show=${["map", "chart", "table"][person % 3]}`),
    );
    expect(pages).toHaveLength(3);
  });

  test.each([
    ["a search", ({ random }) => `/index.php?wort=${random.pick(["red+hat", "boots", "blue%20coat"])}`],
    ["a search page", ({ random }) => `/suche.php?w=${random.pick(["hat", "boots", "coat"])}`],
    [
      "an order of sorting",
      ({ random }) => `/list.php?sortby=${random.pick(["price", "name"])}&o=${random.pick(["asc", "desc"])}`,
    ],
    ["a token", ({ random }) => `/view.php?x=${hex(random)}`],
    ["an address", ({ random }) => `/view.php?to=${random.pick(["ann", "bo"])}%40example.org`],
    [
      "a filter",
      ({ random }) => (random.chance(0.5) ? "/shoes" : `/shoes?colour=${random.pick(["red", "blue"])}`),
    ],
  ])("no label gains %s", async (_name, urlOf) => {
    const { pages } = await learn((_, browser) =>
      ["/start", urlOf(browser), urlOf(browser)].map((url) => browser.open(url)),
    );
    expect(pages.filter((page) => page.includes("?"))).toEqual([]);
  });

  test("a parameter that names pages keeps no word that was searched for", async () => {
    const { pages } = await learn((_, { open, random }) => {
      for (const page of ["start", random.pick(["faq", "news"])]) open(`/doku.php?id=${page}`);
      open("/doku.php?do=search&id=divorce");
    });
    expect(pages).toEqual(["/doku.php", "/doku.php?id=faq", "/doku.php?id=news", "/doku.php?id=start"]);
  });

  test("what only outsiders bring to the home page is a campaign", async () => {
    expect((await learn((person, { open }) => open(`/?werbung=${person % 3}`))).pages).toEqual(["/"]);
  });

  test("an option wins over what is learnt", async () => {
    const visit = (_, { open, random }) => [
      open("/start"),
      open(`/?p=${random.below(3)}&lang=de`),
      open(`/?p=${random.below(3)}&lang=de`),
    ];
    expect((await learn(visit)).said).toContain("On /, the query's p names the page");
    expect((await learn(visit, { keepQuery: ["lang"] })).pages).toEqual(["/?lang=de", "/start"]);
    expect((await learn(visit, { keepQuery: ["/?p"] })).pages).toEqual(["/?p=0", "/?p=1", "/?p=2", "/start"]);
    expect((await learn(visit, { learn: false })).pages).toEqual(["/", "/start"]);
  });
});

test.each([
  ["/unsubscribe/jane@example.org", "/unsubscribe/{email}"],
  ["/u/jane.doe%2Bnews%40example.co.uk/profile", "/u/{email}/profile"],
  [
    "/user/reset/42/1709632800/Zk3v9QwX7pLm2RtY8bNc4HdJ6sFg1aEu5oIx0TnVq-A/login",
    "/user/reset/{token}/{token}/{token}/login",
  ],
  ["/password/reset/5f4dcc3b5aa765d61d8327deb882cf99", "/password/reset/{token}"],
  ["/accounts/reset/MQ/c3x9ka-5f4dcc3b5aa765d61d8327deb882cf99", "/accounts/reset/{token}/{token}"],
  ["/confirm/3f2504e0-4f89-11d3-9a0c-0305e82c3301", "/confirm/{token}"],
  ["/s/eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxMjM0In0.c2ln", "/s/{token}"],
  ["/cafe%CC%81", "/café"],
  ["/Shop/Default.aspx", "/Shop"],
  ["/app/#/cart?x=1", "/app/#/cart"],
])("%s becomes %s", async (target, label) => {
  expect(await treesOf([{ target }])).toEqual([label]);
});

test.each([
  "/@jane@social.example",
  "/package/left-pad@1.3.0",
  "/commit/5f4dcc3b5aa765d61d8327deb882cf995f4dcc3b",
  "/help/reset/how-to-reset-your-2nd-password",
  "/authors/JeanPaulSartre1905",
  "/wiki/List_of_World_War_II_U-boats_commissioned_in_1941",
])("%s holds no secret", async (target) => {
  expect(await treesOf([{ target }])).toEqual([target]);
});

test("masking can be turned off", async () => {
  expect(await treesOf([{ target: "/to/jane@example.org" }], { mask: false })).toEqual([
    "/to/jane@example.org",
  ]);
});
