import { Fragment, type VNode } from "preact";
import type { Phrase } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import { useScope } from "./scope.js";

/** A name wraps to fit, so only an outlandish one is cut. A sentence holds several, so each gets less room. */
const ROOM = 110;
const ROOM_IN_SENTENCE = 64;
/** A longer name breaks like the words around it. */
const LONGEST_UNBROKEN = 30;

/** A page's name in the colour of its section. It opens that page's view. */
export function Page({ name, room = ROOM }: { name: string; room?: number }): VNode {
  const scope = useScope();
  const short = scope.report.shortName(name, room);
  return (
    <a
      class={`page c${scope.report.colour(name)}`}
      href={scope.to({ page: name })}
      title={short === name ? undefined : printable(name)}
    >
      <Breakable text={short} />
    </a>
  );
}

/** A line breaks best before a slash or a query's parameter. */
export function Breakable({ text }: { text: string }): VNode {
  return (
    <bdi>
      {text.split(/(?=[/?&])/).map((part, at) => (
        <Fragment key={at}>
          {at > 0 && <wbr />}
          {part}
        </Fragment>
      ))}
    </bdi>
  );
}

/** A page's name moves to the next line whole, and takes the punctuation after it along. */
export function Sentence({ words }: { words: Phrase }): VNode {
  const punctuation = (part: Phrase[number] | undefined): string =>
    (typeof part === "string" && /^[,.:;]/.exec(part)?.[0]) || "";
  return (
    <>
      {words.map((part, at) =>
        typeof part === "string" ? (
          printable(part.slice(typeof words[at - 1] === "object" ? punctuation(part).length : 0))
        ) : (
          <span class={part.page.length > LONGEST_UNBROKEN ? undefined : "unbroken"} key={at}>
            <Page name={part.page} room={ROOM_IN_SENTENCE} />
            {punctuation(words[at + 1])}
          </span>
        ),
      )}
    </>
  );
}
