import type { Campaign } from "../../records/session.js";
import type { Parameter } from "./parameter.js";
import { maskSecrets } from "./secrets.js";

/** Advertising click ids and their sources. Facebook's `fbclid` is on unpaid links too. */
const CLICK_IDS = new Map([
  ...["gclid", "gbraid", "wbraid", "dclid", "gad_source"].map((name) => [name, "google"] as const),
  ["msclkid", "bing"],
  ["yclid", "yandex"],
  ["ttclid", "tiktok"],
  ["twclid", "twitter"],
  ["li_fat_id", "linkedin"],
  ["rdt_cid", "reddit"],
]);
const LONGEST_VALUE = 100;

/** Whether a parameter only tells where a click came from. */
export function isTracking(name: string): boolean {
  return (
    CLICK_IDS.has(name) ||
    /^(utm|mtm|pk|mc|hsa|gad)_|clid$|^(_ga|_gl|_hsenc|_hsmi|igshid|srsltid|gclsrc)$/.test(name)
  );
}

/** The source, medium and name that a query gives, joined by `&`, or "" if it gives none. */
export function campaignText(parameters: Parameter[]): string {
  const utm = (name: string): string => {
    const value = parameters.find((each) => each.name === `utm_${name}`)?.value ?? "";
    return maskSecrets(value)
      .slice(0, LONGEST_VALUE)
      .replace(/[\ud800-\udbff]$/, "");
  };
  const paid = parameters.map(({ name }) => CLICK_IDS.get(name)).find((source) => source) ?? "";
  const text = `${utm("source") || paid}&${utm("medium") || (paid && "cpc")}&${utm("campaign")}`;
  return text === "&&" ? "" : text;
}

export function campaignOf(text: string): Campaign {
  const [source, medium, name] = text.split("&").map(unescapeAscii);
  return { ...(source && { source }), ...(medium && { medium }), ...(name && { name }) };
}

function unescapeAscii(value: string): string {
  return value.replace(/%([2-6][\dA-F]|7[\dA-E])/g, (_escape, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}
