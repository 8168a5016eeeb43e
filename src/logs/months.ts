/**
 * How the name of each month begins in English, German, French, Spanish, Italian, Portuguese, Dutch,
 * the Nordic languages, Polish, Turkish and Russian, without accents. U+FFFD stands for an accented
 * letter in a legacy code page.
 */
const BEGINNINGS = [
  "j[a\ufffd]n|ene|gen|tam|sty|oca|янв",
  "feb|f[e\ufffd]v|hel|lut|sub|фев",
  "m[a\ufffd]r(?!ras)|mrz|mrt|maa|мар",
  "apr|avr|abr|huh|kwi|nis|апр",
  "ma[yijg]|mei|tou|ма[ийя]",
  "jun|juin|giu|kes|cze|haz|июн",
  "jul|juil|lug|hei|lip|tem|июл",
  "aug|ao|ago|elo|sie|agu|авг",
  "sep|set|syy|wrz|eyl|сен",
  "o[ckt]t|out|lok|paz|eki|окт",
  "nov|marras|lis|kas|ноя",
  "d[ei\ufffd][czs]|jou|gru|ara|дек",
];

let patterns: RegExp[] | undefined;

/** The number of a month from its name or its digits, from 1; 0 if it is none. */
export function monthNumber(name: string): number {
  if (/^\d/.test(name)) return Number.parseInt(name, 10);
  patterns ??= BEGINNINGS.map((names) => new RegExp(`^(?:${names})`));
  const plain = name
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
  return patterns.findIndex((pattern) => pattern.test(plain)) + 1;
}
