// Lists of whole numbers as short text that needs no escaping in JSON or HTML: the base-64 VLQ of source maps,
// without its sign bit. A number below 32 takes one character, one below 1,024 two.

export type Packed = string;

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const BITS = 5;
const MORE = 1 << BITS;
const VALUE_OF = new Uint8Array(128);
for (let digit = 0; digit < DIGITS.length; digit++) VALUE_OF[DIGITS.charCodeAt(digit)] = digit;

/** Each number must be from 0 to 2³¹ − 1. */
export function pack(numbers: ArrayLike<number>): Packed {
  const bytes = new Uint8Array(numbers.length * Math.ceil(31 / BITS));
  let length = 0;
  for (let at = 0; at < numbers.length; at++) {
    let rest = numbers[at];
    for (; rest >= MORE; rest >>>= BITS) bytes[length++] = DIGITS.charCodeAt(MORE | (rest & (MORE - 1)));
    bytes[length++] = DIGITS.charCodeAt(rest);
  }
  return new TextDecoder().decode(bytes.subarray(0, length));
}

export function unpack(text: Packed): Int32Array {
  const numbers = new Int32Array(text.length);
  let length = 0;
  for (let at = 0, shift = 0; at < text.length; at++) {
    const digit = VALUE_OF[text.charCodeAt(at)];
    numbers[length] |= (digit & (MORE - 1)) << shift;
    if (digit & MORE) shift += BITS;
    else {
      length++;
      shift = 0;
    }
  }
  return numbers.subarray(0, length);
}
