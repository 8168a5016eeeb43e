// Sources of regular expressions that find a date or a time in a line. `TimeReader` reads them.

const MONTH = String.raw`[A-Za-z\x80-\xff]{3,9}\.?`;
const ENGLISH_MONTH = String.raw`(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?`;
const WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )";
const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M\b)?`;
const ZONE = String.raw`(?:Z| ?(?:UTC|GMT)?[+-]\d\d:?\d\d(?: UTC)?|[+-]\d\d| (?:UTC|GMT|[CEW]ET|MSK|(?!POST)[A-Z]{1,2}[SD]T)\b)`;

export const DATE =
  String.raw`(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.](?:${MONTH}|\d\d?)[-/.](?:\d\d){1,2}|` +
  String.raw`\d\d? ${ENGLISH_MONTH} \d{4}|${ENGLISH_MONTH} +\d\d?(?:,? \d{4})?)`;

/** The first alternative is C's asctime, which puts the year last. */
export const TIME =
  String.raw`(?:${WEEKDAY}${ENGLISH_MONTH} +\d\d? ${CLOCK} \d{4}|` +
  `${WEEKDAY}?${DATE}(?:T|,? (?:[@-] |at )?|[:_-])${CLOCK}${ZONE}?)`;
