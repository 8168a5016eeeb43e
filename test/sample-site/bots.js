import { AGENTS } from "./people.js";
import { PAGES, SALE, sizeOf } from "./site.js";

/** Has a browser's user agent. It gives itself away by loading no asset and sending no referrer. */
export const DISGUISED_CRAWLER = { address: "198.51.100.250", agent: AGENTS.desktop[0] };

const LASTING_PAGES = PAGES.filter((page) => page !== SALE);
const crawl = (random) => ["/robots.txt", ...random.shuffled(LASTING_PAGES).slice(0, random.between(5, 20))];

/** `rounds` is how often a bot comes in a day, and `pause` the seconds between its requests. */
export const BOTS = [
  {
    address: "192.0.2.241",
    agent: "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)",
    rounds: 6,
    pause: 40,
    targets: crawl,
  },
  {
    address: "192.0.2.242",
    agent: "Mozilla/5.0 (compatible; bingbot/2.0; +http://www.bing.com/bingbot.htm)",
    rounds: 3,
    pause: 25,
    targets: crawl,
  },
  {
    address: "203.0.113.243",
    agent: "Mozilla/5.0+(compatible; UptimeRobot/2.0; http://www.uptimerobot.com/)",
    rounds: 48,
    pause: 0,
    targets: () => ["/"],
  },
  {
    address: "203.0.113.244",
    agent: "Feedly/1.0 (+http://www.feedly.com/fetcher.html)",
    rounds: 12,
    pause: 0,
    targets: () => ["/blog/feed.xml"],
  },
  {
    address: "198.51.100.245",
    agent: "python-requests/2.32.3",
    rounds: 2,
    pause: 1,
    status: 404,
    targets: () => ["/wp-login.php", "/xmlrpc.php", "/admin"],
  },
  { ...DISGUISED_CRAWLER, rounds: 1, pause: 2, targets: () => LASTING_PAGES },
];

/** The requests of one round. */
export function botRequests({ address, agent, pause, status = 200, targets }, start, random) {
  return targets(random).map((target, i) => ({
    kind: "bot",
    time: start + i * pause * 1000 + random.below(300),
    address,
    agent,
    method: "GET",
    target,
    status,
    bytes: status === 200 ? sizeOf(target) : 1840,
    referrer: "-",
  }));
}
