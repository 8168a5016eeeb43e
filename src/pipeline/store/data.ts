// The files in a store's `data/`. None is ever changed, and none counts until `state.json` names it,
// so any number of processes can add them, and the same one twice.

import { createHash, randomBytes } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { changing } from "../../io/disk.js";
import { ClicktreesError, fileError } from "../../io/errors.js";
import type { Day } from "../../logs/calendar.js";
import type { SurveyCounts } from "../../sessions/learn/survey.js";
import { EventWriter } from "../../sessions/read/event-file.js";
import type { Cursor, Event } from "../../sessions/read/events.js";
import { syncFile } from "./disk.js";
import { packSessions } from "./session-file.js";
import type { DataName } from "./state.js";

const NAME_DIGITS = 24;
const MEMBER_CHARACTERS = 1 << 20;

/** Takes items in order. `finish` gives no name if there were none. */
export interface DataWriter<Item> {
  add(item: Item): void;
  finish(): DataName | undefined;
}

export class DataFolder {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  path(name: DataName): string {
    return join(this.folder, name);
  }

  eventWriter(day: Day, kind: "events" | "carry"): DataWriter<Event> {
    const file = this.newFile(day, kind);
    let writer: EventWriter | undefined;
    return {
      add(event): void {
        writer ??= new EventWriter(file.add);
        writer.add(event);
      },
      finish(): DataName | undefined {
        writer?.finish();
        return file.finish();
      },
    };
  }

  /** Takes records as JSON. */
  sessionWriter(day: Day, kind: "sessions" | "later"): DataWriter<string> {
    const file = this.newFile(day, `${kind}.gz`);
    let [text, lines] = ["", 0];
    function endMember(): void {
      if (text) file.add(packSessions(text, lines));
      [text, lines] = ["", 0];
    }
    return {
      add(session): void {
        text += `${session}\n`;
        lines++;
        if (text.length > MEMBER_CHARACTERS) endMember();
      },
      finish(): DataName | undefined {
        endMember();
        return file.finish();
      },
    };
  }

  writeSurvey(day: Day, counts: SurveyCounts): DataName | undefined {
    const file = this.newFile(day, "survey.json");
    file.add(Buffer.from(JSON.stringify(counts)));
    return file.finish();
  }

  survey(name: DataName): SurveyCounts {
    const file = this.path(name);
    try {
      return JSON.parse(readFileSync(file, "utf8"));
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw fileError(cause, "input", file);
      throw new ClicktreesError("input", "the file is damaged", { file, fix: "Run with --redo.", cause });
    }
  }

  /** Whether a file still has the content that it is named by. */
  isIntact(name: DataName): boolean {
    try {
      const hash = createHash("sha256")
        .update(readFileSync(this.path(name)))
        .digest("hex");
      return name.includes(`.${hash.slice(0, NAME_DIGITS)}.`);
    } catch (error) {
      throw fileError(error, "input", this.path(name));
    }
  }

  /** It is open only while it is written to, so a year of days can be written at once. */
  newFile(day: Day, ending: string): DataWriter<Uint8Array> {
    const temporary = this.path(`${randomBytes(8).toString("hex")}.tmp`);
    const hash = createHash("sha256");
    let isEmpty = true;
    return {
      add: (bytes) => {
        isEmpty = false;
        hash.update(bytes);
        changing(this.folder, () => appendFileSync(temporary, bytes, { mode: 0o600 }));
      },
      finish: () => {
        if (isEmpty) return undefined;
        const name = `${day}.${hash.digest("hex").slice(0, NAME_DIGITS)}.${ending}`;
        // A commit syncs the files that are new to the state, and this may replace one that is not.
        if (existsSync(this.path(name))) syncFile(temporary);
        changing(this.folder, () => renameSync(temporary, this.path(name)));
        return name;
      },
    };
  }
}

export function writeAll<Item>(items: Cursor<Item>, writer: DataWriter<Item>): DataName | undefined {
  for (let item = items(); item !== undefined; item = items()) writer.add(item);
  return writer.finish();
}

/** A short name for some plain data, to tell later whether it has changed. */
export function digest(...values: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(values)).digest("hex").slice(0, NAME_DIGITS);
}
