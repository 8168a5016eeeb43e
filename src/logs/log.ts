import { type Input, readText } from "../io/input.js";
import { type Block, readBlocks } from "./blocks.js";
import type { Layout } from "./detect.js";
import type { ReadOptions } from "./format.js";
export interface Log {
  layout: Layout;
  description: string;
  warnings: string[];
  blocks: AsyncIterable<Block>;
}
export async function openLog(input: Input, _options: ReadOptions, _live = false): Promise<Log> {
  return {
    layout: { format: "combined", sequential: false },
    description: "combined",
    warnings: [],
    blocks: readBlocks(readText(input)),
  };
}
