// Turns a table of options into flags.

import { type Command, Option as Flag } from "commander";
import { flagOf, type Option, type OptionTable, type Values, wrongValue } from "../options/table.js";

/** Adds the table's flags. The function returned gives their checked values, once the command line is parsed. */
export function addFlags<Flags extends object>(
  command: Command,
  table: OptionTable<Flags>,
): () => Promise<Flags> {
  const values: Values = {};
  for (const [heading, rows] of Object.entries(table.groups)) {
    for (const [name, row] of Object.entries(rows)) {
      const flag = flagFor(name, row).helpGroup(heading);
      command.addOption(flag).on(`option:${flag.name()}`, (text: string) => {
        values[name] = readFlag(name, row, text, values[name]);
      });
    }
  }
  return async () => table.accept((await table.load(values)) as Flags);
}

function flagFor(name: string, row: Option): Flag {
  const { shape, placeholder } = row.value;
  const names = `${row.short ? `-${row.short}, ` : ""}${flagOf(name, row)}`;
  return new Flag(shape === "flag" ? names : `${names} <${placeholder}>`, helpFor(row));
}

export function helpFor({ help, value: { shape, choices, commas } }: Option): string {
  const notes = [
    choices && choices.length <= 8 && `choices: ${choices.join(", ")}`,
    (shape === "list" || shape === "map") && !commas && "repeatable",
  ].filter(Boolean);
  return notes.length === 0 ? help : `${help} (${notes.join("; ")})`;
}

function readFlag(name: string, row: Option, text: string, earlier: unknown): unknown {
  const { shape, commas, fromText } = row.value;
  function readOne(item: string): unknown {
    const value = fromText(item);
    if (value === undefined) throw wrongValue(name, row, item);
    return value;
  }
  if (shape === "flag") return !row.negated;
  if (shape === "one") return readOne(text);
  if (shape === "list") {
    const items = commas ? text.split(",").map((item) => item.trim()) : [text];
    return [...((earlier as unknown[]) ?? []), ...items.map(readOne)];
  }
  const [, key, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!key) throw wrongValue(name, row, text);
  return { ...(earlier as Values), [key]: readOne(value) };
}
