import { expect, test } from "vitest";
import { learnPageTypes } from "../../src/labels/page-types.js";
import { wildcardTest } from "../../src/labels/wildcards.js";

const under = (folder, names) => names.split(" ").map((name) => folder + name);
const numbered = (count, spell) => Array.from({ length: count }, (_, at) => spell(at + 1));
const patternsOf = (labels) =>
  learnPageTypes(labels)
    .types.map(({ pattern }) => pattern)
    .sort();

const PEOPLE = "ann bob cy dee eve flo gus hal ida";
const SITE = [
  "/",
  ...under("/users/", `${PEOPLE} sign_in`),
  ...under("/user/", "login register password"),
  ...numbered(4, (n) => `/user/${n}/edit`),
  ...numbered(4, (n) => `/item/${n}`),
  ...numbered(3, (n) => `/item/${n}/reviews`),
  "/item/compare",
  ...under(
    "/page/",
    "about-us contact-us java-for-all why-big-data careers-in-big-data big-data-x big-data-y",
  ),
  ...under("/page/", "big-data-z big-data-v big-data-w"),
  ...under("/page/course-page-", "java go big-data-may big-data-june rust"),
  ...under("/checkout/", "address shipping payment review done"),
];

test("ids, names and slugs become types, and pages with a role stay apart", () => {
  expect(patternsOf(SITE)).toEqual([
    "/item/*",
    "/item/*/reviews",
    "/page/course-page-*",
    "/user/*/edit",
    "/users/*",
  ]);
  const { typeOf } = learnPageTypes(SITE);
  for (const page of [
    "/",
    "/user/login",
    "/users/sign_in",
    "/item/compare",
    "/page/about-us",
    "/checkout/done",
  ])
    expect(typeOf(page)).toBe(page);
  expect(typeOf("/item/2/reviews")).toBe("/item/*/reviews");
  expect(typeOf("/item/999")).toBe("/item/*");
});

test("the first group that fits a page is its type", () => {
  const { groups, typeOf } = learnPageTypes(SITE);
  for (const page of SITE)
    expect(groups.find((group) => wildcardTest(group)(page)) ?? page).toBe(typeOf(page));
});

test("the order of the labels does not matter", () => {
  expect(learnPageTypes(SITE.toReversed()).types).toEqual(learnPageTypes(SITE).types);
});

test("dated posts are one type", () => {
  const posts = (year) => numbered(9, (n) => `/${year}/0${n}/post-about-${PEOPLE.split(" ")[n - 1]}${year}x`);
  expect(patternsOf(["/", ...posts(2016)])).toEqual(["/2016/*/*"]);
  expect(patternsOf(["/", ...posts(2015), ...posts(2016)])).toEqual(["/20*/*/*"]);
});

test("a query's ids vary, and the parameters that say what kind of page it is do not", () => {
  const labels = ["article", "category"].flatMap((view) => numbered(3, (n) => `/?id=${n}:x&view=${view}`));
  expect(patternsOf([...labels, "/?view=frontpage", "/"])).toEqual([
    "/?id=*&view=article",
    "/?id=*&view=category",
  ]);
});

test("serial numbers within a name, and hosts", () => {
  expect(patternsOf(numbered(6, (n) => `/course/lesson-${n}`))).toEqual(["/course/lesson-*"]);
  expect(patternsOf(numbered(6, (n) => `shop.example/p${n}.html`))).toEqual(["shop.example/p*.html"]);
});

test("no type fits the whole site, and labels that are no URLs or are groups have none", () => {
  expect(patternsOf([...numbered(20, (n) => `/${n}`), ...under("/", PEOPLE)])).toEqual([]);
  expect(patternsOf(numbered(20, String))).toEqual([]);
  expect(patternsOf(["/users/*", ...under("/users/", PEOPLE)])).toEqual([]);
});

test("categories that recur under several sections vary, and the sections' other pages do not", () => {
  const products = ["lights", "locks", "cameras"].flatMap((kind) => under(`${kind}/${kind[1]}`, "a b c"));
  const labels = ["/shop/", "/docs/"].flatMap((section) => products.map((product) => section + product));
  expect(patternsOf([...labels, ...under("/docs/", "install wifi app")])).toEqual(["/docs/*/*", "/shop/*/*"]);
});

test("a language's folder is a site, and no type", () => {
  const labels = ["/en/", "/de-at/"].flatMap((top) => [
    ...under(top, PEOPLE),
    ...under(`${top}news/`, PEOPLE),
  ]);
  expect(patternsOf(labels)).toEqual(["/de-at/news/*", "/en/news/*"]);
});

test("a large folder is learnt from a sample, which loses neither its pages nor its exceptions", () => {
  const slug = (n) => [...`${n}`].map((digit) => "abcdefghij"[digit]).join("");
  const { types, typeOf } = learnPageTypes([
    ...numbered(9000, (n) => `/item/${n}`),
    ...numbered(9000, (n) => `/wiki/on-${slug(n)}-things`),
    ...["/item/featured", "/wiki/search"],
  ]);
  expect(types).toMatchObject([
    { pattern: "/item/*", pages: 9000, except: ["/item/featured"] },
    { pattern: "/wiki/*", pages: 9000, except: ["/wiki/search"] },
  ]);
  expect(typeOf("/item/4567")).toBe("/item/*");
});
