const WEBKIT = "AppleWebKit/537.36 (KHTML, like Gecko)";
const SAFARI = "AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.3";

export const AGENTS = {
  desktop: [
    `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Chrome/133.0.0.0 Safari/537.36`,
    `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${SAFARI} Safari/605.1.15`,
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:135.0) Gecko/20100101 Firefox/135.0",
    "Mozilla/5.0 (X11; Linux x86_64; rv:135.0) Gecko/20100101 Firefox/135.0",
  ],
  phone: [
    `Mozilla/5.0 (iPhone; CPU iPhone OS 18_3 like Mac OS X) ${SAFARI} Mobile/15E148 Safari/604.1`,
    `Mozilla/5.0 (Linux; Android 10; K) ${WEBKIT} Chrome/133.0.0.0 Mobile Safari/537.36`,
    "Mozilla/5.0 (Android 14; Mobile; rv:135.0) Gecko/135.0 Firefox/135.0",
  ],
};

/** The documentation ranges of RFC 5737. Hosts from 240 up are left to bots. */
const NETWORKS = ["192.0.2", "198.51.100", "203.0.113"];
const REMEMBERED = 1000;
const LEAST_ABSENCE = 2 * 3600_000;

/** Hands out people. No two share both address and user agent, since a log would take them for one. */
export class Population {
  #random;
  #taken = new Set();
  #ipv6Count = 0;
  #remembered = [];

  constructor(random) {
    this.#random = random;
  }

  /** Somebody free to start a visit. The caller sets `lastSeen` when it ends. */
  personAt(time) {
    const random = this.#random;
    const known = random.chance(0.2) && random.pick(this.#remembered);
    if (known && time - known.lastSeen > LEAST_ABSENCE) return Object.assign(known, { returning: true });
    const device = random.chance(0.45) ? "phone" : "desktop";
    const agent = random.pick(AGENTS[device]);
    const person = { device, agent, address: this.#addressFor(agent), returning: false, lastSeen: time };
    const count = this.#remembered.length;
    this.#remembered[count < REMEMBERED ? count : random.below(REMEMBERED)] = person;
    return person;
  }

  #addressFor(agent) {
    const address = `${this.#random.pick(NETWORKS)}.${this.#random.between(1, 239)}`;
    const key = `${address} ${agent}`;
    if (!this.#taken.has(key)) {
      this.#taken.add(key);
      return address;
    }
    const serial = this.#ipv6Count++;
    const groups = [1 + Math.floor(serial / 0xffff), 1 + (serial % 0xffff)];
    return `2001:db8:${groups.map((group) => group.toString(16)).join(":")}::1`;
  }
}
