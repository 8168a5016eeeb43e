import { formatCount } from "../io/numbers.js";
import { roughShare } from "../io/phrase.js";

/** Of fewer visits than this, one more or less moves a share by over five points. So they are told as counts. */
export const HANDFUL = 20;

/** "45%", or of a handful "3 of 7". */
export function portion(part: number, whole: number): string {
  return whole < HANDFUL ? `${part} of ${whole}` : roughShare(part / whole);
}

/** "3 of 120 (2.5%)", or of a handful "3 of 7". */
export function countedPortion(part: number, whole: number): string {
  const counts = `${formatCount(part)} of ${formatCount(whole)}`;
  return whole < HANDFUL ? counts : `${counts} (${roughShare(part / whole)})`;
}
