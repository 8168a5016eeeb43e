// The kinds of value that an option can have.

import { parseDuration } from "../io/duration.js";
import { ClicktreesError } from "../io/errors.js";
import { parseFraction, supportCount } from "../search/support.js";
import { didYouMean } from "./nearest.js";

/** Both readers give undefined for what is no such value. For a list or a map, they read one item. */
export interface ValueKind {
  shape: "flag" | "one" | "list" | "map";
  /** What stands for the value in the help, as in `--top <count>`. */
  placeholder: string;
  /** Reads the text after a flag or a pipeline key. */
  fromText(text: string): unknown;
  /** Reads what a program gave. */
  fromProgram(value: unknown): unknown;
  fix(text: string): string;
  choices?: readonly string[];
  /** A flag's text may hold several items, with commas between them. */
  commas?: true;
  /** The text names a file, and the option is what this reads from it. */
  load?(path: string): Promise<unknown>;
}

function kind(placeholder: string, fromText: ValueKind["fromText"], fix: string): ValueKind {
  const fromProgram = (value: unknown): unknown =>
    typeof value === "string" || typeof value === "number" ? fromText(String(value)) : undefined;
  return { shape: "one", placeholder, fromText, fromProgram, fix: () => fix };
}

export function text(placeholder: string): ValueKind {
  return kind(placeholder, (value) => value, "Give it as text.");
}

function readBoolean(value: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(value)) return true;
  return /^(false|no|off|)$/i.test(value) ? false : undefined;
}

export const flag: ValueKind = {
  ...kind("", readBoolean, "Give true or false."),
  shape: "flag",
  fromProgram: (value) => (typeof value === "string" ? readBoolean(value) : Boolean(value)),
};

export function whole(placeholder = "count", least = 1, most = Number.MAX_SAFE_INTEGER): ValueKind {
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return kind(
    placeholder,
    (value) =>
      /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most ? Number(value) : undefined,
    `Give a whole number ${range}.`,
  );
}

export const count = whole();

/** `range` finishes "Give a number …". */
export function decimal(
  placeholder: string,
  range: string,
  isInRange: (value: number) => boolean,
): ValueKind {
  const read = (value: string): number | undefined =>
    value.trim() !== "" && Number.isFinite(Number(value)) && isInRange(Number(value))
      ? Number(value)
      : undefined;
  return kind(placeholder, read, `Give a number ${range}.`);
}

/** A number that is kept as it was written, since its reader takes `0.07` and `7%` exactly. */
function exact(placeholder: string, isValid: (value: string) => boolean, fix: string): ValueKind {
  const checked = kind(placeholder, (value) => (isValid(value) ? value : undefined), fix);
  return {
    ...checked,
    fromProgram: (value) => (checked.fromProgram(value) === undefined ? undefined : value),
  };
}

export const support = exact(
  "support",
  (value) => {
    try {
      return supportCount(value, 1) > 0;
    } catch (error) {
      if (error instanceof ClicktreesError) return false;
      throw error;
    }
  },
  "Give a count of at least 1, such as 120, or a share up to 100%, such as 0.2% or 0.002.",
);

export const share = exact(
  "share",
  (value) => {
    const fraction = parseFraction(value);
    return fraction !== undefined && fraction.numerator <= fraction.denominator;
  },
  "Give a share from 0 to 1, such as 0.6 or 60%.",
);

/** The chance of an error, which can be neither none nor certain. */
export const significance = exact(
  "share",
  (value) => {
    const fraction = parseFraction(value);
    return fraction !== undefined && fraction.numerator > 0n && fraction.numerator < fraction.denominator;
  },
  "Give a share between 0 and 1, such as 0.01 or 1%.",
);

export const ratio = exact(
  "ratio",
  (value) => parseFraction(value) !== undefined,
  "Give a number that is not negative, such as 1.5.",
);

/** Gives seconds. A bare number is in `unit` after a flag or a key, and in seconds in a program. */
export function duration(unit: "s" | "m"): ValueKind {
  return {
    ...kind("time", (value) => parseDuration(value, unit), "Give a length of time, such as 90s, 30m or 2h."),
    fromProgram(value): number | undefined {
      if (typeof value === "string") return parseDuration(value, "s");
      return typeof value === "number" && value > 0 ? value : undefined;
    },
  };
}

const DAYS_IN: Record<string, number> = { d: 1, w: 7, y: 366 };

export function days(least: number): ValueKind {
  function read(value: string): number | undefined {
    const [, amount, unit = "d"] = /^(\d{1,5}) ?(d|days?|w|weeks?|y|years?)?$/.exec(value) ?? [];
    const total = Number(amount) * DAYS_IN[unit[0]];
    return total >= least && total <= 100 * DAYS_IN.y ? total : undefined;
  }
  return kind("days", read, `Give a number of days from ${least} up to 100 years, such as 90, 12w or 2y.`);
}

export function choice(placeholder: string, choices: readonly string[]): ValueKind {
  return {
    ...kind(placeholder, (value) => choices.find((each) => each === value.toLowerCase()), ""),
    fix: (value) => `${didYouMean(value, choices)}Give one of ${choices.join(", ")}.`,
    choices,
  };
}

/** A flag that may be repeated. One value alone also counts as a list. */
export function listOf(item: ValueKind): ValueKind {
  return { ...item, shape: "list" };
}

/** Also `--format csv,parquet`. */
export function commaListOf(item: ValueKind): ValueKind {
  return { ...item, shape: "list", commas: true };
}

export function texts(placeholder: string): ValueKind {
  return listOf(
    kind(placeholder, (value) => value || undefined, "Give one or more values that are not empty."),
  );
}

/** `--field page=url`, repeated; `{ page: url }` in a pipeline file or a program. */
export function pairs(placeholder: string): ValueKind {
  const fix = "Give a field and its name in the log, as in page=url.";
  return { ...kind(placeholder, (value) => value || undefined, fix), shape: "map" };
}

/** A file's name after a flag or a key. A program gives the content itself, which `isContent` recognises. */
export function file(
  load: (path: string) => Promise<unknown>,
  isContent: (value: unknown) => boolean,
  fix: string,
): ValueKind {
  return {
    ...kind("file", (value) => value, fix),
    fromProgram: (value) => (isContent(value) ? value : undefined),
    load,
  };
}
