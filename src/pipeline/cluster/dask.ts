import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { ClicktreesError, quote } from "../../io/errors.js";
import type { ClusterOptions } from "../options.js";
import type { Scheduler } from "./scheduler.js";
import { VERSION } from "./task-file.js";

const DRIVER = fileURLToPath(new URL("../../../src/pipeline/cluster/dask_driver.py", import.meta.url));
const OWN_CLI = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));
/** A system's Dask belongs to the system's Python, which need not be first on the path. */
const PYTHONS = ["python3", "/usr/bin/python3", "python"];
/** The driver's exit code where it cannot import Dask. */
const NO_DASK = 3;
const DEFAULT_TIMEOUT = 10;

type Fault = "scheduler" | "lost" | "workers" | "package" | "version" | "folder" | "task" | "dask";

interface Message {
  slots?: number;
  done?: number;
  fault?: Fault;
  detail?: string;
  worker?: string;
}

export function checkAddress(address: string): void {
  const port = /^(?:[a-z]+:\/\/)?(?:[\w.-]+|\[[\da-f:.]+\]):(\d+)$/i.exec(address)?.[1];
  if (Number(port) >= 1 && Number(port) < 2 ** 16) return;
  throw new ClicktreesError("usage", `${quote(address)} is no address of a Dask scheduler`, {
    fix: "Give it as tcp://HOST:PORT. The usual port is 8786.",
  });
}

/** Connects, and makes sure that every worker has this version of clicktrees and shares `folder`. */
export async function connectToDask(options: ClusterOptions, folder: string): Promise<Scheduler> {
  const { address, python, workerCommand, timeout = DEFAULT_TIMEOUT } = options;
  const commands = workerCommand
    ? [[workerCommand]]
    : [["clicktrees"], [process.execPath, OWN_CLI], ["node", OWN_CLI]];
  const settings = { address, timeout, version: VERSION, folder, commands };

  for (const program of python ? [python] : PYTHONS) {
    const driver = new Driver(program, (message) => faultError(message, settings));
    const ready = await driver.ask(settings, ({ slots }) => slots !== undefined);
    if (!ready) continue;
    return {
      slots: ready.slots as number,
      async run(tasks, onDone): Promise<void> {
        await driver.ask(tasks, ({ done = 0 }) => {
          onDone(done);
          return done === tasks.length;
        });
      },
      close: () => driver.close(),
    };
  }
  throw new ClicktreesError(
    "usage",
    python ? `${python} is no Python with Dask` : "no Python here has Dask",
    {
      fix: "Install it (python3-distributed on Debian, or `pip install distributed`), or name a Python that has it with --python.",
    },
  );
}

/** The Python process that talks to Dask. */
class Driver {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly ended: Promise<number | null>;
  private readonly explain: (message: Message) => ClicktreesError;
  private hasAnswered = false;
  private log = "";

  constructor(python: string, explain: (message: Message) => ClicktreesError) {
    this.explain = explain;
    this.child = spawn(python, [DRIVER]);
    const { stdin, stdout, stderr } = this.child;
    this.ended = new Promise((resolve) =>
      this.child.on("close", resolve).on("error", () => resolve(NO_DASK)),
    );
    this.lines = createInterface({ input: stdout })[Symbol.asyncIterator]();
    // If the driver has ended, its last words tell more than the broken pipe.
    stdin.on("error", () => {});
    stderr.on("data", (text) => {
      this.log = `${this.log}${text}`.slice(-2000);
    });
  }

  /** Gives the answer that `isLast` accepts, or undefined if this is no Python with Dask. */
  async ask(question: unknown, isLast: (message: Message) => boolean): Promise<Message | undefined> {
    this.child.stdin.write(`${JSON.stringify(question)}\n`);
    for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
      // A site's Dask settings can load code that prints.
      if (!/^\{"(slots|done|fault)": /.test(line.value)) continue;
      this.hasAnswered = true;
      const message: Message = JSON.parse(line.value);
      if (message.fault) throw this.explain(message);
      if (isLast(message)) return message;
    }
    const code = await this.ended;
    // A version manager's stand-in for a Python that is not installed exits as a shell does.
    if (!this.hasAnswered && (code === NO_DASK || code === 127)) return undefined;
    throw this.explain({ fault: "dask", detail: this.log.trim().split("\n").at(-1) || "the driver ended" });
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await this.ended;
  }
}

function faultError(
  { fault = "dask", detail = "", worker }: Message,
  { address, timeout, folder }: { address?: string; timeout: number; folder: string },
): ClicktreesError {
  const cause = detail.replace(/^clicktrees: |\.$/g, "");
  const again = "The next run goes on from what was finished.";
  const texts: Record<Fault, [problem: string, fix: string]> = {
    scheduler: [
      `cannot reach a Dask scheduler at ${address} within ${timeout} s (${cause.replace(/^in <.*>: /, "")})`,
      "Check the address and that the scheduler runs, or leave out --cluster to run here.",
    ],
    lost: [`lost the Dask scheduler at ${address}`, again],
    workers: [
      `the Dask scheduler at ${address} has had no workers for ${cause} s`,
      "Start some, or wait longer for them with --cluster-timeout.",
    ],
    package: [
      `worker ${worker} cannot run clicktrees: ${cause}`,
      `Install Node and clicktrees ${VERSION} there, on the worker's PATH, or name the program with --worker-command.`,
    ],
    version: [
      `worker ${worker} has clicktrees ${quote(cause)}, and this is ${VERSION}`,
      "Install the same version everywhere.",
    ],
    folder: [
      `worker ${worker} does not share the folder ${folder}: ${cause}`,
      "Put the store on a file system that every worker mounts at the same path, and run the workers as the store's owner.",
    ],
    task: [`a task failed again and again: ${cause}`, `Look at the workers' logs and memory. ${again}`],
    dask: [
      `Dask failed${worker ? ` on worker ${worker}` : ""}: ${cause}`,
      "Check that this Python and its Dask have the versions of the cluster's; --python names another.",
    ],
  };
  const [problem, fix] = texts[fault];
  return new ClicktreesError("output", problem, { fix });
}
