import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launch } from "../report/launch.js";
import { NGINX, startNginx } from "../support/nginx.js";
import { CHROME, run } from "./support.js";

const LOGS = `log_format headers escape=json '{"time":"$msec","remote_addr":"$remote_addr","request":"$request","status":$status,'
  '"referer":"$http_referer","user_agent":"$http_user_agent","sec_purpose":"$http_sec_purpose","sec_fetch_dest":"$http_sec_fetch_dest"}';
  access_log combined.log; access_log headers.log headers; default_type text/html;`;

const PAGES = {
  "/": `<link rel="prefetch" href="/pricing"><link rel="prefetch" href="/jobs">
    <a href="/docs">docs</a> <a href="/pricing">pricing</a> <a href="/contact">contact</a>
    <script>fetch("/notices/count")</script>`,
  "/docs": `<iframe src="/player"></iframe> <a href="/docs/install">install</a>`,
  "/player": "",
  "/docs/install": "",
  "/pricing": "",
  "/jobs": "",
  "/contact": `<form method="post" action="/send"><button>send</button></form>`,
  "/thanks": "",
};
const LOCATIONS = [
  ...Object.entries(PAGES).map(
    ([path, body], index) =>
      `location = ${path} { expires 5m; return 200 '<!doctype html><link rel="stylesheet" href="/site.css"><img src="/${index}.png">${body}'; }`,
  ),
  "location = /send { return 303 /thanks; }",
  "location / { default_type text/css; expires 5m; return 200 ''; }",
].join("\n");

/** A person reads for longer than a page takes to load. */
const READING = 4000;

test.skipIf(!CHROMIUM || !NGINX)("Chromium behind nginx leaves the tree that was clicked", async () => {
  const { folder, port, stop } = await startNginx(LOGS, LOCATIONS);
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await (await browser.newContext({ userAgent: CHROME })).newPage();
  await page.goto(`http://127.0.0.1:${port}/`);
  for (const step of ["docs", "install", "back", "back", "pricing", "back", "contact", "send"]) {
    if (step === "back") await page.goBack();
    else {
      await sleep(READING);
      await Promise.all([page.waitForEvent("load"), page.getByText(step).click()]);
    }
  }
  await browser.close();
  await stop();

  const combined = readFileSync(join(folder, "combined.log"), "utf8");
  // The click on /pricing was served from the prefetch.
  for (const target of ["/pricing", "/jobs", "/player"])
    expect(combined.split(`"GET ${target} `), combined).toHaveLength(2);
  for (const name of ["combined", "headers"]) {
    const { sessions } = await run([join(folder, `${name}.log`)]);
    expect(sessions, `${name}\n${combined}`).toMatchObject([
      {
        tree: "/ /docs /docs/install -1 -1 /pricing -1 /contact /thanks -1 -1",
        inferred: 0,
        forms: [{ node: 4, target: "/send", status: 303 }],
      },
    ]);
  }
});
