import { isIPv6 } from "node:net";
import { firstAddress } from "../../logs/addresses.js";
import { hashText } from "./hash.js";

/** What events keep of an address. */
export interface Client {
  hash: number;
  /** A hash of its /24 or /64, or 0 if it is no address. */
  network: number;
  /** Its place in `CDNS` counted from 1, or 0. */
  cdn: number;
}

const DOT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LETTER_A = 0x61;

/** The published ranges from which the large CDNs call a site's server, the small ones joined or left out. Stored events rely on the order. */
const RANGES = {
  Cloudflare:
    "103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 104.16.0.0/13 104.24.0.0/14 108.162.192.0/18 131.0.72.0/22 " +
    "141.101.64.0/18 162.158.0.0/15 172.64.0.0/13 173.245.48.0/20 188.114.96.0/20 190.93.240.0/20 197.234.240.0/22 " +
    "198.41.128.0/17 2400:cb00::/32 2405:8100::/32 2405:b500::/32 2606:4700::/32 2803:f800::/32 2a06:98c0::/29 2c0f:f248::/32",
  Fastly:
    "23.235.32.0/20 43.249.72.0/22 103.244.50.0/24 103.245.222.0/23 103.245.224.0/24 104.156.80.0/20 140.248.64.0/18 " +
    "140.248.128.0/17 146.75.0.0/17 151.101.0.0/16 157.52.64.0/18 167.82.0.0/17 167.82.128.0/20 167.82.160.0/20 " +
    "167.82.224.0/20 172.111.64.0/18 185.31.16.0/22 199.27.72.0/21 199.232.0.0/16 2a04:4e40::/32 2a04:4e42::/32",
  CloudFront:
    "3.172.0.0/17 15.158.0.0/16 18.68.0.0/16 24.110.128.0/17 52.46.0.0/18 54.182.128.0/17 54.239.128.0/18 54.239.192.0/19 " +
    "64.252.64.0/18 64.252.128.0/18 70.132.0.0/18 130.176.0.0/16 2600:9000::/32",
  Akamai:
    "2.16.0.0/13 23.0.0.0/12 23.32.0.0/11 23.192.0.0/11 95.100.0.0/15 104.64.0.0/10 184.24.0.0/13 2405:9600::/32 " +
    "2600:1400::/24 2a02:26f0::/32",
};
export const CDNS = Object.keys(RANGES);

const SUBNETS = Object.values(RANGES).flatMap((list, at) =>
  list.split(" ").map((range) => {
    const [address, bits] = range.split("/");
    const isIpv6 = address.includes(":");
    const start = isIpv6 ? first32Bits(first64Bits(address)) : ipv4Bits(address);
    return { cdn: at + 1, isIpv6, start: start as number, shift: 32 - Number(bits) };
  }),
);
/** No range is wider than its first byte. */
const SUBNETS_BY_BYTE = Array.from({ length: 256 }, (_, byte) =>
  SUBNETS.filter(({ start }) => start >>> 24 === byte),
);

export function readClient(client: string): Client {
  const address = ipv4Bits(client) === undefined ? firstAddress(client) : client;
  const hash = hashText(address);
  const bits = ipv4Bits(address);
  if (bits !== undefined) return clientIn(hash, address.slice(0, address.lastIndexOf(".")), bits, false);
  if (!isIPv6(address)) return { hash, network: 0, cdn: 0 };
  const groups = first64Bits(address);
  return clientIn(hash, `${groups[0]}:${groups[1]}:${groups[2]}:${groups[3]}`, first32Bits(groups), true);
}

function clientIn(hash: number, network: string, bits: number, isIpv6: boolean): Client {
  const subnet = SUBNETS_BY_BYTE[bits >>> 24].find(
    (each) => (each.start ^ bits) >>> each.shift === 0 && each.isIpv6 === isIpv6,
  );
  return { hash, network: hashText(network) & (2 ** 30 - 1) || 1, cdn: subnet?.cdn ?? 0 };
}

/** Undefined for what is not four bytes in decimal, without leading zeros. */
function ipv4Bits(address: string): number | undefined {
  let bits = 0;
  let bytes = 0;
  let byte = -1;
  for (let at = 0; at <= address.length; at++) {
    const digit = at < address.length ? address.charCodeAt(at) - ZERO : DOT - ZERO;
    if (digit === DOT - ZERO && byte >= 0 && byte < 256) {
      bits = (bits << 8) | byte;
      bytes++;
      byte = -1;
    } else if (digit < 0 || digit > 9 || byte === 0 || byte > 25) return undefined;
    else byte = Math.max(byte, 0) * 10 + digit;
  }
  return bytes === 4 ? bits : undefined;
}

/** No range is narrower than that. */
function first32Bits(groups: number[]): number {
  return (groups[0] << 16) | groups[1];
}

function first64Bits(address: string): number[] {
  const gap = address.indexOf("::");
  const groups = [0, 0, 0, 0];
  for (let at = 0, group = 0; at < address.length && group < 4; at++) {
    const code = address.charCodeAt(at);
    if (at === gap) group = 8 - colonsIn(address, ++at);
    else if (code === COLON) group++;
    else
      groups[group] = 16 * groups[group] + (code <= ZERO + 9 ? code - ZERO : (code | 0x20) - LETTER_A + 10);
  }
  return groups;
}

function colonsIn(text: string, from: number): number {
  let count = 0;
  for (let at = from; at < text.length; at++) if (text.charCodeAt(at) === COLON) count++;
  return count;
}
