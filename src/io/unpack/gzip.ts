// One member of a gzip file (RFC 1952). Node's gunzip stops in silence at zeros between members,
// and drops good output when text follows one.

import type { ByteReader } from "./byte-reader.js";
import { checked, inflate } from "./zlib.js";

const Has = { HeaderChecksum: 2, Extra: 4, Name: 8, Comment: 16 };

export async function* decodeMember(reader: ByteReader): AsyncGenerator<Buffer> {
  const flags = (await reader.read(10))[3];
  if (flags & Has.Extra) await reader.read((await reader.read(2)).readUInt16LE());
  for (const text of [Has.Name, Has.Comment]) if (flags & text) while ((await reader.read(1))[0] !== 0);
  if (flags & Has.HeaderChecksum) await reader.read(2);
  yield* checked(inflate(reader), async () => (await reader.read(8)).readUInt32LE());
}
