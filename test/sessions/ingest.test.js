import { expect, test } from "vitest";
import { HOST, sampleSite } from "../sample-site/index.js";
import { seededRandom } from "../support/random.js";
import { logOf, named, run } from "./support.js";

const site = sampleSite();
const whole = site.logs.map(({ text }) => text).join("");
const facts = (visits) =>
  visits
    .map(({ start, end, views, inferred, tree, device }) =>
      [start, end, views, inferred, device.replace("phone", "mobile"), tree].join(" "),
    )
    .sort();

test.each([1, 2, 3])(
  "the true visits of the sample site are rebuilt with no options (seed %i)",
  async (seed) => {
    const { logs, visits, counts } = sampleSite({ seed, days: 2 });
    const { sessions, summary } = await run(logs.map(({ date, text }) => named(text, date)));
    expect(facts(sessions)).toEqual(facts(visits));
    expect(summary.sites).toEqual([HOST]);
    expect(summary.lines).toBe(counts.view + counts.asset + counts.bot + counts.other);
    expect(summary).toMatchObject({ assets: counts.asset, bots: counts.bot, unreadable: 0, warnings: [] });
  },
);

test("the order of lines and of files changes nothing", async () => {
  const { sessions } = await run(whole);
  const lines = seededRandom(1).shuffled(whole.split(/(?<=\n)/));
  expect((await run(lines.join(""))).sessions).toEqual(sessions);
  const reversed = site.logs.map(({ date, text }) => named(text, date)).reverse();
  expect((await run(reversed)).sessions).toEqual(sessions);
});

test("spilling to temporary files changes nothing", async () => {
  expect(await run(whole, { spillBytes: 4000 })).toEqual(await run(whole));
});

test("sessions come in order of time, with ids that differ and that more lines do not change", async () => {
  const { sessions } = await run(whole);
  expect(sessions.map(({ start }) => start)).toEqual(sessions.map(({ start }) => start).sort());
  expect(new Set(sessions.map(({ id }) => id)).size).toBe(sessions.length);
  const firstDay = await run(site.logs[0].text);
  expect(firstDay.sessions.slice(0, 100)).toEqual(sessions.slice(0, 100));
});

test("nothing in a record depends on the client's address", async () => {
  const from = async (client) => (await run(logOf([{ client }]))).sessions;
  expect(await from("192.0.2.1")).toEqual(await from("203.0.113.77"));
});

test("visits that begin alike still get different ids", async () => {
  const { sessions } = await run(logOf([{ client: "192.0.2.1" }, { client: "192.0.2.2" }]));
  expect(sessions[1].id).toBe(`${sessions[0].id}-2`);
});
