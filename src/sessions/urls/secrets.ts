// Links in e-mails carry addresses and one-time tokens, which must reach no report, table or store.

const EMAIL = /^(.*[=:,;])?[^@=:,;]+(?:@|%40|%2540)[\p{L}\d.-]+\.(?!html?$|php$|js$)\p{L}{2,}(?![\d.])/u;
/** A path that goes on with a token. */
const TAKES_TOKEN =
  /passw|kennwort|reset|recover|token|confirm|verif|activat|validat|unsub|opt-?(in|out)|invit|magic|auth(?!or)|log-?in|sign-?in/i;
const JSON_WEB_TOKEN = /eyJ[\w-]{8,}\.[\w-]{8,}/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SHORTEST_SECRET = 12;
/** Random text of this length is a secret wherever it stands, unless it is hexadecimal, as ids and commits are. */
const PLAINLY_SECRET = 32;

/** Whether a text looks drawn by lot: it changes between letters, capitals and digits more often than words do. */
export function looksRandom(text: string): boolean {
  if (text.length < SHORTEST_SECRET) return false;
  if (UUID.test(text) || /(^|[-_.])(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{16,}($|[-_.])/i.test(text)) return true;
  if (!/^(?:[\w.~=+-]|%(?:3D|2B|2F))+$/.test(text)) return false;
  const changes = text.match(/[a-z](?=[A-Z\d])|\d(?=[a-zA-Z])|[A-Z](?=\d)|[A-Z]{2}(?=[a-z])/g)?.length ?? 0;
  return changes * 4.5 >= text.length && !/(^|[-_])[A-Z]?[a-z]{4,}[-_][A-Z]?[a-z]{3,}[-_]/.test(text);
}

/** Writes `{email}` and `{token}` for the segments of a page that are such. */
export function maskSecrets(page: string): string {
  if (page.length < SHORTEST_SECRET && !page.includes("@")) return page;
  const hasEmail = page.includes("@") || page.includes("40");
  if (!hasEmail && page.length < PLAINLY_SECRET && !TAKES_TOKEN.test(page)) return page;
  const segments = page.split("/");
  let announced = 0;
  for (const [at, segment] of segments.entries()) {
    if (hasEmail && segment.length < 400 && EMAIL.test(segment))
      segments[at] = segment.replace(EMAIL, "$1{email}");
    // What stands between the word and the token names the person.
    else if (announced > 0 && looksRandom(segment)) segments.fill("{token}", announced, at + 1);
    else if (isPlainlySecret(segment)) segments[at] = "{token}";
    else if (segment.length < PLAINLY_SECRET && TAKES_TOKEN.test(segment)) announced = at + 1;
  }
  return segments.join("/");
}

function isPlainlySecret(segment: string): boolean {
  if (segment.length < PLAINLY_SECRET) return false;
  return (
    JSON_WEB_TOKEN.test(segment) || (/[G-Z]/.test(segment) && /[g-z]/.test(segment) && looksRandom(segment))
  );
}
