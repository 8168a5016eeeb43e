import { expect, test } from "vitest";
import { common, logOf, request, run } from "./support.js";

const sessionsOf = async (requests, options) =>
  (await run(logOf(requests), { site: ["example.com"], ...options })).sessions;
const post = (at, target, from, status) => ({ at, method: "POST", target, from, status });

test("times, forms and errors name nodes in preorder", async () => {
  const [session] = await sessionsOf([
    {},
    { at: 10, target: "/a", from: "/" },
    { at: 20, target: "/b", from: "/" },
    { at: 25, target: "/old", from: "/b", status: 404 },
    { at: 30, target: "/join", from: "/a" },
    { at: 30, target: "/missing-image", from: "/join", status: 404 },
    post(50, "/join", "/join", 200),
    post(55, "/track", "/join", 200),
    post(56, "/api/check", "/join", 200),
    post(70, "/join", "/join", 302),
    { at: 70, target: "/thanks", from: "/join" },
    { at: 80, target: "/terms.pdf", from: "/thanks", status: 404 },
  ]);
  expect(session).toMatchObject({ tree: "/ /a /join /thanks -1 -1 -1 /b -1", times: [0, 10, 30, 70, 20] });
  expect(session.forms).toEqual([200, 302].map((status) => ({ node: 2, target: "/join", status })));
  expect(session.errors).toEqual([
    { node: 4, target: "/old", status: 404 },
    { node: 3, target: "/terms.pdf", status: 404 },
  ]);
});

test("without referrers, a form is sent from the page viewed last", async () => {
  const log = [{}, { at: 9, target: "/join" }, post(30, "/join", "", 303), { at: 30, target: "/thanks" }];
  const { sessions } = await run(log.map((each) => common(request(each))).join("\n"));
  expect(sessions[0].forms).toEqual([{ node: 1, target: "/join", status: 303 }]);
});

test.each([
  [
    "?utm_source=news&utm_medium=email&utm_campaign=spring+sale%20%26%20more",
    { source: "news", medium: "email", name: "spring sale & more" },
  ],
  ["?gclid=Cj0KCQ", { source: "google", medium: "cpc" }],
  ["?msclkid=abc&utm_campaign=x", { source: "bing", medium: "cpc", name: "x" }],
  ["?utm_source=jane@example.org", { source: "{email}" }],
  ["?fbclid=abc", undefined],
])("the campaign of %s, also through a redirect", async (query, campaign) => {
  for (const requests of [
    [{ target: `/a${query}` }],
    [
      { target: `/go${query}`, status: 302 },
      { at: 1, target: "/a" },
    ],
  ]) {
    const [session] = await sessionsOf(requests);
    expect([session.tree, session.campaign]).toEqual(["/a", campaign]);
  }
});

test("a provider of no known name is known by the redirect that sent the visitor away", async () => {
  const cart = [{}, { at: 10, target: "/cart", from: "/" }];
  const back = (host) => ({ at: 100, target: "/thanks", from: `https://${host}/` });
  const trees = async (requests) =>
    (await sessionsOf(requests)).map(({ tree, inferred }) => [tree, inferred]);
  expect(await trees([...cart, post(30, "/pay", "/cart", 303), back("kasse.example.net")])).toEqual([
    ["/ /cart /thanks -1 -1", 0],
  ]);
  expect(await trees([...cart, back("kasse.example.net")])).toHaveLength(2);
  expect(await trees([...cart, post(30, "/pay", "/cart", 303), back("www.google.com")])).toHaveLength(2);
});

test("a record has the offset of the log's clock", async () => {
  expect((await run(logOf([{}]).replace("+0000", "-0430"))).sessions[0].utcOffset).toBe(-270);
});
