// Writes a request as each server would. `lacks` lists the fields that the format does not carry.

import { clfTime, combined, common } from "../sessions/support.js";

const iso = (time) => new Date(time).toISOString();
const dash = (text) => text || "-";
const line = ({ method, target }) => `${method} ${target} HTTP/1.1`;
const url = ({ host, target }) => `https://${host}:443${target}`;
const stem = ({ target }) => target.split("?")[0];
const query = ({ target }) => dash(target.split("?")[1]);
const balanced = (r) =>
  `${iso(r.time)} lb ${r.client}:4000 10.0.0.1:80 0.001 0.004 0.000 ${r.status} ${r.status} 90 512 "${r.method} ${url(r)} HTTP/1.1" "${r.agent}" - -`;
const haproxy = (r, captured = "") =>
  `${r.client}:4000 [${clfTime(r.time)}.000] web~ app/s1 0/0/1/4/5 ${r.status} 512 - - ---- 1/1/0/0/0 0/0 ${captured}"${line(r)}"`;
const cell = (text) => `"${String(text).replaceAll('"', '""')}"`;

export function googleEntry(r) {
  return {
    httpRequest: {
      requestMethod: r.method,
      requestUrl: url(r),
      status: r.status,
      userAgent: r.agent,
      remoteIp: r.client,
      referer: r.referrer || undefined,
      serverIp: "10.0.0.1",
    },
    resource: { labels: { url_map_name: "site" } },
    timestamp: iso(r.time),
    receiveTimestamp: iso(r.time + 4000),
  };
}

export const WRITERS = {
  combined: { write: combined },
  common: { write: common, lacks: ["referrer", "agent"] },
  vhost_combined: { write: (r) => `${r.host}:443 ${combined(r)}` },
  traefik: { write: (r) => `${combined(r)} 7 "site@file" "http://10.0.0.1:80" 3ms` },
  w3c: {
    header:
      "#Version: 1.0\n#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) cs(Referer) sc-status time-taken\n",
    write: (r) =>
      `${iso(r.time).slice(0, 19).replace("T", " ")} 10.0.0.1 ${r.method} ${stem(r)} ${query(r)} ${r.client} ${r.agent.replaceAll(" ", "+")} ${dash(r.referrer)} ${r.status} 15`,
  },
  cloudfront: {
    header:
      "#Fields: date time x-edge-location c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs(User-Agent) cs-uri-query x-host-header\n",
    write: (r) =>
      [
        ...iso(r.time).slice(0, 19).split("T"),
        "FRA2",
        r.client,
        r.method,
        "cdn.example.net",
        stem(r),
        r.status,
        dash(r.referrer),
        r.agent,
        query(r),
        r.host,
      ]
        .map((value) => String(value).replace(/[% ]/g, encodeURIComponent))
        .join("\t"),
  },
  alb: {
    write: (r) => `h2 ${balanced(r)} arn "Root=1" "${r.host}" "-" 0 ${iso(r.time)} "forward"`,
    lacks: ["referrer"],
  },
  elb: { write: balanced, lacks: ["referrer"] },
  s3: {
    write: (r) =>
      `79a5 ${r.host} [${clfTime(r.time)} +0000] ${r.client} - 3E57 WEBSITE.GET.OBJECT key "${line(r)}" ${r.status} - 512 512 7 6 "${dash(r.referrer)}" "${r.agent}" - hostid`,
  },
  haproxy: { write: (r) => haproxy(r), lacks: ["referrer", "agent"] },
  "haproxy with captures": { write: (r) => haproxy(r, `{${r.host}|${r.referrer}|${r.agent}} {} `) },
  envoy: {
    write: (r) =>
      `[${iso(r.time)}] "${line(r)}" ${r.status} - 0 512 3 2 "${r.client}" "${r.agent}" "cc21" "${r.host}" "10.0.0.1:80"`,
    lacks: ["referrer"],
  },
  "envoy in Istio": {
    write: (r) =>
      `[${iso(r.time)}] "${line(r)}" ${r.status} - via_upstream - "-" 0 512 3 2 "-" "${r.agent}" "cc21" "${r.host}" "10.0.0.1:80" outbound|80||site 10.0.0.2:5000 10.0.0.2:80 ${r.client}:4000 - default`,
    lacks: ["referrer"],
  },
  caddy: {
    write: (r) =>
      JSON.stringify({
        level: "info",
        ts: r.time / 1000,
        logger: "http.log.access.log0",
        msg: "handled request",
        request: {
          remote_ip: "10.0.0.9",
          client_ip: r.client,
          method: r.method,
          host: r.host,
          uri: r.target,
          headers: { "User-Agent": [r.agent], Referer: r.referrer ? [r.referrer] : undefined },
          tls: { server_name: "other.example" },
        },
        user_id: "",
        duration: 0.002,
        status: r.status,
        resp_headers: { Date: ["Mon, 01 Jan 2001 00:00:00 GMT"] },
      }),
  },
  "traefik as JSON": {
    write: (r) =>
      JSON.stringify({
        ClientAddr: "10.0.0.9:4000",
        ClientHost: r.client,
        DownstreamStatus: r.status,
        OriginStatus: 0,
        RequestHost: r.host,
        RequestMethod: r.method,
        RequestPath: r.target,
        ServiceURL: { Host: "inner:80", Path: "" },
        StartUTC: iso(r.time).replace("Z", "000000Z"),
        request_Referer: r.referrer || undefined,
        "request_User-Agent": r.agent,
        msg: "",
        time: iso(r.time + 9000),
      }),
  },
  cloudflare: {
    write: (r) =>
      JSON.stringify({
        ClientIP: r.client,
        ClientRequestHost: r.host,
        ClientRequestMethod: r.method,
        ClientRequestURI: r.target,
        ClientRequestReferer: r.referrer,
        ClientRequestUserAgent: r.agent,
        EdgeResponseStatus: r.status,
        EdgeStartTimestamp: r.time * 1e6,
      }),
  },
  "google-cloud": { write: (r) => JSON.stringify(googleEntry(r)) },
  "json from nginx": {
    write: (r) =>
      JSON.stringify({
        time_local: `${clfTime(r.time)} +0000`,
        remote_addr: r.client,
        request: line(r),
        status: String(r.status),
        http_referer: r.referrer,
        http_user_agent: r.agent,
      }),
  },
  "json by a field map": {
    options: {
      fields: {
        time: "e.at",
        client: "who",
        method: "e.how",
        page: "e.what",
        status: "rc",
        referrer: "e.via",
        agent: "with",
      },
    },
    write: (r) =>
      JSON.stringify({
        who: r.client,
        rc: r.status,
        with: r.agent,
        url: "/decoy",
        e: { at: r.time, how: r.method, what: r.target, via: r.referrer },
      }),
  },
  csv: {
    header: "Timestamp,IP Address,Method,URL,Status,Referrer,User Agent\n",
    write: (r) =>
      [iso(r.time), r.client, r.method, r.target, r.status, r.referrer, r.agent].map(cell).join(","),
  },
  tsv: {
    header: "host\ttime\tmethod\turl\tresponse\treferer\tuseragent\n",
    write: (r) => [r.client, r.time / 1000, r.method, r.target, r.status, r.referrer, r.agent].join("\t"),
  },
  "--log-format of Apache": {
    options: {
      logFormat: String.raw`LogFormat "%V %{%Y-%m-%d %T}t.%{msec_frac}t %a %>s %m %U%q \"%{User-Agent}i\" %{Referer}i %D" mine`,
    },
    write: (r) =>
      `${r.host} ${iso(r.time).slice(0, -1).replace("T", " ")} ${r.client} ${r.status} ${r.method} ${r.target} "${r.agent}" ${dash(r.referrer)} 81`,
  },
  "--log-format of nginx": {
    options: {
      logFormat: `log_format mine '$time_iso8601|$remote_addr|$status|$upstream_addr '\n '$request_method $scheme://$host$request_uri "$http_referer" $http_user_agent';`,
    },
    write: (r) =>
      `${iso(r.time).slice(0, 19)}+00:00|${r.client}|${r.status}|10.0.0.1:80, 10.0.0.2:80 ${r.method} https://${r.host}${r.target} "${dash(r.referrer)}" ${r.agent}`,
  },
};

export const WRAPPERS = {
  syslog: (text) => `Mar  5 10:00:02 web1 nginx[7]: ${text}`,
  "syslog with ISO times": (text) => `2024-03-05T10:00:02.123456+01:00 web1 nginx: ${text}`,
  "syslog of RFC 5424": (text) => `<190>1 2024-03-05T10:00:02Z web1 nginx 7 - [meta a="b\\]"] ${text}`,
  docker: (text) => JSON.stringify({ log: `${text}\n`, stream: "stdout", time: "2024-03-05T10:00:02.1Z" }),
  "docker compose": (text) => `web-1  | ${text}`,
  kubernetes: (text) => `2024-03-05T10:00:02.123456789Z stdout F ${text}`,
  "kubernetes with a prefix": (text) => `[pod/web-1/nginx] 2024-03-05T10:00:02.123456789Z ${text}`,
  journald: (text) =>
    JSON.stringify({ __REALTIME_TIMESTAMP: "1709632802000000", _HOSTNAME: "web1", MESSAGE: text }),
};

export function writeLog({ header = "", write }, requests, wrap = (text) => text) {
  const text = header + requests.map((request) => `${write(request)}\n`).join("");
  return text.replace(/.+/g, wrap);
}

/** The requests of a plain combined log, for the writers. */
export function requestsIn(log, host) {
  const lines = log.matchAll(/^(\S+) - - \[(.+?):(.+?)\] "(\S+) (\S+) \S+" (\d+) \S+ "(.*)" "(.*)"$/gm);
  return Array.from(lines, ([, client, day, clock, method, target, status, referrer, agent]) => {
    const time = Date.parse(`${day} ${clock}`);
    return {
      client,
      time,
      method,
      target,
      status: Number(status),
      referrer: referrer === "-" ? "" : referrer,
      agent,
      host,
    };
  });
}
