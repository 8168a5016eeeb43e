import { hashText } from "../read/hash.js";

/** The host of a referrer that is a bare path, which can only be on the site itself. */
export const SAME_HOST = ".";
const UNLOGGED_HOST = "/";

/** What a URL's spelling shows, as bits. */
export const Trait = {
  /** Its path is that of a script, such as `index.php`, which may serve many pages. */
  Script: 1,
  /** The server ignores case. */
  Caseless: 2,
  /** Its query names an image file. */
  Image: 4,
  /** It is a script, as the referrer of what a service worker fetches is. */
  Worker: 8,
  /** It is a page because `--page` or a logged header says so. */
  Certain: 16,
  /** It is a referrer that ends with its host. A browser writes a slash there, so a program has set it. */
  Unslashed: 32,
} as const;

export interface PlaceParts {
  /** Of a referrer alone. It is "" for no referrer, and undefined for a format without the field. */
  host: string | undefined;
  /** The path, with the parameters that the options keep. */
  page: string;
  /** See `outlineOf`. Stored events have no values in it. */
  outline: string;
  /** A hash of the whole query, by which a referrer is matched to a request; 0 for none. */
  variant: number;
  /** See `campaignText`. */
  campaign: string;
  traits: number;
}

/** What events keep of a URL. */
export interface Place extends Readonly<PlaceParts> {
  /** All the parts, with spaces between them. Equal places have equal texts. */
  readonly text: string;
  /** A hash of the page and the variant. */
  readonly id: number;
  /** A hash of the page alone, which is quicker to compare. */
  readonly pageId: number;
  /** `kindsOf`, `pathKindOf` and `staffArea` keep their answers here. */
  kinds: UrlKind[] | undefined;
  pathKind: UrlKind | undefined;
  area: string | undefined;
  /** `EventPacker` notes here which run last listed it, and where. */
  run: number;
  index: number;
}

export interface UrlKind {
  /** As in `/image/*?size`. */
  text: string;
  key: number;
}

export function placeOf(parts: Partial<PlaceParts>): Place {
  const { page = "", outline = "", variant = 0, campaign = "", traits = 0 } = parts;
  const host = "host" in parts ? parts.host : "";
  // As slices of the text, the parts do not keep the whole URL in memory.
  return parsePlace(`${host ?? UNLOGGED_HOST} ${page} ${outline} ${variant} ${campaign} ${traits}`);
}

export function parsePlace(text: string): Place {
  // Several times faster than `split`.
  let start = 0;
  const part = (): string => {
    const end = text.indexOf(" ", start);
    const found = text.slice(start, end < 0 ? undefined : end);
    start = end + 1;
    return found;
  };
  const name = part();
  const page = part();
  const outline = part();
  const variant = Number(part());
  const campaign = part();
  const host = name === UNLOGGED_HOST ? undefined : name;
  const pageId = hashText(page) | 0;
  return {
    host,
    page,
    outline,
    variant,
    campaign,
    traits: Number(part()),
    text,
    id: variant === 0 ? pageId : hashText(page, variant) | 0,
    pageId,
    kinds: undefined,
    pathKind: undefined,
    area: undefined,
    run: 0,
    index: 0,
  };
}

/** The URL of an event that needs none, and the referrer of a request that sent none. */
export const NOWHERE = placeOf({});
export const UNLOGGED = placeOf({ host: undefined });

/** A page without the parameters that are part of it. */
export function pathOf({ page }: Place): string {
  const mark = page.indexOf("?");
  return mark < 0 ? page : page.slice(0, mark);
}
