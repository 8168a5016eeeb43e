import type { VNode } from "preact";
import { Card, EachSegment, Section } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { matches, wordsOf } from "../query.js";
import { PageTable } from "./pages.js";
import { PatternTable } from "./patterns.js";

export function SearchView({ query }: { query: string }): VNode {
  const { labels, data } = useScope().report;
  const words = wordsOf(query);
  return (
    <>
      <Section
        heading="Pages"
        lead="Those whose names hold all the words. A word in double quotes must be the whole name. Escape goes back."
      >
        <EachSegment>
          <Card>
            <PageTable keep={(label) => words.every((word) => matches(labels[label], word))} />
          </Card>
        </EachSegment>
      </Section>
      {data.patterns && (
        <Section heading="Patterns" lead="Those that have a page for each word.">
          <EachSegment>
            <PatternTable words={words} />
          </EachSegment>
        </Section>
      )}
    </>
  );
}
