/** The words of a search. Something is found when each word is in one of its pages. */
export function wordsOf(query: string): string[] {
  return query.toLowerCase().split(/\s+/).filter(Boolean);
}

/** A word matches any part of a page's name, or the whole of it if it is in double quotes. */
export function matches(page: string, word: string): boolean {
  const name = page.toLowerCase();
  return /^".+"$/.test(word) ? name === word.slice(1, -1) : name.includes(word.replace(/^"/, ""));
}
