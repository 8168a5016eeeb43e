import { ClicktreesError, quote } from "./errors.js";

/** Refuses a numeric option that is given and is no whole number of at least `least`. */
export function checkInteger(flag: string, value: number | undefined, least = 1): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return;
  throw new ClicktreesError("usage", `${flag} cannot be ${quote(String(value))}`, {
    fix: `Give a whole number of at least ${least}.`,
  });
}
