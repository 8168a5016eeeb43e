import { toByteText } from "./line.js";

const ESCAPE = /\\x([\da-fA-F]{2})|(?:\\u(?!00[0-7])[\da-fA-F]{4})+|\\\\/g;

/** Parses a JSON object whose strings stay one character a byte. nginx's `\xHH` is allowed, and the comma after an entry of an array. */
export function parseObject(line: string): Record<string, unknown> | undefined {
  const text = line.endsWith(",") ? line.slice(0, -1) : line;
  try {
    const value = JSON.parse(text.includes("\\") ? text.replace(ESCAPE, spellAsBytes) : text);
    return typeof value === "object" && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function spellAsBytes(sequence: string, hex?: string): string {
  if (hex) return `\\u00${hex}`;
  return sequence === "\\\\" ? sequence : toByteText(JSON.parse(`"${sequence}"`));
}
