/** The word that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, words: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, 60).toLowerCase().replace(/[-_ ]/g, "");
  const typed = plain(word);
  let best: string | undefined;
  let least = Math.max(Math.floor(typed.length / 3), 1) + 1;
  for (const each of words) {
    const distance = edits(typed, plain(each));
    if (distance < least) [best, least] = [each, distance];
  }
  return best ?? (typed.length < 4 ? undefined : words.find((each) => plain(each).includes(typed)));
}

/** The letters to add, drop, change or swap with a neighbour. */
function edits(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** A question that ends in a space, or nothing. */
export function didYouMean(word: string, words: readonly string[]): string {
  const near = nearest(word, words);
  return near === undefined ? "" : `Did you mean ${near}? `;
}
