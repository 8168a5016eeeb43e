import type { Dimension, Segment } from "../records/outcome.js";
import type { SessionRecord } from "../records/session.js";

/** The fields of a visit that say who made it. */
export type Visitor = Pick<SessionRecord, "source" | "referrer" | "device" | "campaign">;

/** The values of `utm_medium` that are in common use for paid clicks. */
const PAID = /^(?:cp[cmva]|ppc|paid.*|.*[-_ ]paid|ads?|adwords|display|banner|retargeting)$/i;
const MAIL = /^(?:e[-_ ]?mail|newsletter)$/i;

/** How a visit began. Its campaign knows better than its referrer, which ads and mail programs often leave out. */
export function sourceOf({ source, campaign }: Visitor): string | undefined {
  const medium = campaign?.medium;
  if (medium !== undefined && PAID.test(medium)) return "ads";
  if (medium !== undefined && MAIL.test(medium)) return "email";
  return source === "unknown" ? undefined : source;
}

/** A campaign's name or, if it has none, its source and medium, as in `google/cpc`. */
export function campaignOf({ campaign }: Visitor): string | undefined {
  if (!campaign) return undefined;
  return campaign.name ?? ([campaign.source, campaign.medium].filter(Boolean).join("/") || undefined);
}

/** The value that a visit has in each dimension but `landing`, which is in its tree. */
export function segmentOf(visitor: Visitor): Segment {
  return {
    source: sourceOf(visitor),
    campaign: campaignOf(visitor),
    device: visitor.device === "unknown" ? undefined : visitor.device,
    referrer: visitor.referrer,
  };
}

const SOURCES = new Map([
  ["ads", "from ads"],
  ["email", "from e-mail"],
  ["search", "from search engines"],
  ["social", "from social sites"],
  ["link", "from links on other sites"],
  ["direct", "with no referrer"],
  ["internal", "that resume an earlier one"],
]);
const DEVICES = new Map([
  ["mobile", "on phones"],
  ["tablet", "on tablets"],
  ["desktop", "on desktops"],
]);

const PHRASES: Record<Dimension, (value: string) => string> = {
  source: (source) => SOURCES.get(source) ?? `from ${source}`,
  campaign: (campaign) => `from the campaign ${campaign}`,
  referrer: (referrer) => `from ${referrer}`,
  device: (device) => DEVICES.get(device) ?? `on ${device}`,
  landing: (page) => `that land on ${page}`,
};

/** A segment in words that can follow "visits", as in "from ads on phones". */
export function describeSegment(segment: Segment): string {
  return (Object.keys(PHRASES) as Dimension[])
    .flatMap((dimension) => (segment[dimension] === undefined ? [] : PHRASES[dimension](segment[dimension])))
    .join(" ");
}
