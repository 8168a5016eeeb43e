export const SEPARATORS = ["\t", ",", ";", "|"];

/** The cells of a line of CSV or TSV; undefined if it ends inside quotes. */
export function splitCells(text: string, separator: string): string[] | undefined {
  if (!text.includes('"')) return text.split(separator).map(trim);
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    while (text[start] === " ") start++;
    let close = start;
    if (text[start] === '"') {
      close = text.indexOf('"', start + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
    }
    const found = text.indexOf(separator, close);
    const end = found < 0 ? text.length : found;
    const cell = trim(text.slice(start, end));
    cells.push(close > start && cell.endsWith('"') ? trim(cell.slice(1, -1).replaceAll('""', '"')) : cell);
    start = end + 1;
  }
  return cells;
}

/** `String.trim` would also take the byte A0, which is a part of many letters in UTF-8. */
function trim(cell: string): string {
  let start = 0;
  let end = cell.length;
  while (cell[start] === " ") start++;
  while (end > start && cell[end - 1] === " ") end--;
  return cell.slice(start, end);
}
