import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { combined, crowdOf, FIREFOX, logOf, request, run } from "../sessions/support.js";
import { DAY, Site, storedEvents } from "./support.js";

const allTrees = (site) => Object.values(site.trees()).flat().sort();

test("a run learns the pages and the proxy as ingest does, and stores no other value and no address", async () => {
  const people = crowdOf(30, (person, { open, random }) => {
    open(`/?p=${random.below(4)}&gclid=Click${person}`);
    open(`/?s=divorce${person}`);
    open(`/?p=${random.below(4)}&colour=teal`);
    open("/unsubscribe/jane@example.org");
  });
  const log = people
    .map((each) => `${combined(request({ ...each, client: "172.68.0.4" }))} "${each.client}"\n`)
    .join("");
  const site = new Site().append("a.log", log);
  await site.run();
  const { trees } = await run(log);
  expect(trees[0]).toMatch(/^\/\?p=\d \/ \/\?p=\d \/unsubscribe\/\{email\}/);
  expect(allTrees(site)).toEqual(trees.sort());

  const names = readdirSync(site.path("store/data"));
  let stored = JSON.stringify([site.state(), storedEvents(site)]);
  for (const name of names.filter((each) => each.endsWith(".json")))
    stored += readFileSync(site.path(`store/data/${name}`));
  expect(stored).toContain("/?p=1");
  expect(stored).not.toMatch(/divorce|Click|teal|jane|172\.68|"10\.0\./);
});

test("a small site is judged by as many days as it takes, however the runs are spaced", async () => {
  const browse = (_, { open }) => ["/", "/a"].map((page) => open(page));
  const days = Array.from({ length: 24 }, (_, day) =>
    [
      ...crowdOf(1, browse, { seed: day }),
      { client: `203.0.113.${day}`, agent: `${FIREFOX}.${day}`, at: 900 },
    ].map((each) => ({
      ...each,
      at: each.at + 4 * day * DAY,
    })),
  );
  const site = new Site({ exports: ["csv"] });
  for (const part of [days.slice(0, 2), days.slice(2)]) await site.append("a.log", logOf(part.flat())).run();
  expect(allTrees(site)).toEqual(Array(24).fill("/ /a -1"));
});
