import { existsSync } from "node:fs";
import { writeTo } from "../../io/output.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { makeFolder } from "../store/disk.js";
import { daysOf } from "../store/state.js";

/** Writes what spans the days: the table of pattern support, and the page that lists them. */
export async function writeIndex({ pipeline, store, report }: Context): Promise<void> {
  const { state } = store;
  const { output, tables, timezone } = pipeline;
  makeFolder(output);
  if (state.toRollUp && (tables.tables?.includes("patterns") ?? true)) {
    const { rollUpPatternSupport } = await import("../../export/roll-up.js");
    await rollUpPatternSupport(output, { formats: tables.formats, bom: tables.bom, days: state.toRollUp });
  }
  delete state.toRollUp;

  const days = daysOf(state).map((day) => state.days[day]);
  const figures = days.flatMap((day) => day.figures ?? []);
  const title =
    pipeline.title ?? days.findLast(({ built }) => built?.summary.sites[0])?.built?.summary.sites[0];
  const from = digest(figures, title);
  if (state.indexed === from && existsSync(report.index)) return;
  const { renderIndex } = await import("../../report/days.js");
  await writeTo(report.index, (file) => file.write(renderIndex(figures, { title, timezone })));
  state.indexed = from;
}
