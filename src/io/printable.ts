/** Spells out control and direction characters, so that text from a log cannot drive a terminal or turn a line around. */
export function printable(text: string): string {
  return /[^ -~]/.test(text)
    ? text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, encodeURIComponent)
    : text;
}
