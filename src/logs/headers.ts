import type { Block } from "./blocks.js";
import type { HeaderTracker } from "./format.js";

const LINE_FEED = 0x0a;

/**
 * Gives each block the header lines that are in force in it, so that any thread can read it. A line that changes
 * them starts a new block. `state.headers` are those in force at the start, and later at the end.
 */
export async function* withHeaders(
  blocks: AsyncIterable<Block>,
  tracker: HeaderTracker,
  state: { headers: string[] },
): AsyncGenerator<Block> {
  for await (const block of blocks) {
    const { bytes, offset } = block;
    let from = 0;
    const upTo = (to: number): Block => ({
      ...block,
      bytes: bytes.subarray(from, to),
      offset: offset + from,
      headers: state.headers,
    });
    let candidates = block.problem ? [] : tracker.candidates(bytes, state.headers);
    for (let index = 0; index < candidates.length; index++) {
      const start = candidates[index];
      const end = bytes.indexOf(LINE_FEED, start);
      const headers = tracker.after(bytes.toString("latin1", start, end), state.headers);
      if (!headers || headers.join("\n") === state.headers.join("\n")) continue;
      if (start > from) yield upTo(start);
      from = start;
      // With a header, fewer lines are in doubt.
      if (state.headers.length === 0) {
        candidates = tracker.candidates(bytes, headers).filter((later) => later > start);
        index = -1;
      }
      state.headers = headers;
    }
    yield upTo(bytes.length);
  }
}
