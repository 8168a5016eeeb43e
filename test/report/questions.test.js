// @slow
// An owner's questions, each answered within three clicks of the opening view.
import { describe, expect, test } from "vitest";
import { analyse, ingest, renderReport } from "../../src/index.js";
import { PLANTED } from "../sample-site/index.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { follow, PHONE, sidewaysScroll, useBrowser } from "./chromium.js";
import { CHROMIUM } from "./launch.js";
import { LOGS } from "./support.js";

const view = (name) => `nav[aria-label=Views] >> text="${name}"`;
const pageNamed = (name) => `main a.page[href="#page=${name}"]`;

/** For each question, what to click and what must then be on the page. */
const SITES = [
  {
    name: "the sample site",
    logs: LOGS,
    questions: {
      "Do the ads pay off?": [[], /No visit is marked as coming from an ad/],
      "How many paid, and by what way?": [
        [view("Goals"), ".tabs >> text=/payment/"],
        /122 sent the form.*shipping-costs.*\/cart/,
      ],
      "Which landing pages lose people?": [[view("Pages")], /Landing page Visits Left at once.*▲/],
      "What comes before and after a page?": [
        [pageNamed("/cart")],
        /came from.*\/shop\/thermostats\/pro.*they went.*\/checkout 312/,
      ],
      "Does the blog feed the shop?": [
        [view("Pages"), pageNamed("/blog/*")],
        /What it leads to.*\/shop\/\* \d+/,
      ],
      "Do phones do worse?": [
        ["[data-table=device] >> text=Phone"],
        /Phone All other visits.*Left at once.*Sent the form/,
      ],
      "What is broken?": [[view("Problems")], /\/docs\/install links to \/docs\/old-hub, which answers 404/],
      "What changed, and why?": [[view("Changes")], /New \/ \/sale .*account for/],
      "Which link should be added?": [
        [view("Links to add")],
        new RegExp(`Link ${PLANTED.missingLink.from} to ${PLANTED.missingLink.to}`),
      ],
    },
  },
  {
    name: "courses-2015",
    shared: true,
    period: "3–6 August 2015",
    questions: {
      "Do the ads pay off?": [
        [".finding >> text=Ads that bring goals"],
        /Ads All other visits.*Left at once \d+ · ▲ ?8\d%.*webinar/,
      ],
      "How many signed up, and by what way?": [
        [view("Goals"), ".tabs >> text=/webinar/"],
        /\d sent the form.*introduction-free \d came this way/,
      ],
      "Which landing pages lose people?": [[view("Pages")], /introduction-free \d+ ▲/],
      "What comes before and after a page?": [
        [pageNamed("/my-courses")],
        /came from.*\/ \d+.*they went.*course-page/,
      ],
      "Does the blog feed the courses?": [
        [view("Pages"), pageNamed("/blog/*")],
        /What it leads to.*\/page\/\* \d+/,
      ],
      "Do phones do worse?": [["[data-table=device] >> text=Phone"], /Left at once \d+ · ▲/],
      "What is broken?": [[view("Problems")], /which answers 404/],
      "What changed, and why?": [
        [view("Changes")],
        /5 August 2015, in the hour from 07:00.*from the campaign/,
      ],
    },
  },
  {
    name: "hut-2016",
    shared: true,
    period: "12 December 2015 – 16 October 2016",
    questions: {
      "Do the ads pay off?": [[], /No visit is marked as coming from an ad/],
      "Which landing pages lose people?": [[view("Pages")], /Landing page Visits Left at once \/ [\d,]+/],
      "What comes before and after a page?": [[pageNamed("/")], /The visit began.*they went.*com_content/],
      "Do phones do worse?": [["[data-table=device] >> text=Phone"], /Phone All other visits.*Left at once/],
      "What changed, and why?": [[], /Nothing changed beyond chance between/],
    },
  },
];

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  const open = useBrowser();
  for (const { name, shared, logs, period = "", questions } of SITES) {
    test.skipIf(shared && sharedIsAbsent)(
      `${name} answers an owner's questions, on a desktop and a phone`,
      async () => {
        const html = renderReport(
          await analyse(ingest(logs ?? sharedPath(`data/sites/${name}.log.gz`)), { shownOnly: true }),
        );
        for (const options of [{}, PHONE]) {
          const page = await open(html, options);
          expect(await page.innerText("header")).toContain(period);
          expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(6000);
          for (const [question, [clicks, answer]] of Object.entries(questions)) {
            await follow(page, "overview");
            for (const selector of clicks) await page.locator(selector).first().click();
            const text = async () => (await page.innerText("main")).replace(/\s+/g, " ");
            await expect.poll(text, { message: question, timeout: 5000 }).toMatch(answer);
            expect(await sidewaysScroll(page), question).toBe(0);
          }
        }
      },
    );
  }
});
