/** A line as text, one character a byte. */
export interface Line {
  text: string;
  /** The time that a wrapper gave the line, for a format that has none of its own. */
  stamp: string;
}

export function lineOf(text: string, stamp = ""): Line {
  return { text, stamp };
}

/** Ordinary text as one character a byte of its UTF-8. */
export function toByteText(text: string): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text).toString("latin1") : text;
}

export function fromByteText(text: string): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text, "latin1").toString() : text;
}
