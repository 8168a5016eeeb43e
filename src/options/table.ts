// A command's options are declared once, in a table. Its flags, its help, its keys in a pipeline file, the
// library's checks and the reference all come from that.

import { ClicktreesError, quote } from "../io/errors.js";
import { forCaller, keyName } from "../io/option-names.js";
import { didYouMean } from "./nearest.js";
import type { ValueKind } from "./values.js";

export type Values = Record<string, unknown>;

/** One row of a table, under the name that a program gives it. */
export interface Option<Options = never> {
  value: ValueKind;
  /** In lower case, and ending in the default where there is one. */
  help: string;
  /** The flag and the pipeline key, where that is not the name in kebab case. */
  key?: string;
  /** The letter of a short flag. */
  short?: string;
  /** It is on by default, so its flag is `--no-KEY`. */
  negated?: true;
  /** It has no key under the command's name in a pipeline file. */
  notInPipeline?: true;
  /** Options that cannot be given beside it. */
  conflicts?: readonly string[];
  /** It is another way to give these options. */
  means?(value: never): Values;
  /** A further check, run when the option is given. */
  check?(options: Options): unknown;
}

export type Rows<Options = never> = Record<string, Option<Options>>;

/** Rows by their heading in the help. */
export type Groups<Options = never> = Record<string, Rows<Options>>;

export interface TableRules<Options> {
  /** Options that only a program can give, such as callbacks. `onProgress` and `onWarning` always are. */
  libraryOnly?: readonly string[];
  /** Refuses options that do not go together. */
  check?(options: Options): unknown;
}

/** Marks options that have come through a table. A spread keeps it, so options that are handed on draw no warning. */
const ACCEPTED = Symbol("accepted");

export class OptionTable<Options extends object> {
  readonly groups: Groups<Options>;
  readonly rows: Rows<Options>;
  private readonly rules: TableRules<Options>;

  constructor(groups: Groups<Options>, rules: TableRules<Options> = {}) {
    this.groups = groups;
    this.rows = Object.assign({}, ...Object.values(groups));
    this.rules = rules;
  }

  /** Some of the rows, for another table. */
  pick(...names: string[]): Rows<object> {
    return Object.fromEntries(names.map((name) => [name, this.rows[name] as Option<object>]));
  }

  /** A table with more rows, such as a command's flags for output. A row replaces one of the same name. */
  with<More extends object = Options>(groups: Groups<More>, rules: TableRules<More> = {}): OptionTable<More> {
    const added = new Set(Object.values(groups).flatMap(Object.keys));
    const merged: Groups<never> = {};
    for (const [heading, rows] of Object.entries(this.groups))
      merged[heading] = Object.fromEntries(Object.entries(rows).filter(([name]) => !added.has(name)));
    for (const [heading, rows] of Object.entries(groups)) merged[heading] = { ...merged[heading], ...rows };
    return new OptionTable(merged as Groups<More>, {
      libraryOnly: [...(this.rules.libraryOnly ?? []), ...(rules.libraryOnly ?? [])],
      check: (options) => [this.rules.check?.(options as object as Options), rules.check?.(options)],
    });
  }

  /** What a public function does first: `check`, and a warning for each option that it does not have. */
  accept<Given extends Options>(given: Given): Given {
    const options = this.check(given);
    if (ACCEPTED in given) return options;
    const { onWarning } = given as { onWarning?: (message: string) => void };
    const known = [...Object.keys(this.rows), ...(this.rules.libraryOnly ?? []), "onProgress", "onWarning"];
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined || known.includes(name)) continue;
      const warning =
        `There is no option ${quote(name)}, so it was ignored. ${didYouMean(name, known)}`.trim();
      if (onWarning) onWarning(warning);
      else process.emitWarning(warning, "ClicktreesWarning");
    }
    const respelled = onWarning && { onWarning: (message: string) => onWarning(forCaller(message)) };
    return { ...options, ...respelled, [ACCEPTED]: true };
  }

  /** Refuses options that no input could make right. Gives a copy with lists as arrays and times in seconds. */
  check<Given extends Options>(given: Given): Given {
    if (typeof given !== "object" || given === null)
      throw new ClicktreesError("usage", `the options cannot be ${shown(given)}`, { fix: "Give an object." });
    const values = { ...given } as Values;
    // Also inherited ones, since options may be an instance of the caller's own class.
    for (const name in given) values[name] = given[name];
    const used = Object.entries(this.rows).filter(([name]) => {
      if (given[name as keyof Given] === null) delete values[name];
      return (given[name as keyof Given] ?? undefined) !== undefined;
    });
    for (const [name, row] of used) values[name] = readValue(name, row, given[name as keyof Given]);
    for (const [name, { conflicts = [] }] of used) {
      const other = conflicts.find((each) => isSet(values[name]) && isSet(values[each]));
      if (other === undefined) continue;
      const flags = `${flagOf(name, this.rows[name])} and ${flagOf(other, this.rows[other])}`;
      throw new ClicktreesError("usage", `${flags} exclude each other`, {
        option: name,
        fix: "Give one of them.",
      });
    }
    for (const [name, { means }] of used) {
      if (!means) continue;
      for (const [other, value] of Object.entries(means(values[name] as never))) values[other] ??= value;
      delete values[name];
    }
    for (const [name, { check }] of used) if (check) blaming(name, () => check(values as Options));
    this.rules.check?.(values as Options);
    return values as Given;
  }

  /** Replaces the names of files, as flags and keys give them, by what the files hold. */
  async load(values: Values, locate = (path: string): string => path): Promise<Values> {
    const loaded = { ...values };
    for (const [name, { value }] of Object.entries(this.rows))
      if (value.load && typeof values[name] === "string")
        loaded[name] = await value.load(locate(values[name]));
    return loaded;
  }
}

export function keyOf(name: string, row?: Pick<Option, "key">): string {
  return row?.key ?? keyName(name);
}

export function flagOf(name: string, row?: Pick<Option, "key" | "negated">): string {
  return `--${row?.negated ? "no-" : ""}${keyOf(name, row)}`;
}

export function wrongValue(name: string, row: Option, value: unknown): ClicktreesError {
  return new ClicktreesError("usage", `--${keyOf(name, row)} cannot be ${shown(value)}`, {
    option: name,
    fix: row.value.fix(typeof value === "string" ? value : ""),
  });
}

function readValue(name: string, row: Option, given: unknown): unknown {
  function readOne(value: unknown): unknown {
    const read = row.value.fromProgram(value);
    if (read === undefined) throw wrongValue(name, row, value);
    return read;
  }
  if (row.value.shape === "list") return [given].flat().map(readOne);
  if (row.value.shape !== "map") return readOne(given);
  if (typeof given !== "object" || Array.isArray(given)) throw wrongValue(name, row, given);
  return Object.fromEntries(Object.entries(given as object).map(([key, value]) => [key, readOne(value)]));
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== false;
}

function shown(value: unknown): string {
  return quote(typeof value === "object" ? JSON.stringify(value) : String(value));
}

function blaming(option: string, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof ClicktreesError) || error.option !== undefined) throw error;
    const { problem, fix } = error.withFlags;
    throw new ClicktreesError(error.kind, problem, { fix, option, cause: error.cause });
  }
}
