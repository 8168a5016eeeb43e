import { BlockList, isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CDNS, readClient } from "../../src/sessions/read/clients.js";

test("a client has a network just if Node takes it for an address", () => {
  const part = fc.constantFrom("0", "00", "01", "7", "25", "255", "256", "1000", "", "a");
  const nearly = fc.array(part, { minLength: 3, maxLength: 5 }).map((parts) => parts.join("."));
  fc.assert(
    fc.property(fc.oneof(nearly, fc.ipV4(), fc.ipV6()), (text) => {
      expect(readClient(text).network !== 0).toBe(isIP(text) !== 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("two IPv6 addresses share a network just if they share 64 bits, however they are spelt", () => {
  const address = fc
    .tuple(fc.array(fc.constantFrom("0", "0", "a1"), { minLength: 7, maxLength: 7 }), fc.boolean())
    .map(([groups, isShort]) => {
      const whole = [...groups, "1"].join(":");
      return isShort ? new URL(`http://[${whole}]`).hostname.slice(1, -1) : whole;
    });
  fc.assert(
    fc.property(address, address, (a, b) => {
      const network = new BlockList();
      network.addSubnet(a, 64, "ipv6");
      expect(readClient(a).network === readClient(b).network).toBe(network.check(b, "ipv6"));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["172.71.255.255", "Cloudflare"],
  ["172.72.0.0", undefined],
  ["2a06:98c7::1", "Cloudflare"],
  ["167.82.161.4:443", "Fastly"],
  ["2600:9000:5200::7", "CloudFront"],
  ["38.6.71.0", undefined],
])("%s belongs to %s", (address, name) => {
  expect(CDNS[readClient(address).cdn - 1]).toBe(name);
});
