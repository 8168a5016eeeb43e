// Writes requests in line layouts that no server has, drawn at random.

import { clfTime } from "../sessions/support.js";

const iso = (time) => new Date(time).toISOString();
const dash = (text) => text || "-";

const TIMES = [
  (time) => `${clfTime(time)} +0000`,
  (time) => `${iso(time).slice(0, 19)}+00:00`,
  iso,
  (time) => iso(time).slice(0, 19).replace("T", " "),
  (time) => iso(time).slice(0, 19).replaceAll("-", "/").replace("T", " - "),
  (time) => new Date(time).toUTCString(),
  (time) => (time / 1000).toFixed(3),
  (time) => String(time),
];
const REQUESTS = [
  { request: (r) => `${r.method} ${r.target} HTTP/1.1` },
  { method: (r) => r.method, path: (r) => r.target },
  { method: (r) => r.method, url: (r) => `https://${r.host}${r.target}`, protocol: () => "HTTP/2.0" },
];
/** What servers log besides, of which much looks like a field that matters. */
const NOISE = {
  size: (_, line) => String(100 + ((line * 317) % 4000)),
  took: (_, line) => ((line % 97) / 1000).toFixed(3),
  user: () => "-",
  cache: (_, line) => ["HIT", "MISS", "-"][line % 3],
  id: (_, line) => (0x1000_0000_0000 + line * 7919).toString(16),
  upstream: (_, line) => `10.0.0.${1 + (line % 3)}:8080`,
  local: () => "10.0.0.254",
  machine: (_, line) => `web${line % 2}.example.net`,
  port: () => "443",
  tls: () => "TLSv1.3",
  scheme: () => "https",
  file: (r) => `/srv/site${r.target.split("?")[0]}`,
  host: (r) => r.host,
};
const SEPARATORS = [" ", " ", " ", "\t", "|", " | ", ";", ",", " - ", "^"];
const ENCLOSURES = [
  (text) => `"${text}"`,
  (text) => `[${text}]`,
  (text) => `'${text}'`,
  (text) => `<${text}>`,
];
const PREFIXES = [
  "",
  "",
  "",
  "access: ",
  "\x1b[36mweb-1  | \x1b[0m",
  "Mar  5 10:00:02 web1 nginx[7]: ",
  "[edge] ",
];

/** Gives a function that writes a request and its line's number. */
export function randomLayout(random) {
  const time = random.pick(TIMES);
  const fields = Object.entries({
    client: (r) => r.client,
    when: (r) => time(r.time),
    ...random.pick(REQUESTS),
    status: (r) => String(r.status),
    from: (r) => dash(r.referrer),
    browser: (r) => dash(r.agent),
    ...Object.fromEntries(Object.entries(NOISE).filter(() => random.chance(0.3))),
  });
  const separator = random.pick(SEPARATORS);
  const prefix = random.pick(PREFIXES);
  const writers = fields
    .map(([name, write]) => {
      const enclose = random.chance(name === "browser" ? 0.7 : 0.35) ? random.pick(ENCLOSURES) : String;
      const label = random.chance(0.15) ? `${name}=` : "";
      return [random.below(1e6), (r, line) => label + enclose(write(r, line))];
    })
    .sort(([a], [b]) => a - b);
  return (request, line) => prefix + writers.map(([, write]) => write(request, line)).join(separator);
}
