import { writeSync } from "node:fs";
import { printable } from "../io/printable.js";
import { clearProgress } from "./progress.js";

type Paint = (text: string) => string;

/** How to draw for one destination. Away from a terminal it is plain, and always the same width. */
export interface Style {
  columns: number;
  bold: Paint;
  dim: Paint;
  accent: Paint;
  good: Paint;
  bad: Paint;
}

const PLAIN_COLUMNS = 100;

export function createStyle(terminal: boolean): Style {
  const coloured = terminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  function paint(on: number, off: number): Paint {
    return (text) => (coloured && text ? `\x1b[${on}m${text}\x1b[${off}m` : text);
  }
  return {
    columns: (terminal && process.stdout.columns) || PLAIN_COLUMNS,
    bold: paint(1, 22),
    dim: paint(2, 22),
    accent: paint(36, 39),
    good: paint(32, 39),
    bad: paint(31, 39),
  };
}

export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** Writes a summary, a warning or an error to standard error. */
export function note(message: string): void {
  clearProgress();
  try {
    writeSync(2, `${printableLines(message)}\n`);
  } catch {
    // Nobody reads standard error, which is no reason to stop the work.
  }
}

export function warn(message: string): void {
  note(`Warning: ${message}`);
}
