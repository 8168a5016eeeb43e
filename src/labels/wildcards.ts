/** In a group or a page type, it stands for any characters, slashes included. */
export const WILDCARD = "*";

/** Makes the test of whether a text fits a pattern such as `/users/*`. */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const [first, ...middle] = pattern.split(WILDCARD);
  const last = middle.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first)) return false;
    let at = first.length;
    for (const part of middle) {
      const found = text.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return text.length - last.length >= at && text.endsWith(last);
  };
}

/** The places in a sorted list of the pages that fit a pattern. A label that is itself a pattern is no page. */
export function pagesFitting(pattern: string, sortedLabels: readonly string[]): number[] {
  const prefix = pattern.split(WILDCARD, 1)[0];
  const fits = wildcardTest(pattern);
  let low = 0;
  for (let high = sortedLabels.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sortedLabels[middle] < prefix) low = middle + 1;
    else high = middle;
  }
  const places: number[] = [];
  for (let at = low; at < sortedLabels.length && sortedLabels[at].startsWith(prefix); at++) {
    if (fits(sortedLabels[at]) && !sortedLabels[at].includes(WILDCARD)) places.push(at);
  }
  return places;
}
