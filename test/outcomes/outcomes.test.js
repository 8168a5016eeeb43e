import { describe, expect, test } from "vitest";
import { trainClassifier } from "../../src/classify/index.js";
import { diffByGoal } from "../../src/compare/index.js";
import { describeOutcome } from "../../src/outcomes/describe.js";
import { outcomes } from "../../src/outcomes/outcomes.js";
import { seededRandom } from "../support/random.js";
import { visits } from "../support/visits.js";

const sent = (node, target, ...statuses) => ({ forms: statuses.map((status) => ({ node, target, status })) });
const AD = { source: "direct", campaign: { source: "google", medium: "cpc" } };
const words = (record) => {
  const { claim, evidence } = describeOutcome(record);
  return [...claim, " ", ...evidence].map((part) => part.page ?? part).join("");
};

describe("goals", () => {
  const SHOP = [
    ...visits(30, "/ /pricing /signup /welcome -1 -1 -1", sent(2, "/signup", 302)),
    ...visits(10, "/blog /signup /welcome -1 -1", sent(1, "/signup", 200, 200, 302)),
    ...visits(5, "/blog /signup -1", sent(1, "/signup", 200, 200)),
    ...visits(20, "/ /pricing /signup -1 -1", { device: "mobile" }),
    ...visits(90, "/ /pricing -1", { device: "mobile" }),
    ...visits(60, "/ /login -1", sent(1, "/login", 302)),
    ...visits(200, "/ /about -1"),
  ];

  test("an accepted form is a goal, with its routes, its drop-out and its splits", async () => {
    const [goal, login] = (await outcomes(SHOP)).goals;
    expect(goal).toMatchObject({
      goal: "/signup",
      kind: "form",
      support: 40,
      saw: 65,
      sent: 45,
      leadsTo: "/welcome",
    });
    expect(goal.routes.map(({ tree, visits }) => [tree, visits])).toEqual([
      ["/ /pricing /signup -1 -1", 30],
      ["/blog /signup -1", 10],
    ]);
    expect(goal.routes[0].steps.map(({ visits, reached }) => [visits, reached])).toEqual([
      [400, 30],
      [140, 30],
      [50, 30],
    ]);
    expect(goal.dropOut).toEqual({ page: "/pricing", visits: 140, lost: 90 });
    expect(goal.splits.find(({ segment }) => segment.device === "mobile")).toMatchObject({
      visits: 110,
      count: 0,
      otherCount: 40,
      significant: true,
    });
    expect(login).toMatchObject({ goal: "/login", support: 60, routine: true });
  });

  test("a goal may be named, and one that is both a page and a form says how it was taken", async () => {
    const warnings = [];
    const options = {
      goals: ["/signup", "page:/signup", "/wel*", "/Pricing"],
      onWarning: (text) => warnings.push(text),
    };
    const { goals } = await outcomes(SHOP, options);
    expect(goals.map(({ kind, support }) => [kind, support])).toEqual([
      ["form", 40],
      ["page", 65],
      ["page", 40],
      ["page", 0],
    ]);
    expect(warnings).toEqual([
      expect.stringContaining("page:/signup"),
      expect.stringContaining('Did you mean "/pricing"'),
    ]);
  });

  test("diff and classify take a form's target as their goal", async () => {
    const all = [
      ...visits(40, "/ /reviews /buy -1 -1", sent(2, "/order", 302)),
      ...visits(40, "/ /news /buy -1 -1", sent(2, "/order", 200)),
    ];
    const comparison = await diffByGoal(all, "/order");
    expect(comparison).toMatchObject({ totalA: 40, totalB: 40 });
    expect([...comparison][0].tree).toMatch(/reviews|news/);
    expect((await trainClassifier(all, { goal: "/order" })).classes).toEqual(["not reached", "reached"]);
  });

  test("a form that is refused and sent again is told, with those who gave up", async () => {
    expect((await outcomes(SHOP)).retries).toMatchObject([
      { target: "/signup", sent: 45, support: 15, gaveUp: 5, mostTries: 3 },
    ]);
  });

  test("the end of a funnel comes before its steps, and a quiz or a list's control is routine", async () => {
    const form = (node, target) => ({ node, target, status: 302 });
    const { goals } = await outcomes([
      ...visits(200, "/ /item -1"),
      ...visits(40, "/ /item /cart -1 -1", { forms: [form(1, "/add")] }),
      ...visits(10, "/ /item /cart /pay -1 -1 -1", { forms: [form(1, "/add"), form(3, "/order")] }),
      ...visits(90, "/quiz", sent(0, "/answer", 302, 302, 302)),
      ...[1, 2, 3].flatMap((id) => visits(5, `/list/${id}`, sent(0, `/list/${id}`, 200))),
    ]);
    expect(goals.map(({ goal, stepTo, routine }) => [goal, stepTo ?? routine])).toEqual([
      ["/order", undefined],
      ["/add", "/order"],
      ["/answer", true],
      ["/list/*", true],
    ]);
  });

  test("a split that only follows a source is marked, and not told again", async () => {
    const group = (joins, all, fields) => [
      ...visits(joins, "/ /join -1", { ...fields, ...sent(1, "/join", 302) }),
      ...visits(all - joins, "/ /join -1", fields),
    ];
    const { goals } = await outcomes([
      ...group(8, 400, { ...AD, device: "mobile" }),
      ...group(2, 100, AD),
      ...group(30, 100, { device: "mobile" }),
      ...group(120, 400),
    ]);
    const explained = goals[0].splits.filter((split) => split.explained).map(({ segment }) => segment);
    expect(explained).toEqual([{ campaign: "google/cpc" }, { device: "desktop" }, { device: "mobile" }]);
    expect(words(goals[0]).match(/Of visits/g)).toHaveLength(1);
  });

  test("a 200 accepts a form that never redirects, and targets that differ in an id are one form", async () => {
    const all = [1, 2, 3, 4].flatMap((id) => visits(30, `/item/${id}`, sent(0, `/item/${id}/ask`, 200)));
    expect((await outcomes(all)).goals).toMatchObject([
      { goal: "/item/*/ask", support: 120, pages: ["/item/*"] },
    ]);
  });
});

describe("visits that leave at once", () => {
  test("ads are named once, with their phones, and not again as a campaign or a landing page", async () => {
    const { bounces } = await outcomes([
      ...visits(98, "/promo", { ...AD, device: "mobile" }),
      ...visits(2, "/promo / -1", { ...AD, device: "mobile" }),
      ...visits(130, "/promo", AD),
      ...visits(40, "/promo / -1", AD),
      ...["desktop", "mobile"].flatMap((device) => [
        ...visits(150, "/", { device }),
        ...visits(200, "/ /a -1", { device }),
      ]),
    ]);
    expect(bounces).toHaveLength(1);
    expect(bounces[0]).toMatchObject({
      segment: { source: "ads" },
      visits: 270,
      count: 228,
      otherCount: 300,
      landing: "/promo",
    });
    expect(words(bounces[0])).toBe(
      "84% of the visits from ads leave after one page, against 43% of the others. They are 270 of 970 (28%) visits, " +
        "and most land on /promo. Of those on phones, 98 of 100 (98%) leave.",
    );
  });

  test("a source is not blamed for one of its sites, nor a device for the ads that it shows", async () => {
    const half = (count, fields) => [...visits(count, "/", fields), ...visits(count, "/ /a -1", fields)];
    const spam = await outcomes([
      ...visits(150, "/", { referrer: "spam.example" }),
      ...half(100, { referrer: "google.com" }),
      ...half(400, { source: "direct" }),
    ]);
    expect(spam.bounces.map(({ segment }) => segment)).toEqual([{ referrer: "spam.example" }]);
    expect(words(spam.bounces[0])).toContain("may be referrer spam");

    const { bounces } = await outcomes([
      ...visits(200, "/", { ...AD, device: "mobile" }),
      ...visits(60, "/", { device: "mobile" }),
      ...half(10, { device: "mobile" }),
      ...half(400),
    ]);
    expect(words(bounces[1])).toBe(
      "Leaving out those from ads, 88% of the visits on phones leave after one page, against 50% of the others. " +
        "That is 70 of 80. With none left out, it is 270 of 280 (96%).",
    );
  });

  /** `all` visits to a page, of which `leave` see no other. */
  const landing = (page, leave, all, fields) => [
    ...visits(leave, page, fields),
    ...visits(all - leave, `${page} /next -1`, fields),
  ];
  const segments = async (...groups) => (await outcomes(groups.flat())).bounces.map(({ segment }) => segment);

  test.each([
    ["a search engine", "/", "google.fr"],
    ["a social site", "/", "t.co"],
    ["a link to an article", "/story", "forum.example"],
  ])("%s whose visits all leave is not called spam", async (_, page, referrer) => {
    const { bounces } = await outcomes([...visits(50, page, { referrer }), ...landing("/", 200, 500)]);
    expect(bounces).toMatchObject([{ segment: { referrer } }]);
    expect(words(bounces[0])).not.toContain("spam");
  });

  test("having no referrer is no finding, nor is the page or the device of such visits", async () => {
    const direct = { source: "direct", device: "mobile" };
    expect(
      await segments(
        landing("/saved", 180, 200, direct),
        landing("/", 90, 100, { source: "direct" }),
        landing("/", 12, 40, { device: "mobile" }),
        landing("/", 180, 600),
      ),
    ).toEqual([]);
  });

  test("phones are not blamed for the pages that they land on", async () => {
    const site = (onPhones) => [
      landing("/story", 270, 300, { device: "mobile" }),
      landing("/story", 90, 100),
      landing("/", onPhones, 100, { device: "mobile" }),
      landing("/", 150, 500),
    ];
    expect(await segments(...site(30))).toEqual([{ landing: "/story" }]);
    expect(await segments(...site(95))).toContainEqual({ device: "mobile" });
  });

  test("a landing page has the goals of the visits that began there", async () => {
    const joins = (count, page) => visits(count, `${page} /next -1`, sent(1, "/join", 302));
    const all = [landing("/story", 90, 95), joins(5, "/story"), landing("/", 100, 300), joins(40, "/")];
    expect((await outcomes(all.flat())).bounces).toMatchObject([
      { segment: { landing: "/story" }, converted: 5, otherConverted: 40 },
    ]);
  });

  test("of the pages of a type that all lose people alike, one is told", async () => {
    const posts = [1, 2, 3, 4, 5].flatMap((id) => landing(`/post/${id}`, 90 - id, 100));
    expect(await segments(posts, landing("/", 300, 1500))).toEqual([{ landing: "/post/1" }]);
  });

  test.each([
    [
      9,
      4,
      "Ads that bring goals, though many leave",
      "Yet with 30% of all visits, they bring 9 of the 13 visits",
    ],
    [3, 70, "Ads that lose people", "Only 1.0% reach a goal, against 10%."],
    [0, 70, "Ads that lose people", "None reaches a goal, against 10%."],
    [
      27,
      70,
      "Visits that leave at once",
      "Yet 9.0% reach a goal, against 10%, which is no clear difference.",
    ],
    [3, 0, "Visits that leave at once", "They bring all 3 visits that reach a goal, too few to compare."],
    [1, 4, "Ads that lose people", "They bring 1 of the 5 visits that reach a goal, too few to compare."],
  ])("ads with %i goals against the others' %i are titled: %s", async (own, others, title, aside) => {
    const joins = (count, fields) => visits(count, "/ /next -1", { ...fields, ...sent(1, "/join", 302) });
    const { bounces } = await outcomes([
      ...landing("/", 270, 300 - own, AD),
      ...joins(own, AD),
      ...landing("/", 350, 700 - others),
      ...joins(others),
    ]);
    expect(describeOutcome(bounces[0]).title).toBe(title);
    expect(words(bounces[0])).toContain(aside);
  });

  test("where nothing depends on the segment, next to nothing is found", async () => {
    let findings = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const random = seededRandom(seed);
      const all = Array.from({ length: 1000 }, () => {
        const onward = random.chance(0.5);
        return visits(1, `/${random.pick("abcdefgh")}${onward ? " /join -1" : ""}`, {
          source: random.pick(["direct", "search", "social", "link"]),
          device: random.pick(["desktop", "mobile", "tablet"]),
          ...(onward && random.chance(0.2) && sent(1, "/join", 302)),
        })[0];
      });
      const { bounces, goals } = await outcomes(all);
      findings += bounces.length + goals[0].splits.filter(({ significant }) => significant).length;
    }
    expect(findings).toBeLessThanOrEqual(3);
  });
});

test("a broken link has its page and the visits that it cost, and a page behind a login is not broken", async () => {
  const failed = (node, target, status) => ({ errors: [{ node, target, status }] });
  const { brokenLinks } = await outcomes([
    ...visits(7, "/ /docs -1", { times: [0, 5], ...failed(1, "/old", 404) }),
    ...visits(4, "/ /docs -1 /shop -1", { times: [0, 5, 40], ...failed(1, "/old", 404) }),
    ...visits(99, "/", failed(0, "/members", 403)),
    ...visits(1, "/", failed(0, "/typo", 404)),
  ]);
  expect(brokenLinks).toEqual([
    { type: "broken-link", page: "/docs", target: "/old", status: 404, support: 11, lost: 7, total: 111 },
  ]);
});

test("time tells a wrong turn from a page that was read, or opened in a tab", async () => {
  const { wrongTurns } = await outcomes([
    ...visits(30, "/ /services -1 /pricing -1", { times: [0, 20, 24] }),
    ...visits(10, "/ /services -1", { times: [0, 20] }),
    ...visits(60, "/ /story -1 /pricing -1", { times: [0, 20, 140] }),
    ...visits(60, "/ /a -1 /b -1", { times: [0, 20, 21] }),
    ...visits(55, "/ /a -1 /b -1", { times: [0, 20, 22] }),
    ...visits(900, "/ /story -1", { times: [0, 20] }),
  ]);
  expect(wrongTurns).toMatchObject([
    {
      from: "/",
      page: "/services",
      visits: 40,
      support: 30,
      seconds: 4,
      instead: { page: "/pricing", visits: 30 },
    },
  ]);
});

test("bare trees, no visits and fields of the wrong shape give no outcome and no failure", async () => {
  const odd = visits(5, "/ /a -1", {
    times: "x",
    forms: [null, { node: "1" }],
    errors: 3,
    campaign: 7,
    device: 1,
  });
  for (const input of [[], ["/ /a -1"], odd]) expect([...(await outcomes(input))]).toEqual([]);
});
