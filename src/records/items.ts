// Whatever one library function gives, the next can take. This turns all of it into one stream of records.

import { ClicktreesError, located, quote } from "../io/errors.js";
import { checkRecord } from "./check.js";
import type { LabelledGraph } from "./graph.js";
import type { AnyRecord, Stream } from "./read.js";
import { checkTree, formatTree, type Tree } from "./tree.js";

/** A record; or a visit, as a CS-LOG string or a parsed tree; or a bare graph. */
export type Item = string | Tree | AnyRecord | LabelledGraph;

const LISTS = [
  "patterns",
  "pages",
  "steps",
  "subgraphs",
  "rules",
  "links",
  "shortcuts",
  "suggestions",
  "differences",
] as const;

/** A result that holds its records in lists, as a site graph, suggestions and an analysis do. */
export type RecordLists = { readonly [List in (typeof LISTS)[number]]?: readonly AnyRecord[] };

/** What library functions take: a list or a stream of items, or the result of another function, awaited or not. */
export type Items = Stream<Item> | RecordLists | PromiseLike<Stream<Item> | RecordLists>;

/** Hands each checked record to `add`, and says where it stood if that throws. */
export type Feed = (add: (record: AnyRecord) => void) => Promise<void>;

/** `name` stands for the file in an error, and the item's position for the line. */
export function feedOf(items: Items | Feed, name = "records"): Feed {
  if (typeof items === "function") return items;
  return async (add) => {
    const stream = streamOf(await items);
    let position = 0;
    for await (const item of stream) {
      position++;
      try {
        add(toRecord(item));
      } catch (error) {
        throw await locatedIn(stream, error, name, position);
      }
    }
  };
}

export function streamOf<Each extends Item>(items: Stream<Each> | RecordLists): Stream<Each> {
  if (typeof items === "string")
    throw new TypeError("Expected a list. To read a file, use ingest, readForest or readRecords.");
  if (typeof items === "object" && items !== null) {
    if (Symbol.iterator in items || Symbol.asyncIterator in items) return items as Stream<Each>;
    const lists = LISTS.map((list) => items[list]).filter(Array.isArray);
    if (lists.length > 0) return lists.flat().filter((each) => each?.type !== undefined);
  }
  throw new TypeError("Expected a list of trees or records, or what another function gave.");
}

/** A reader of files, told of the error, throws it again with the file and the line. */
export async function locatedIn(
  stream: object,
  error: unknown,
  name: string,
  position: number,
): Promise<unknown> {
  try {
    if (Symbol.asyncIterator in stream) await (stream as Partial<AsyncGenerator>).throw?.(error);
  } catch (again) {
    return located(again, name, position);
  }
  return located(error, name, position);
}

export function toRecord(item: Item): AnyRecord {
  if (typeof item === "string") return { type: "session", tree: item } as AnyRecord;
  const fields = (typeof item === "object" && item) || {};
  if ("type" in fields && typeof fields.type === "string") {
    if (fields.type !== "session") checkRecord(item as AnyRecord);
    return item as AnyRecord;
  }
  if ("labels" in fields) return toRecord(formatTree(checkTree(item as Tree)));
  if ("vertices" in fields) return toRecord({ ...fields, type: "graph" });
  throw new ClicktreesError(
    "input",
    `${quote(String(JSON.stringify(item)))} is neither a tree nor a record`,
    {
      fix: 'Give a CS-LOG string, what parseTree gives, or a record with its "type".',
    },
  );
}
