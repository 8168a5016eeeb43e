import { beforeAll, describe, expect, test } from "vitest";
import { analyse, ingest, journeys, outcomes, parseTree, renderDigest } from "../../dist/index.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";

describe.skipIf(sharedIsAbsent)("four days of a site that sells courses, with no options", () => {
  const sessions = [];
  beforeAll(async () => {
    for await (const session of ingest(sharedPath("data/sites/courses-2015.log.gz"))) sessions.push(session);
  }, 60_000);

  test("students sign in and open their course, and others compare courses", async () => {
    const found = (await journeys(sessions)).slice(0, 12);
    expect(found[0].tree).toBe("/ /user/login /users/* /my-courses /page/course-page-* -1 -1 -1 -1");
    expect(found.filter(({ size }) => size < 3)).toEqual([]);
    const { labels, parents } = parseTree(found.find(({ surprising }) => surprising).tree);
    expect(labels.filter((label, node) => parents[node] === 0 && label.startsWith("/page/"))).toHaveLength(3);
  });

  test("nearly nine in ten visits from ads leave at once, and the webinar is the first goal", async () => {
    const { bounces, goals } = await outcomes(sessions);
    const [{ segment, visits, count, devices }] = bounces;
    expect(segment).toEqual({ source: "ads" });
    expect(visits).toBeGreaterThan(250);
    expect(count / visits).toBeGreaterThan(0.85);
    const phones = devices.find((rate) => rate.segment.device === "mobile");
    expect(phones.count / phones.visits).toBeGreaterThan(0.9);
    expect(goals[0].goal).toContain("webinar");
    expect(goals.find(({ goal }) => goal.endsWith("/take")).routine).toBe(true);
  });

  test("the digest says that the ads bring most goals, and does not tell them again as phones", async () => {
    const digest = renderDigest(await analyse(sessions, { shownOnly: true })).replace(/\s+/g, " ");
    expect(digest).toMatch(/Ads that bring goals.*? they bring 9 of the 13 visits that reach a goal/);
    expect(digest).not.toMatch(/lose people|Biggest rise/);
  });
});
