const SPLINTERS = [
  ...'"\\ \t,;|:{}[]%#-/?=$0',
  "\xff",
  "\xc2\xa0",
  "\\u",
  "\\x",
  "-1",
  "1e999",
  "9".repeat(30),
  "null",
  ", ",
  " : ",
  '] "',
  '""',
  "1.2.3.4",
  " PM",
  ".5",
  "__proto__",
  '" "',
];

/** Cuts a piece out of a line, or puts one in. */
export function damage(line, random) {
  const at = random.below(line.length);
  const patch = random.pick(["", random.pick(SPLINTERS), line.substr(random.below(line.length), 12)]);
  return line.slice(0, at) + patch + line.slice(at + random.pick([0, 1, 3, 20, line.length]));
}
