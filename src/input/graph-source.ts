import type { ReadGraphsOptions } from "../graphs/formats/graph-file.js";
import type { Input } from "../io/input.js";
import { Collector, type GraphSource } from "../site/source.js";
import { readInto } from "./forest.js";
import type { ReadInputOptions } from "./open.js";

/** For `readGraphSource` and `readExamples`. */
export interface ReadGraphSourceOptions extends ReadGraphsOptions, ReadInputOptions {
  /** @internal Passes over the times of sessions, which is quicker. */
  treesOnly?: boolean;
}

/**
 * Reads files of logs, records, bare CS-LOG trees or graphs, compressed or not, and recognises which each holds.
 * @example
 * const source = await readGraphSource("shapes.lg");
 * console.log(source.kind, await mineGraphs(source, { minSupport: 1 }));
 */
export async function readGraphSource(
  inputs: Input | readonly Input[],
  options: ReadGraphSourceOptions = {},
): Promise<GraphSource> {
  const collector = new Collector();
  await readInto(collector.sessions, inputs, {
    ...options,
    onRecord: (record) => collector.add(record),
    onSession: options.treesOnly ? undefined : collector.times.seeTimes,
  });
  return collector.finish(options.onWarning);
}
