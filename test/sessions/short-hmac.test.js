import { createHash, createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { ShortHmac } from "../../src/sessions/read/short-hmac.js";

test.each([32, 64, 65, 200])("with a key of %i bytes, it gives the start of Node's HMAC", (bytes) => {
  const key = createHash("shake256", { outputLength: bytes }).digest();
  const hmac = new ShortHmac(key);
  for (let length = 0; length <= 55; length++) {
    const text = String(7 ** length)
      .padEnd(55, "0123456789")
      .slice(0, length);
    const digest = createHmac("sha256", key).update(text).digest();
    expect(hmac.of(text)).toBe((digest.readUInt32BE(0) >>> 11) * 2 ** 32 + digest.readUInt32BE(4));
  }
});
