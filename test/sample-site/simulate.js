import { seededRandom } from "../support/random.js";
import { BOTS, botRequests } from "./bots.js";
import { Browser } from "./browser.js";
import { Log, MINUTE } from "./log.js";
import { Population } from "./people.js";
import { PLANTED } from "./planted.js";
import { compareThermostats, pickTask } from "./tasks.js";

/** The options that give the logs in sample-logs/. */
export const DEFAULTS = { seed: 1, days: 4, visitsPerDay: 450 };

const FIRST_DAY = Date.parse("2025-03-03T00:00:00Z");
const MINUTES_A_DAY = 1440;
/** Traffic by the hour, in UTC. */
const RHYTHM = [3, 2, 1, 1, 1, 2, 4, 7, 10, 12, 13, 13, 15, 14, 12, 12, 13, 14, 16, 19, 20, 17, 11, 6];
const RHYTHM_TOTAL = 60 * RHYTHM.reduce((sum, weight) => sum + weight);

/**
 * Runs the site, and yields `{ date, lines, visits }` for each minute: the lines written, as
 * `{ kind, text }`, and the true visits that began. Memory does not grow with the length of the run.
 */
export function* simulate(options = {}) {
  const { seed, days, visitsPerDay } = { ...DEFAULTS, ...options };
  const random = seededRandom(seed);
  const population = new Population(random);
  const log = new Log(random);
  const lastMinute = FIRST_DAY + (days * MINUTES_A_DAY - 1) * MINUTE;
  // Whatever the end of the last log would cut short is left out.
  const fits = (requests) => requests.at(-1).time < lastMinute;
  const botScale = Math.max(1, Math.round(visitsPerDay / DEFAULTS.visitsPerDay));

  for (let elapsed = 0; elapsed < days * MINUTES_A_DAY; elapsed++) {
    const minute = FIRST_DAY + elapsed * MINUTE;
    const ofDay = elapsed % MINUTES_A_DAY;
    const date = new Date(minute).toISOString().slice(0, 10);

    const expected = (visitsPerDay * RHYTHM[Math.floor(ofDay / 60)]) / RHYTHM_TOTAL;
    const arrivals = Array.from({ length: Math.floor(expected + random.next()) }, () => ({
      time: minute + random.below(MINUTE),
      task: pickTask(random, date >= PLANTED.change.date),
    })).sort((a, b) => a.time - b.time);
    // So that some visit is sure to run past midnight.
    if (ofDay === MINUTES_A_DAY - 1) arrivals.push({ time: minute + 58_000, task: compareThermostats });

    const visits = [];
    for (const { time, task } of arrivals) {
      const person = population.personAt(time);
      const browser = new Browser(person, time, random);
      task(browser);
      person.lastSeen = browser.time;
      if (!fits(browser.requests)) continue;
      log.add(browser.requests);
      visits.push({ ...browser.truth, device: person.device });
    }

    for (const [i, bot] of BOTS.entries()) {
      if ((ofDay + 211 * (i + 1)) % (MINUTES_A_DAY / bot.rounds) !== 0) continue;
      for (let round = 0; round < botScale; round++) {
        const requests = botRequests(bot, minute + random.below(MINUTE), random);
        if (fits(requests)) log.add(requests);
      }
    }
    yield { date, lines: log.take(minute), visits };
  }
}
