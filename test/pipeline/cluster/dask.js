// A Dask scheduler and its workers, with every port on loopback unless an address is given.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const HAS_DASK = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('distributed'))";
const NO_DASHBOARD = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"];

export const PYTHON = ["python3", "/usr/bin/python3"].find(
  (python) => spawnSync(python, ["-c", HAS_DASK]).status === 0,
);

export class Dask {
  #folder = mkdtempSync(join(tmpdir(), "clicktrees-dask-"));
  #processes = [];

  static async start(workers, host) {
    const dask = new Dask();
    try {
      const [scheduler, [, address]] = await dask.#launch(
        "scheduler",
        ["--port", "0"],
        /Scheduler at:\s+(\S+)/,
        { host },
      );
      Object.assign(dask, { scheduler, address });
      dask.workers = await Promise.all(Array.from({ length: workers }, () => dask.addWorker()));
      return dask;
    } catch (error) {
      await dask.stop();
      throw error;
    }
  }

  /** It has no nanny, so it stays dead when it is killed. `prefix` is a command that runs it. */
  async addWorker({ host, prefix } = {}) {
    const args = [this.address, "--nthreads", "1", "--no-nanny", "--local-directory", this.#folder];
    return (await this.#launch("worker", args, /Registered to/, { host, prefix }))[0];
  }

  async stop() {
    const living = this.#processes.filter((child) => child.exitCode === null && child.signalCode === null);
    await Promise.all(living.map((child) => child.kill("SIGKILL") && once(child, "exit")));
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #launch(role, args, ready, { host = "127.0.0.1", prefix = [] }) {
    const [program, ...start] = [...prefix, PYTHON, "-m", `distributed.cli.dask_${role}`];
    const child = spawn(program, [...start, ...args, "--host", host, ...NO_DASHBOARD], {
      cwd: this.#folder,
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.#processes.push(child);
    let log = "";
    return new Promise((resolve, reject) => {
      child.on("exit", () => reject(new Error(`Dask's ${role} ended:\n${log}`)));
      child.stderr.on("data", (text) => {
        log = `${log}${text}`.slice(-10_000);
        const match = ready.exec(log);
        if (match) resolve([child, match]);
      });
    });
  }
}
