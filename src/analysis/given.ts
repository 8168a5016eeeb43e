import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";
import { checkComplete } from "../records/check.js";
import { feedOf, type Items } from "../records/items.js";
import type { AnyRecord } from "../records/read.js";
import { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { sessionTree } from "../trees/read/tree-file.js";
import { TrafficTally } from "./traffic.js";

/** About 2 GB, once patterns have their rules. */
const MOST_OF_A_TYPE = 1_000_000;

/** Records sorted by type. Visits become a forest and some sums, so that a large day takes little memory. */
export class Given {
  readonly builder = new ForestBuilder();
  readonly tally = new TrafficTally();
  /** Records of the types that an analysis has no place for. */
  passedOver = 0;
  private readonly records = new Map<string, AnyRecord[]>();
  private finished?: Forest;

  static async from(input: Given | Forest | Items): Promise<Given> {
    const items = await input;
    if (items instanceof Given) return items;
    const given = new Given();
    if (items instanceof Forest) given.finished = items;
    else await feedOf(items)((record) => given.add(record));
    return given;
  }

  add(record: AnyRecord): void {
    const tree = sessionTree(record);
    if (tree !== undefined) {
      this.builder.addText(tree);
      this.tally.add(record as object, this.builder.size - 1);
      return;
    }
    if (!checkComplete(record)) {
      this.passedOver++;
      return;
    }
    const records = this.ofType(record.type);
    this.records.set(record.type, records);
    if (records.push(record) <= MOST_OF_A_TYPE) return;
    throw new ClicktreesError("limit", `there are more than ${counted(MOST_OF_A_TYPE, record.type)}`, {
      fix: "Mine with --closed or a higher --min-support, or give the sessions alone.",
    });
  }

  /** Nothing can be added afterwards. */
  get forest(): Forest {
    this.finished ??= this.builder.finish();
    return this.finished;
  }

  ofType<Item extends AnyRecord>(type: Item["type"]): Item[] {
    return (this.records.get(type) ?? []) as Item[];
  }
}
