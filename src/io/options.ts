import { ClicktreesError, quote } from "./errors.js";

/** Refuses a numeric option that is given and is no whole number of at least `least`. */
export function checkInteger(flag: string, value: number | undefined, least = 1): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return;
  throw new ClicktreesError("usage", `${flag} cannot be ${quote(String(value))}`, {
    fix: `Give a whole number of at least ${least}.`,
  });
}

const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

/** The seconds in a span such as `90s` or `2h`, if it is one. A bare number is in `defaultUnit`. */
export function parseDuration(text: string, defaultUnit: "s" | "m"): number | undefined {
  const [, amount, unit = defaultUnit] = /^(\d*\.?\d+)\s*(ms|s|min|m|h|d)?$/.exec(text) ?? [];
  return Number(amount) > 0 ? Number(amount) * SECONDS_IN[unit] : undefined;
}
