import { firstAddress } from "../../logs/addresses.js";
import type { Request } from "../../logs/request.js";
import type { SessionOptions } from "../options.js";
import { siteName } from "../urls/pages.js";
import { type Place, placeOf } from "../urls/places.js";
import { ShortHmac } from "./short-hmac.js";

/** A visitor's requests come close together, so a small table of the last hashes finds nearly all. */
const REMEMBERED = 1 << 14;
const HIDDEN_HOST = "0.0.0.0";

/** Makes events fit to be stored: without the secret, trying every address does not find a visitor's. */
export class Pseudonyms {
  private readonly hmac: ShortHmac;
  private readonly ownHosts: string[];
  /** Pairs of a hash and its pseudonym. */
  private readonly known = new Float64Array(2 * REMEMBERED).fill(Number.NaN);

  constructor(secret: string, { site = [] }: SessionOptions) {
    this.hmac = new ShortHmac(Buffer.from(secret));
    this.ownHosts = ["127.0.0.1", "[::1]", ...site.map(siteName)];
  }

  /** The first 53 bits of the HMAC-SHA-256 of a plain hash. */
  client(hash: number): number {
    const { known } = this;
    const place = 2 * (hash & (REMEMBERED - 1));
    if (known[place] !== hash) {
      known[place] = hash;
      known[place + 1] = this.hmac.of(String(hash));
    }
    return known[place + 1];
  }

  network(hash: number): number {
    return hash && (this.client(hash) % 2 ** 30 || 1);
  }

  /** A router's or a proxy's own page can be the referrer, and then names the visitor's address. */
  referrer(referrer: Place, host: string, request: Request): Place {
    const name = referrer.host;
    if (!name || !/^[\d[]/.test(name) || name === host || this.ownHosts.includes(name)) return referrer;
    const address = firstAddress(name);
    const isOwn = [request.client, request.forwarded].some((each) => each && firstAddress(each) === address);
    return isOwn ? placeOf({ ...referrer, host: HIDDEN_HOST }) : referrer;
  }
}
