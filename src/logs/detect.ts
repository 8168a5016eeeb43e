import type { LineReader, ReadOptions } from "./format.js";
import { ncsa } from "./formats/ncsa.js";
export interface Layout {
  format: string;
  sequential: boolean;
}
export function openReader(_layout: Layout, options: ReadOptions): LineReader {
  return ncsa.open(options);
}
