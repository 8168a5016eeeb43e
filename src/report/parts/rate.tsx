import type { VNode } from "preact";
import { roughShare } from "../../io/phrase.js";
import { differs, type Fraction } from "../model/significance.js";

interface RateProps {
  of: Fraction;
  /** What it is tested against, and the number of such tests on show. */
  against: Fraction;
  tests: number;
  /** Whether more is better. Neither, if absent. */
  good?: boolean;
}

export const MARKS_EXPLAINED = "▲ and ▼ mark a difference that is too large to be chance.";

/** A share, marked where it differs from another by more than chance. */
export function Rate({ of, against, tests, good }: RateProps): VNode {
  if (of[1] === 0) return <span>–</span>;
  const share = roughShare(of[0] / of[1]);
  const sign = differs(of, against, tests);
  if (sign === 0) return <span>{share}</span>;
  const tone = good === undefined ? "" : good === sign > 0 ? "up" : "down";
  const meaning = `${sign > 0 ? "above" : "below"} the ${roughShare(against[0] / against[1])} of the others`;
  return (
    <b class={`rate ${tone}`} title={meaning}>
      <span role="img" aria-label={`${meaning}:`}>
        {sign > 0 ? "▲" : "▼"}
      </span>
      {share}
    </b>
  );
}
