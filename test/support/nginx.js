import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./cli.js";

export const NGINX = ["nginx", "/usr/sbin/nginx"].find((path) => spawnSync(path, ["-v"]).status === 0);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts nginx on loopback for one test. `logs` goes into its `http` block, and `locations` into its one server. */
export async function startNginx(logs, locations) {
  const [folder, port] = [scratchFolder(), await freePort()];
  const temporaries = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
    http { ${temporaries.join(" ")} ${logs} server { listen 127.0.0.1:${port}; ${locations} } }`,
  );
  const server = spawn(NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], { stdio: "ignore" });
  onTestFinished(() => server.kill());
  // It writes this file once it listens.
  for (let tries = 0; tries < 400 && !existsSync(join(folder, "nginx.pid")); tries++) await sleep(50);
  async function stop() {
    server.kill("SIGTERM");
    await once(server, "exit");
  }
  return { folder, port, stop };
}
