// A session as `ingest` writes it is flat JSON with no escapes. Checking that takes a fraction of the time of parsing it.

const TEXT = String.raw`[^"\\\0-\x1f]*`;
const OTHER_FIELDS = String.raw`(?:,"(?!tree"|type")\w+":(?:"${TEXT}"|0|[1-9]\d*)){0,32}`;
const UP_TO_TREE = new RegExp(String.raw`\{"type":"session"${OTHER_FIELDS},"tree":"`, "y");
const TREE_AND_REST = new RegExp(String.raw`${TEXT}"${OTHER_FIELDS}\}(?=[\r\n])`, "y");

/** Where the tree lies in such a line, and where the line ends. `text` has one character a byte. */
export function findPlainTree(
  text: string,
  lineStart: number,
): [start: number, end: number, lineEnd: number] | undefined {
  UP_TO_TREE.lastIndex = lineStart;
  if (!UP_TO_TREE.test(text)) return undefined;
  const start = UP_TO_TREE.lastIndex;
  TREE_AND_REST.lastIndex = start;
  return TREE_AND_REST.test(text) ? [start, text.indexOf('"', start), TREE_AND_REST.lastIndex] : undefined;
}
