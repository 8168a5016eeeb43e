import { isIP } from "node:net";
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

/** The ranges from which the large CDNs call a site's server, as they publish them. Stored events rely on the order. */
const RANGES = {
  Cloudflare:
    "103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 104.16.0.0/13 104.24.0.0/14 108.162.192.0/18 131.0.72.0/22 " +
    "141.101.64.0/18 162.158.0.0/15 172.64.0.0/13 173.245.48.0/20 188.114.96.0/20 190.93.240.0/20 197.234.240.0/22 " +
    "198.41.128.0/17 2400:cb00::/32 2405:8100::/32 2405:b500::/32 2606:4700::/32 2803:f800::/32 2a06:98c0::/29 2c0f:f248::/32",
  Fastly:
    "23.235.32.0/20 43.249.72.0/22 103.244.50.0/24 103.245.222.0/23 103.245.224.0/24 104.156.80.0/20 140.248.64.0/18 " +
    "140.248.128.0/17 146.75.0.0/17 151.101.0.0/16 157.52.64.0/18 167.82.0.0/17 172.111.64.0/18 185.31.16.0/22 " +
    "199.27.72.0/21 199.232.0.0/16 2a04:4e40::/32 2a04:4e42::/32",
  CloudFront:
    "3.172.0.0/18 15.158.0.0/16 18.68.0.0/16 52.46.0.0/18 64.252.64.0/18 64.252.128.0/18 70.132.0.0/18 130.176.0.0/16",
  Akamai: "2.16.0.0/13 23.0.0.0/12 23.32.0.0/11 23.192.0.0/11 95.100.0.0/15 104.64.0.0/10 184.24.0.0/13",
};
export const CDNS = Object.keys(RANGES);

const SUBNETS = Object.values(RANGES).flatMap((list, at) =>
  list.split(" ").map((range) => {
    const [address, bits] = range.split("/");
    return {
      cdn: at + 1,
      isIpv6: address.includes(":"),
      start: first32Bits(address),
      shift: 32 - Number(bits),
    };
  }),
);

export function readClient(client: string): Client {
  const address = firstAddress(client);
  const hash = hashText(address);
  const version = isIP(address);
  if (version === 0) return { hash, network: 0, cdn: 0 };
  const bits = first32Bits(address);
  const subnet = SUBNETS.find(
    ({ isIpv6, start, shift }) => (start ^ bits) >>> shift === 0 && isIpv6 === (version === 6),
  );
  const network = version === 4 ? address.slice(0, address.lastIndexOf(".")) : first64Bits(address).join(":");
  return { hash, network: hashText(network) & (2 ** 30 - 1) || 1, cdn: subnet?.cdn ?? 0 };
}

/** No range is narrower than that. */
function first32Bits(address: string): number {
  if (!address.includes(":")) return address.split(".").reduce((bits, byte) => (bits << 8) | Number(byte), 0);
  const groups = first64Bits(address);
  return (groups[0] << 16) | groups[1];
}

function first64Bits(address: string): number[] {
  const [head, tail = []] = address.split("::").map((half) => (half ? half.split(":") : []));
  const groups = [...head, ...Array(Math.max(8 - head.length - tail.length, 0)).fill("0"), ...tail];
  return groups.slice(0, 4).map((group) => Number.parseInt(group, 16));
}
