import { ClicktreesError } from "../io/errors.js";
import type { SessionRecord } from "../records/session.js";
import { parseTree } from "../records/tree.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { type LineSinks, type RowSinks, rowSinks } from "./csv.js";
import { Cells, type IdentifiedTrees, writeSteps } from "./long-tables.js";
import { campaignRow, requestRows, sessionRow } from "./rows/visits.js";

/** The tables whose rows each follow from one visit alone, so that any stretch of the visits can be written by itself. */
export const VISIT_TABLES = ["sessions", "session_steps", "forms", "errors", "campaigns"] as const;

/** Writes the rows of `VISIT_TABLES`. */
export class VisitTables {
  private readonly to: RowSinks;
  private readonly sinks: LineSinks;
  private readonly forest: ForestBuilder | undefined;
  private readonly ids: string[] = [];
  /** For each node of the forest. NaN where a visit has none. */
  private readonly times: number[] = [];

  constructor(sinks: LineSinks, day: string | undefined, keepsTrees: boolean) {
    this.sinks = sinks;
    this.to = rowSinks(sinks, day);
    if (keepsTrees || sinks.session_steps) this.forest = new ForestBuilder();
  }

  add(session: SessionRecord, id: string): void {
    const { to, forest } = this;
    if (forest) {
      forest.addText(session.tree);
      this.ids.push(id);
    }
    if (session.campaign) to.campaigns?.(campaignRow(session, id));
    if (!to.sessions && !to.session_steps && !session.forms && !session.errors) return;
    const tree = parseTree(session.tree);
    to.sessions?.(sessionRow(session, id, tree));
    if (to.session_steps) this.addTimes(session.times, tree.labels.length);
    if (session.forms && to.forms) for (const row of requestRows(session.forms, id, tree)) to.forms(row);
    if (session.errors && to.errors) for (const row of requestRows(session.errors, id, tree)) to.errors(row);
  }

  /** Gives the trees, if they were kept. */
  finish(): IdentifiedTrees | undefined {
    if (!this.forest) return undefined;
    const trees = { forest: this.forest.finish(), ids: Cells.of(this.ids.splice(0)) };
    if (this.sinks.session_steps) writeSteps(trees, this.times.splice(0), this.sinks.session_steps);
    return trees;
  }

  private addTimes(times: number[] | undefined, nodes: number): void {
    if (times && !(Array.isArray(times) && times.length === nodes && times.every(Number.isFinite)))
      throw new ClicktreesError(
        "input",
        'the "times" of the session are not a number for each node of its tree',
        {
          fix: "Drop that field when you change a tree.",
        },
      );
    for (let node = 0; node < nodes; node++) this.times.push(times ? times[node] : Number.NaN);
  }
}
