import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { FIREFOX, run } from "../sessions/support.js";
import { scratchFolder } from "../support/cli.js";

const NGINX = ["nginx", "/usr/sbin/nginx"].find((path) => spawnSync(path, ["-v"]).status === 0);
const CUSTOM = `log_format custom '$msec $host $remote_addr:$remote_port "$request" $status '
  '$request_time "$http_user_agent" "$http_referer"';`;
const AS_JSON = `'{"time":"$time_iso8601","remote_addr":"$remote_addr","request":"$request","status":$status,"referer":"$http_referer","ua":"$http_user_agent"}'`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function startNginx(folder, port) {
  const temporaries = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      ${temporaries.join(" ")}
      ${CUSTOM}
      log_format escaped escape=json ${AS_JSON};
      log_format hex ${AS_JSON};
      access_log combined.log; access_log custom.log custom; access_log escaped.log escaped; access_log hex.log hex;
      access_log packed.log combined gzip;
      server {
        listen 127.0.0.1:${port};
        location /old { return 301 /docs; }
        location /gone { return 404; }
        location / { return 200 "ok"; }
      }
    }`,
  );
  const server = spawn(NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], { stdio: "ignore" });
  onTestFinished(() => server.kill());
  return server;
}

test.skipIf(!NGINX)("the logs of a real nginx give the tree that a client walked", async () => {
  const [folder, port] = [scratchFolder(), await freePort()];
  const server = startNginx(folder, port);
  async function open(path, from) {
    const headers = {
      host: "example.com",
      "user-agent": `${FIREFOX} "é\\`,
      ...(from && { referer: `http://example.com${from}` }),
    };
    const [response] = await once(get({ host: "127.0.0.1", port, path, headers, agent: false }), "response");
    await once(response.resume(), "end");
  }
  for (let tries = 0; tries < 200 && (await open("/gone").catch(() => "not up")); tries++) await sleep(50);

  await open("/");
  await open("/site.css", "/");
  await open("/old", "/");
  await open("/docs", "/");
  await open('/docs/caf%C3%A9"s?x=1', "/docs");
  await open("/gone", "/docs");
  await open("/shop/", "/");
  await once(connect(port, "127.0.0.1").end("\x16\x03\x01 not HTTP\r\n\r\n").resume(), "close");
  server.kill("SIGTERM");
  await once(server, "exit");

  for (const name of ["combined", "custom", "escaped", "hex", "packed"]) {
    const { trees, summary } = await run([join(folder, `${name}.log`)], {
      logFormat: name === "custom" ? CUSTOM : undefined,
    });
    expect(trees, name).toEqual(['/ /docs /docs/café"s -1 -1 /shop -1']);
    expect(summary, name).toMatchObject({ lines: 9, pageViews: 4, assets: 1, unreadable: 0, warnings: [] });
  }
});
