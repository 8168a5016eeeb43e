import { basename, dirname, join } from "node:path";

const COMPRESSED = /\.(gz|zst|bz2|xz)$/;
const DATE =
  /(?:19|20)\d\d[-_.]?[01]\d[-_.]?[0-3]\d|(?<!\d)\d\d[01]\d[0-3]\d(?:\d\d)?(?!\d)|(?<!\d)1\d{9}(?!\d)/;
/** As in `/2025/03/06`, `/2025-03-06` and `/year=2025/month=03`, with all that follows. */
const DATED_FOLDERS = /\/(?:\w+=)?20\d\d(?:\/(?:\w+=)?[01]\d|-[01]\d-[0-3]\d)(?:\/.*)?$/;

/** A pattern for a log, for what rotation makes of it, and for those that follow it. */
export function patternFor(path: string): string {
  const folder = escaped(dirname(path)).replace(DATED_FOLDERS, "/**");
  const name = basename(path).replace(COMPRESSED, "");
  const date = DATE.exec(name);
  if (!date) return join(folder, `${escaped(name.replace(/\.\d{1,3}$/, ""))}*`);
  const start = name.slice(0, date.index);
  const ending = /\.(log|json|jsonl|csv|tsv|txt)$/.exec(name.slice(date.index))?.[0];
  // Without an ending, the date may be what rotation has added to the live log's name.
  return join(folder, ending ? `${escaped(start)}*${ending}*` : `${escaped(start.replace(/[-_.]$/, ""))}*`);
}

function escaped(text: string): string {
  return text.replace(/[*?[\]{}()|]/g, "\\$&");
}
