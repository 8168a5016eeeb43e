import { describeSegment } from "../compare/dimensions.js";
import { type Phrase, page, phrase } from "../io/phrase.js";
import type { Segment } from "../records/outcome.js";

/** A segment in words that can follow "visits". */
export function who({ landing, ...rest }: Segment): Phrase {
  const words = describeSegment(rest);
  return landing === undefined ? [words] : phrase`${words && `${words} `}that land on ${page(landing)}`;
}

export function joined(sentences: Phrase[]): Phrase {
  return sentences.flatMap((sentence, at) => (at === 0 ? sentence : [" ", ...sentence]));
}
