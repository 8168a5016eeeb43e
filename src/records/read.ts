import { ClicktreesError, located, quote } from "../io/errors.js";
import { type Input, inputList } from "../io/input.js";
import { readLines } from "../io/lines.js";

/** A record of any type. Readers pass over the types and fields that they do not use. */
export interface AnyRecord {
  type: string;
}

/** What library functions take: an array of records, or the stream that another function returns. */
export type Stream<Item> = Iterable<Item> | AsyncIterable<Item>;

/** Reads one line of NDJSON. */
export function parseRecord(line: string): AnyRecord {
  const fix = "Give one whole JSON record a line, as clicktrees writes them (jq needs -c).";
  let record: Partial<AnyRecord> | null;
  try {
    // `cat` leaves the byte-order marks of later files at the start of a line.
    record = JSON.parse(line.charCodeAt(0) === 0xfeff ? line.slice(1) : line);
  } catch (cause) {
    throw new ClicktreesError("input", `${quote(line)} is not a JSON record`, { fix, cause });
  }
  if (typeof record?.type !== "string") {
    throw new ClicktreesError("input", `the record ${quote(line)} has no "type"`, {
      fix: Array.isArray(record)
        ? fix
        : "Give records that clicktrees wrote. A log of an unknown form goes through `clicktrees ingest` first.",
    });
  }
  return record as AnyRecord;
}

/** Also JSON that is cut or laid out otherwise, which must not be taken for a tree. */
export const JSON_LIKE = /^\ufeff?\s*(\{(["\s}]|$)|\[(["\s{\]]|$))|":/;

export function refuseJsonFragment(line: string): void {
  if (JSON_LIKE.test(line)) parseRecord(line);
}

/**
 * Reads NDJSON files, compressed or not.
 * @example
 * for await (const record of readRecords("sessions.ndjson")) console.log(record.type);
 */
export async function* readRecords(inputs: Input | readonly Input[]): AsyncGenerator<AnyRecord> {
  for (const input of inputList(inputs)) {
    for await (const { file, firstLine, lines } of readLines(input)) {
      for (const [offset, line] of lines.entries()) {
        if (line.trim() === "") continue;
        try {
          yield parseRecord(line);
        } catch (error) {
          throw located(error, file, firstLine + offset);
        }
      }
    }
  }
}
