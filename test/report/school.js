import { seededRandom } from "../support/random.js";

const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2025, 2, 3);

/**
 * Four weeks of sessions on a school's site. Ads land on /offer and mostly leave, the blog feeds the courses, phones
 * seldom sign up, /about has a broken link, and in the last week a newsletter brings people to /webinar.
 */
export function schoolVisits(count, { posts = 12, courses = 6 } = {}) {
  const random = seededRandom(11);
  const skewed = (limit) => Math.floor(limit * random.next() ** 3);
  return Array.from({ length: count }, (_, at) => {
    const start = FIRST_DAY + Math.floor(((at + random.next()) * 28 * DAY) / count);
    const visit = {
      type: "session",
      id: `visit-id-${at}`,
      source: random.pick(["search", "search", "direct"]),
    };
    visit.device = random.chance(0.35) ? "mobile" : "desktop";
    const tokens = [];
    const times = [];
    const open = (page, then) => {
      tokens.push(page);
      const node = times.push(times.length === 0 ? 0 : times.at(-1) + random.between(15, 60)) - 1;
      then?.(node);
      tokens.push("-1");
    };
    const signUp = (node) => {
      if (random.chance(visit.device === "mobile" ? 0.1 : 0.7))
        visit.forms ??= [{ node, target: "/signup", status: 302 }];
    };
    const course = () =>
      open(`/course/${skewed(courses)}`, () => random.chance(0.4) && open("/signup", signUp));
    const post = () =>
      open(`/blog/${skewed(posts)}`, () => {
        while (random.chance(0.3)) post();
        if (random.chance(0.3)) course();
      });
    if (start > FIRST_DAY + 21 * DAY && random.chance(0.25)) {
      visit.campaign = { source: "newsletter", medium: "email", name: "march" };
      open("/webinar", course);
    } else if (random.chance(0.2)) {
      visit.campaign = { source: "google", medium: "cpc", name: "spring" };
      open("/offer", () => random.chance(0.05) && course());
    } else if (random.chance(0.5)) post();
    else {
      open("/", () => {
        if (random.chance(0.3))
          open("/about", (node) => {
            if (random.chance(0.5)) visit.errors = [{ node, target: "/team", status: 404 }];
          });
        if (random.chance(0.6)) open("/courses", () => [course(), random.chance(0.4) && course()]);
      });
    }
    const [from, to] = [start, start + 1000 * times.at(-1)].map((time) => new Date(time).toISOString());
    return {
      ...visit,
      start: from,
      end: to,
      views: times.length,
      times,
      tree: tokens.slice(0, -1).join(" "),
    };
  });
}
