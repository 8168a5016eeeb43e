// libzstd's streaming calls, from the WebAssembly of zstddec. That package's own loop ignores errors.

import { ZSTDDecoder } from "zstddec/stream";

interface Libzstd {
  memory: { buffer: ArrayBuffer };
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

export interface FrameDecoder {
  decode(block: Buffer): Generator<Buffer>;
  close(): void;
}

/** Holds the largest block with its header. */
const BUFFER_BYTES = (128 << 10) + 16;
const DEFAULT_WINDOW_LIMIT = 2 ** 27 + 1;
/** The size of `ZSTD_inBuffer` and `ZSTD_outBuffer`: a pointer, a size and a position. */
const CURSOR_BYTES = 12;

let loading: Promise<Libzstd> | undefined;

function load(): Promise<Libzstd> {
  return new Promise((resolve, reject) => {
    const decoder = new ZSTDDecoder();
    const start = decoder._init;
    decoder._init = (result): void => {
      start(result);
      resolve(result.instance.exports as unknown as Libzstd);
    };
    decoder.init().catch(reject);
  });
}

export async function openDecoder(windowLimit: number): Promise<FrameDecoder> {
  loading ??= load();
  const zstd = await loading;
  const context = zstd.ZSTD_createDCtx();
  const cursors = zstd.malloc(2 * (CURSOR_BYTES + BUFFER_BYTES));
  const input = cursors + 2 * CURSOR_BYTES;
  const output = input + BUFFER_BYTES;
  // Views die when the memory grows.
  const words = (at: number): Uint32Array => new Uint32Array(zstd.memory.buffer, at);
  // The build leaves out `ZSTD_DCtx_setParameter`, so the limit is found in the context by its default value.
  words(context)[words(context).indexOf(DEFAULT_WINDOW_LIMIT)] = windowLimit + 1;

  return {
    *decode(block): Generator<Buffer> {
      if (block.length > BUFFER_BYTES) throw new Error("a block is too large");
      new Uint8Array(zstd.memory.buffer).set(block, input);
      words(cursors).set([input, block.length, 0]);
      for (let more = true; more; ) {
        words(cursors).set([output, BUFFER_BYTES, 0], 3);
        const code = zstd.ZSTD_decompressStream(context, cursors + CURSOR_BYTES, cursors);
        if (code < 0) throw new Error(`libzstd reports error ${-code}`);
        const [, , used, , , written] = words(cursors);
        more = used < block.length || written === BUFFER_BYTES;
        if (written > 0) yield Buffer.from(new Uint8Array(zstd.memory.buffer, output, written));
      }
    },
    close(): void {
      zstd.free(cursors);
      zstd.ZSTD_freeDCtx(context);
    },
  };
}
