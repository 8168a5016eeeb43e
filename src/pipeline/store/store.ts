import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { makeFolder } from "../../io/disk.js";
import { ClicktreesError, fileError } from "../../io/errors.js";
import { writeTo } from "../../io/output.js";
import { DataFolder } from "./data.js";
import { syncFiles, syncFolder } from "./disk.js";
import { removeRunFolders } from "./job-folders.js";
import { Lock } from "./lock.js";
import { openSecret, secretCheck } from "./secret.js";
import { type DataName, dataOf, STORE_FORMAT, STORE_VERSION, type State } from "./state.js";

const CHECKPOINT_MS = 3000;
const DATA_NAME = /^(?:\w{16}\.tmp|\d{4}-\d\d-\d\d\.\w{24}\..+)$/;

/** A store that this run has locked. A change to `state` counts once it is committed, and then all at once. */
export class Store {
  readonly state: State;
  readonly secret: string;
  readonly secretFile: string;
  readonly data: DataFolder;
  readonly lock: Lock;
  private readonly folder: string;
  private committed: string | undefined;
  /** The data files that the committed state names. */
  private synced: Set<DataName>;
  private committedAt = performance.now();

  private constructor(folder: string, secretFile: string, lock: Lock) {
    this.folder = folder;
    this.lock = lock;
    this.secretFile = secretFile;
    this.data = new DataFolder(join(folder, "data"));
    this.committed = readState(folder);
    const stored = this.committed === undefined ? undefined : parseState(this.committed, folder);
    this.secret = openSecret(secretFile, stored?.secretCheck);
    this.state = stored ?? {
      format: STORE_FORMAT,
      version: STORE_VERSION,
      secretCheck: secretCheck(this.secret),
      fixedOptions: {},
      logs: [],
      days: {},
    };
    this.synced = namesIn(this.state);
  }

  static async open(folder: string, secretFile = join(folder, "secret")): Promise<Store> {
    makeFolder(folder, 0o700);
    const lock = await Lock.take(join(folder, "locks"));
    try {
      const store = new Store(folder, secretFile, lock);
      // The state comes first, so that data without one is sure to mean that it was lost.
      if (store.committed === undefined) await store.commit();
      makeFolder(store.data.folder);
      store.sweep(store.state);
      removeRunFolders(folder);
      return store;
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  async commit(): Promise<void> {
    const text = `${JSON.stringify(this.state)}\n`;
    if (text === this.committed) return;
    const names = namesIn(this.state);
    await syncFiles([...names].flatMap((name) => (this.synced.has(name) ? [] : this.data.path(name))));
    syncFolder(this.data.folder);
    await writeTo(join(this.folder, "state.json"), (file) => {
      file.write(text);
      this.lock.check();
    });
    syncFolder(this.folder);
    this.committed = text;
    this.synced = names;
    this.committedAt = performance.now();
    this.sweep(this.state);
  }

  /** Commits now and then, so that a run which is always stopped early still gets on. */
  async checkpoint(): Promise<void> {
    if (performance.now() - this.committedAt > CHECKPOINT_MS) await this.commit();
  }

  /** After a failure, gives back the space of what was not committed. */
  discard(): void {
    try {
      this.sweep(JSON.parse(readState(this.folder) as string));
    } catch {
      // The first failure is the one to report, and the next run sweeps again.
    }
  }

  close(): void {
    this.lock.release();
  }

  private sweep(state: State): void {
    const used = namesIn(state);
    const unused = dataFiles(this.folder).filter((name) => !used.has(name));
    this.lock.check();
    for (const name of unused) rmSync(this.data.path(name), { force: true });
  }
}

function namesIn({ days }: State): Set<DataName> {
  return new Set(Object.values(days).flatMap(dataOf));
}

function dataFiles(folder: string): string[] {
  const data = join(folder, "data");
  return existsSync(data) ? readdirSync(data).filter((name) => DATA_NAME.test(name)) : [];
}

function readState(folder: string): string | undefined {
  const file = join(folder, "state.json");
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw fileError(error, "input", file);
  }
  if (dataFiles(folder).length === 0) return undefined;
  throw damaged(file, "the store has data, but its state is missing");
}

function parseState(text: string, folder: string): State {
  const file = join(folder, "state.json");
  let state: State | null = null;
  try {
    state = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (state?.format === STORE_FORMAT && state.version > STORE_VERSION) {
    const problem = `the store has version ${state.version}, and this clicktrees reads up to version ${STORE_VERSION}`;
    throw new ClicktreesError("input", problem, { file, fix: "Update clicktrees. The store is unchanged." });
  }
  if (state?.format !== STORE_FORMAT || !(state.version >= 1) || !Array.isArray(state.logs) || !state.days)
    throw damaged(file, "this is not the state of a store, or it is damaged");
  // Version 1 differs in its event files and surveys, which are read as they are.
  state.version = STORE_VERSION;
  return state;
}

function damaged(file: string, problem: string): ClicktreesError {
  return new ClicktreesError("input", problem, {
    file,
    fix: "Restore the whole store from a backup, or name a new `store` and a new `output` to read the logs afresh.",
  });
}
