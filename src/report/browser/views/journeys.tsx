import type { VNode } from "preact";
import { formatCount } from "../../../io/numbers.js";
import { Journeys } from "../../parts/journey.js";
import { EachSegment, Section } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { Flows } from "../draw/flows.js";
import { Items } from "./items.js";
import { PatternTable } from "./patterns.js";

export function JourneysView(): VNode {
  const { all, data, patterns: held } = useScope().report;
  const { journeys, rules, patterns, notes } = data;
  const noted = (name: string): boolean => notes.some(({ stage }) => stage === name);
  const { ordered, embedded } = journeys[0] ?? {};
  return (
    <>
      {(journeys.length > 0 || noted("journeys")) && (
        <Section
          heading="Main journeys"
          stages={["journeys"]}
          lead={`Each line is ${embedded ? "one or more clicks" : "a click"} from the page above. At a fork, visitors took every branch${ordered ? " in this order" : ""}.${all ? " Bars count the visits that got that far." : ""}`}
        >
          {journeys.length > 0 && (
            <EachSegment>
              <Journeys journeys={journeys} />
            </EachSegment>
          )}
        </Section>
      )}
      {all && (
        <Section
          heading="The first clicks"
          lead="The way from each landing page toward the page where the visit ended, without side trips. Click a band for all visits that took its step."
        >
          <EachSegment>
            <Flows />
          </EachSegment>
        </Section>
      )}
      {(rules.length > 0 || noted("rules")) && (
        <Section heading="Who did this also did that" lead="Steps that go together." stages={["rules"]}>
          {rules.length > 0 && (
            <EachSegment>
              <Items items={rules} />
            </EachSegment>
          )}
        </Section>
      )}
      {(patterns || noted("mine")) && (
        <Section
          heading="All patterns"
          stages={["mine"]}
          lead={
            patterns &&
            held &&
            `The trees of two or more pages that many visits share.${held.size < patterns.all ? ` The table holds the ${formatCount(held.size)} most frequent of ${formatCount(patterns.all)}.` : ""}`
          }
        >
          <EachSegment>
            <PatternTable />
          </EachSegment>
        </Section>
      )}
    </>
  );
}
