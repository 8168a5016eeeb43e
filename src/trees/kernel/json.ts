// Checks JSON without building it. Each function gives where its value ends, or 0 if it is malformed or has escapes
// or white space, which `ingest` does not write. Such a line is left to `JSON.parse`.

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const MAX_DEPTH = 8;

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

export function startsWith(start: usize, text: string): bool {
  for (let at = 0; at < text.length; at++) if (byteAt(start + at) !== text.charCodeAt(at)) return false;
  return true;
}

export function skipString(start: usize): usize {
  if (byteAt(start) !== QUOTE) return 0;
  let at = start + 1;
  let stops = stopsOfString(at);
  while (stops === 0) {
    at += 16;
    stops = stopsOfString(at);
  }
  at += ctz(stops);
  return byteAt(at) === QUOTE ? at + 1 : 0;
}

/** A bit for each of 16 bytes that is a quote, a backslash or a control character. */
function stopsOfString(at: usize): i32 {
  const bytes = v128.load(at);
  const marks = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>QUOTE)), i8x16.eq(bytes, i8x16.splat(<i8>BACKSLASH)));
  return i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(0x20))));
}

/** Skips a key and its colon. */
export function skipKey(start: usize): usize {
  const end = skipString(start);
  return end !== 0 && byteAt(end) === COLON ? end + 1 : 0;
}

export function skipValue(start: usize, depth: i32): usize {
  const byte = byteAt(start);
  if (byte === QUOTE) return skipString(start);
  if (byte === OPEN_BRACKET || byte === OPEN_BRACE)
    return depth < MAX_DEPTH ? skipContainer(start, depth) : 0;
  if (byte <= 0x39) return skipNumber(byte === MINUS ? start + 1 : start);
  if (startsWith(start, "true") || startsWith(start, "null")) return start + 4;
  return startsWith(start, "false") ? start + 5 : 0;
}

function skipContainer(start: usize, depth: i32): usize {
  const open = byteAt(start);
  const close = open + 2;
  if (byteAt(start + 1) === close) return start + 2;
  let at = start;
  do {
    at = open === OPEN_BRACE ? skipKey(at + 1) : at + 1;
    if (at !== 0) at = skipValue(at, depth + 1);
    if (at === 0) return 0;
  } while (byteAt(at) === COMMA);
  return byteAt(at) === close ? at + 1 : 0;
}

function skipNumber(start: usize): usize {
  const end = byteAt(start) === ZERO ? start + 1 : skipDigits(start);
  return end !== 0 && byteAt(end) === POINT ? skipDigits(end + 1) : end;
}

function skipDigits(start: usize): usize {
  let at = start;
  while (<u32>(byteAt(at) - ZERO) < 10) at++;
  return at > start ? at : 0;
}
