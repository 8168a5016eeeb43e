import { ClicktreesError, quote } from "../io/errors.js";

/** A count (`120`), or a share of the total (`"0.2%"`, `0.002`). */
export type Support = number | string;

/** A decimal held exactly, since 0.07 × 100 is not 7 in floating point. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?\s*(%)?$/i;

/** Reads `0.6`, `60%` or `6e-1` exactly. Anything else gives undefined. */
export function parseFraction(value: number | string): Fraction | undefined {
  const match = DECIMAL.exec(String(value).trim());
  if (!match) return undefined;
  const [, whole, decimals = "", exponent = "0", percent] = match;
  const shift = Number(exponent) - decimals.length - (percent ? 2 : 0);
  return {
    numerator: BigInt(whole + decimals) * 10n ** BigInt(Math.max(shift, 0)),
    denominator: 10n ** BigInt(Math.max(-shift, 0)),
  };
}

/** The least whole number that is at least `share` of `total`. */
function ceilShare({ numerator, denominator }: Fraction, total: number): number {
  return Number((numerator * BigInt(total) + denominator - 1n) / denominator);
}

/** The least support that is frequent among `total` trees or graphs. A share rounds up. */
export function supportCount(support: Support, total: number): number {
  const text = String(support).trim();
  const fraction = parseFraction(text);
  if (fraction && fraction.numerator > 0n) {
    if (/^\d+$/.test(text)) return Number(text);
    if (fraction.numerator <= fraction.denominator) return Math.max(1, ceilShare(fraction, total));
  }
  throw new ClicktreesError("usage", `${quote(text)} is not a minimum support`, {
    fix: "Give a count of at least 1, such as 120, or a share up to 100%, such as 0.2% or 0.002.",
  });
}
