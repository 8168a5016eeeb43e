// The program of a thread in a `ThreadPool`.

import { parentPort } from "node:worker_threads";
import { doTask } from "./do-task.js";
import type { Task } from "./task.js";

parentPort?.on("message", async (task: Task) => parentPort?.postMessage(await doTask(task)));
