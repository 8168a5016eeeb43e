export const MINUTE = 60_000;

/**
 * A combined-format log. Like Apache, it stamps a line when the request comes and writes it when the
 * answer is done, so slow answers are a little out of order. Only unwritten lines are held.
 */
export class Log {
  #random;
  #byMinute = new Map();
  #stampedSecond;
  #stamp;

  constructor(random) {
    this.#random = random;
  }

  add(requests) {
    for (const request of requests) {
      const slow = this.#random.chance(0.04);
      const written = request.time + (slow ? this.#random.between(500, 4000) : this.#random.between(2, 15));
      const minute = written - (written % MINUTE);
      if (!this.#byMinute.has(minute)) this.#byMinute.set(minute, []);
      this.#byMinute.get(minute).push({ written, request });
    }
  }

  /** Removes the lines written in the minute that starts at `minute`, and gives them with their kinds. */
  take(minute) {
    const entries = this.#byMinute.get(minute) ?? [];
    this.#byMinute.delete(minute);
    entries.sort((a, b) => a.written - b.written);
    return entries.map(({ request }) => ({ kind: request.kind, text: this.#format(request) }));
  }

  #format({ address, time, method, target, status, bytes, referrer, agent }) {
    const second = Math.floor(time / 1000);
    if (second !== this.#stampedSecond) {
      const [, day, month, year, clock] = new Date(time).toUTCString().split(" ");
      this.#stampedSecond = second;
      this.#stamp = `${day}/${month}/${year}:${clock} +0000`;
    }
    return `${address} - - [${this.#stamp}] "${method} ${target} HTTP/2.0" ${status} ${bytes} "${referrer}" "${agent}"\n`;
  }
}
