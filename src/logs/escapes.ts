const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" };

function byte(_escape: string, hex: string): string {
  return String.fromCharCode(Number.parseInt(hex, 16));
}

/** Logs write a dash for a value that is absent. */
export function undash(text: string): string {
  return text === "-" ? "" : text;
}

/** Databases and programming languages have words for it. */
export function unnull(text: string): string {
  return /^(?:-|NULL|null|\\N|#?N\/A|\(null\)|None|nil|undefined)$/.test(text) ? "" : text;
}

/** Undoes the escapes of Apache and nginx. */
export function unescapeBackslashes(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:(?:x|u00)([\da-fA-F]{2})|(["\\nrtbfv]))/g, (whole, hex, letter) =>
    hex ? byte(whole, hex) : (CONTROLS[letter] ?? letter),
  );
}

export function unescapePercents(text: string): string {
  return text.includes("%") ? text.replace(/%([\da-fA-F]{2})/g, byte) : text;
}

/** Undoes the escapes of HAProxy. */
export function unescapeHashes(text: string): string {
  return text.replace(/#([\dA-F]{2})/g, byte);
}
