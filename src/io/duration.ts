/** A length of time: a number of seconds, or text such as `"90s"`, `"30m"` or `"2h"`. */
export type Duration = number | string;

const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

/** The seconds in a span such as `90s` or `2h`, if it is one. A bare number is in `defaultUnit`. */
export function parseDuration(text: string, defaultUnit: "s" | "m"): number | undefined {
  const [, amount, unit = defaultUnit] = /^(\d*\.?\d+)\s*(ms|s|min|m|h|d)?$/.exec(text) ?? [];
  return Number(amount) > 0 ? Number(amount) * SECONDS_IN[unit] : undefined;
}

/** For a duration that a table of options has checked. */
export function seconds(duration: Duration): number {
  return typeof duration === "number" ? duration : (parseDuration(duration, "s") ?? Number.NaN);
}
