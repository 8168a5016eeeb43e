import { once } from "node:events";
import { get } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FIREFOX, run } from "../sessions/support.js";
import { NGINX, startNginx } from "../support/nginx.js";

const CUSTOM = `log_format custom '$msec $host $remote_addr:$remote_port "$request" $status '
  '$request_time "$http_user_agent" "$http_referer"';`;
const AS_JSON = `'{"time":"$time_iso8601","remote_addr":"$remote_addr","request":"$request","status":$status,"referer":"$http_referer","ua":"$http_user_agent"}'`;

const LOGS = `${CUSTOM}
  log_format escaped escape=json ${AS_JSON};
  log_format hex ${AS_JSON};
  access_log combined.log; access_log custom.log custom; access_log escaped.log escaped; access_log hex.log hex;
  access_log packed.log combined gzip;`;
const LOCATIONS = `location /old { return 301 /docs; }
  location /gone { return 404; }
  location / { return 200 "ok"; }`;

test.skipIf(!NGINX)("the logs of a real nginx give the tree that a client walked", async () => {
  const { folder, port, stop } = await startNginx(LOGS, LOCATIONS);
  async function open(path, from) {
    const headers = {
      host: "example.com",
      "user-agent": `${FIREFOX} "é\\`,
      ...(from && { referer: `http://example.com${from}` }),
    };
    const [response] = await once(get({ host: "127.0.0.1", port, path, headers, agent: false }), "response");
    await once(response.resume(), "end");
  }

  await open("/gone");
  await open("/");
  await open("/site.css", "/");
  await open("/old", "/");
  await open("/docs", "/");
  await open('/docs/caf%C3%A9"s?x=1', "/docs");
  await open("/gone", "/docs");
  await open("/shop/", "/");
  await once(connect(port, "127.0.0.1").end("\x16\x03\x01 not HTTP\r\n\r\n").resume(), "close");
  await stop();

  for (const name of ["combined", "custom", "escaped", "hex", "packed"]) {
    const { trees, summary } = await run([join(folder, `${name}.log`)], {
      logFormat: name === "custom" ? CUSTOM : undefined,
    });
    expect(trees, name).toEqual(['/ /docs /docs/café"s -1 -1 /shop -1']);
    expect(summary, name).toMatchObject({ lines: 9, pageViews: 4, assets: 1, unreadable: 0, warnings: [] });
  }
});
