import { execFileSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { sampleSite } from "../sample-site/index.js";
import { clicktrees } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { DAY, filesIn, numbered, oneRun, Site } from "./support.js";

const LOGROTATE = ["logrotate", "/usr/sbin/logrotate"].find((path) => !spawnSync(path, ["--version"]).error);
const FAULT = fileURLToPath(new URL("fault.cjs", import.meta.url));
/** The hosts are left to be inferred, and days are compared, so that nothing may depend on the schedule. */
const SETTINGS = {
  site: undefined,
  timezone: "Asia/Kolkata",
  "compare-days": 2,
  tables: ["sessions", "patterns", "differences"],
};
/** More seeds for a longer search: SCHEDULES=200 npx vitest run test/pipeline/schedules */
const SEEDS = Array.from({ length: Number(process.env.SCHEDULES ?? 3) }, (_, index) => index + 1);

function runWithFault(site, fault) {
  return clicktrees(["run", site.file], {
    env: { ...process.env, NODE_OPTIONS: `--require "${FAULT}"`, FAULT: fault },
  });
}

/** The lines of some days, shared among servers, with twins among them. */
function serverTexts(random, servers) {
  const { logs } = sampleSite({ seed: random.below(1e6), days: 3, visitsPerDay: random.pick([4, 40]) });
  const texts = Array(servers).fill("");
  let [second, server] = ["", 0];
  for (const line of logs.flatMap(({ text }) => text.split(/(?<=\n)/))) {
    // Two servers' lines of one second have no order, so a server changes only between seconds.
    const time = line.slice(line.indexOf("["), line.indexOf("]"));
    if (time !== second && random.chance(0.3)) server = random.below(servers);
    second = time;
    texts[server] += line.repeat(random.chance(0.03) ? 2 : 1);
  }
  return texts;
}

/** A server that writes its text bit by bit, and whose log is rotated in every usual way. */
class Server {
  written = 0;
  rotations = 0;

  constructor(site, name, text) {
    Object.assign(this, { site, name, text });
    site.append(name, "");
  }

  path = (number, ending = "") => this.site.log(`${this.name}${number ? `.${number}` : ""}${ending}`);

  write(bytes) {
    this.site.append(this.name, this.text.slice(this.written, this.written + bytes));
    this.written = Math.min(this.written + bytes, this.text.length);
  }

  endLine() {
    if (this.written > 0) this.write(this.text.indexOf("\n", this.written - 1) + 1 - this.written);
  }

  async rotate(byCopy, midway) {
    this.endLine();
    for (let number = this.rotations++; number >= 1; number--)
      for (const ending of ["", ".gz"])
        if (existsSync(this.path(number, ending)))
          renameSync(this.path(number, ending), this.path(number + 1, ending));
    (byCopy ? copyFileSync : renameSync)(this.path(), this.path(1));
    await midway();
    if (byCopy) truncateSync(this.path());
    else this.write(0);
  }

  async compress(number, midway) {
    if (number > this.rotations || !existsSync(this.path(number))) return;
    const packed = gzipSync(readFileSync(this.path(number)));
    for (const length of [packed.length >> 1, packed.length]) {
      writeFileSync(this.path(number, ".gz"), packed.subarray(0, length));
      await midway();
    }
    rmSync(this.path(number));
  }
}

test.each(SEEDS)(
  "appends, rotations, compressions and kills leave the output of one run (schedule %i)",
  async (seed) => {
    const random = seededRandom(seed);
    const texts = serverTexts(random, random.between(1, 3));
    const site = new Site(SETTINGS);
    const servers = texts.map((text, index) => new Server(site, `web${index}/access.log`, text));
    const maybeRun = () => random.chance(0.3) && site.run();
    for (let step = 0; step < 30; step++) {
      const server = random.pick(servers);
      server.write(random.below(random.pick([400, (server.text.length * servers.length) / 6])));
      const roll = random.below(30);
      if (roll < 8) await server.rotate(random.chance(0.5), maybeRun);
      else if (roll < 14) await server.compress(random.between(1, 2), maybeRun);
      else if (roll < 16) runWithFault(site, `kill:${random.between(1, 40)}`);
      else if (roll < 18) {
        await site.run();
        for (const ending of ["", ".gz"]) rmSync(server.path(server.rotations || 1, ending), { force: true });
      } else await maybeRun();
    }
    for (const server of servers) server.write(server.text.length);
    await site.run();
    expect(site.lines()).toBe(texts.join("").split("\n").length - 1);
    expect(site.outcome()).toEqual(await oneRun(texts, SETTINGS));
    expect(site.warnings.filter((warning) => !warning.startsWith("No file"))).toEqual([]);
  },
);

test.each(["kill", "full"])(
  "after a %s at any point, each file is old or new, and the next run recovers",
  async (fault) => {
    const [first, second] = [numbered(0, 40), numbered(40, 5) + numbered(DAY, 5)];
    const [before, after] = [await oneRun([first]), await oneRun([first + second])];
    const stride = process.env.SCHEDULES ? 1 : { kill: 11, full: 5 }[fault];
    let faults = 0;
    for (let point = 2; ; point += stride, faults++) {
      const site = new Site().append("a.log", first);
      await site.run();
      const { status, stderr } = runWithFault(site.append("a.log", second), `${fault}:${point}`);
      if (status === 0) break;
      if (fault === "full")
        expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*the disk is full[^\n]*\n$/)]);
      for (const [name, content] of Object.entries(filesIn(site.path("reports"))))
        if (!name.startsWith(".")) expect([before[name], after[name]], name).toContain(content);
      await site.run();
      expect(site.outcome()).toEqual(after);
      expect(
        readdirSync(site.path("store"), { recursive: true }).filter((name) => /tmp$|^locks./.test(name)),
      ).toEqual([]);
    }
    expect(faults).toBeGreaterThan(3);
  },
);

test
  .skipIf(!LOGROTATE)
  .each([
    "create\ncompress\ndelaycompress",
    "copytruncate\ncompress",
    "create\ncompress\nolddir old\ncreateolddir",
  ])("logrotate with %j leaves the output of one run", async (directives) => {
  const random = seededRandom(7);
  const [text] = serverTexts(random, 1);
  const site = new Site();
  const server = new Server(site, "access.log", text);
  const config = site.path("logrotate.conf");
  writeFileSync(config, `"${server.path()}" {\nrotate 3\n${directives}\n}\n`, { mode: 0o644 });
  for (let round = 0; round < 8; round++) {
    server.write(Math.ceil(text.length / 16));
    // Every third run is missed, and the oldest logs are deleted.
    if (round % 3 !== 1) await site.run();
    server.write(Math.ceil(text.length / 16));
    server.endLine();
    execFileSync(LOGROTATE, ["--force", "--state", site.path("logrotate.state"), config]);
  }
  await site.run();
  expect(readdirSync(site.log(""), { recursive: true }).filter((name) => /log\.\d/.test(name))).toHaveLength(
    3,
  );
  expect(site.outcome()).toEqual(await oneRun([text]));
});
