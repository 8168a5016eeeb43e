import { createHmac } from "node:crypto";
import { firstAddress } from "../../logs/addresses.js";
import type { Request } from "../../logs/request.js";
import type { SessionOptions } from "../options.js";
import { siteName } from "../urls/pages.js";
import { type Place, placeOf } from "../urls/places.js";

const MOST_REMEMBERED = 100_000;
const HIDDEN_HOST = "0.0.0.0";

/** Makes events fit to be stored: without the secret, trying every address does not find a visitor's. */
export class Pseudonyms {
  private readonly secret: Buffer;
  private readonly ownHosts: string[];
  private readonly known = new Map<number, number>();

  constructor(secret: string, { site = [] }: SessionOptions) {
    this.secret = Buffer.from(secret);
    this.ownHosts = ["127.0.0.1", "[::1]", ...site.map(siteName)];
  }

  /** The first 53 bits of the HMAC-SHA-256 of a plain hash. */
  client(hash: number): number {
    let pseudonym = this.known.get(hash);
    if (pseudonym === undefined) {
      const digest = createHmac("sha256", this.secret).update(String(hash)).digest();
      pseudonym = (digest.readUInt32BE(0) >>> 11) * 2 ** 32 + digest.readUInt32BE(4);
      if (this.known.size === MOST_REMEMBERED) this.known.clear();
      this.known.set(hash, pseudonym);
    }
    return pseudonym;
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
