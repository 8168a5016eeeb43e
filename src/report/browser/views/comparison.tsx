import type { ComponentChildren, VNode } from "preact";
import { formatSeconds } from "../../../analysis/durations.js";
import { capitalised, type Phrase, page, phrase, roughShare } from "../../../io/phrase.js";
import { labelsWith, pageCounts } from "../../model/page-counts.js";
import type { Report } from "../../model/report.js";
import type { Segment } from "../../model/segment.js";
import { differs, type Fraction } from "../../model/significance.js";
import { top } from "../../model/top.js";
import { Bar, Nothing, Section } from "../../parts/layout.js";
import { MARKS_EXPLAINED, Rate } from "../../parts/rate.js";
import { Scope, useScope } from "../../parts/scope.js";
import { Sentence } from "../../parts/text.js";
import { tellGoal } from "../../words/goals.js";
import { nameOfSegment } from "../../words/segments.js";
import { tellTree } from "../../words/trees.js";

/** How many visits of each of two segments did something, and whether that is good. */
interface Measure {
  words: Phrase;
  shares: Fraction[];
  good?: boolean;
}

const HEADING = "How these visits differ";
const PAGES_TRIED = 200;
const SHOWN = 3;

/** How the segment on show differs from the second, or else from all the other visits. */
export function Comparison(): VNode {
  const { report, state } = useScope();
  const scopes = [new Scope(report, state), new Scope(report, state, "versus")];
  const pair = scopes.map(({ segment }) => segment as Segment);
  if (pair.some(({ size }) => size === 0)) {
    return (
      <Section heading={HEADING}>
        <Nothing>
          {pair[0].size === 0 ? "No visit is in this segment." : "No visit is left to compare with."}
        </Nothing>
      </Section>
    );
  }
  const plain = (name: string, cell: (segment: Segment) => ComponentChildren): VNode => (
    <tr>
      <th scope="row">{name}</th>
      <td>{cell(pair[0])}</td>
      <td>{cell(pair[1])}</td>
    </tr>
  );
  const row = ({ words, shares: [own, other], good }: Measure, at: number): VNode => {
    const [first, second] = [own[0] / own[1], other[0] / other[1]];
    const scale = good ? Math.max(first, second) : 1;
    return (
      <tr key={at}>
        <th scope="row">
          <Sentence words={words} />
        </th>
        <td>
          <small>{report.count(own[0])} · </small>
          <Rate of={own} against={other} tests={1 + report.data.goals.length} good={good} />
          <Bar share={first / scale} />
        </td>
        <td class="versus">
          <small>{report.count(other[0])} · </small>
          {roughShare(second)}
          <Bar share={second / scale} />
        </td>
      </tr>
    );
  };
  return (
    <Section heading={HEADING} lead={MARKS_EXPLAINED}>
      <div class="card">
        <table class="comparison">
          <thead>
            <tr>
              <td />
              {scopes.map((scope) => (
                <th key={scope.side} scope="col" class={scope.side}>
                  {nameOfSegment(scope)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {plain("Visits", ({ size }) => report.count(size))}
            {plain("Page views a visit", ({ totals }) => (totals.views / totals.visits).toFixed(1))}
            {pair.some(({ totals }) => totals.seconds !== undefined) &&
              plain("Typical length, if more than one page", ({ totals: { seconds } }) =>
                seconds === undefined ? "–" : formatSeconds(seconds),
              )}
            {measuresOf(report, pair).map(row)}
          </tbody>
        </table>
      </div>
    </Section>
  );
}

/** The outcomes, and then the pages and the journeys that differ most. */
function measuresOf(report: Report, pair: Segment[]): Measure[] {
  const measure = (words: Phrase, count: (segment: Segment) => number, good?: boolean): Measure => ({
    words: capitalised(words),
    shares: pair.map((segment) => [count(segment), segment.size]),
    good,
  });
  const clearest = (measures: Measure[]): Measure[] =>
    top(measures, 3 * SHOWN, ({ shares: [a, b] }) => Math.abs(a[0] / a[1] - b[0] / b[1]))
      .filter(({ shares: [a, b] }) => differs(a, b, measures.length) !== 0)
      .slice(0, SHOWN);
  const [first, second] = pair.map((segment) => pageCounts(segment).visits);
  const both = first.map((visits, label) => visits + second[label]);
  const pages = top(labelsWith(both), PAGES_TRIED, (label) => both[label]).map((label) =>
    measure(phrase`saw ${page(report.labels[label])}`, (segment) => pageCounts(segment).visits[label]),
  );
  const { goals, journeys } = report.data;
  return [
    measure(["left at once"], ({ totals }) => totals.bounced, false),
    ...goals.map((goal, at) => measure(tellGoal(goal), ({ totals }) => totals.reached[at], true)),
    ...clearest(pages),
    ...clearest(
      journeys.map((each) => measure(tellTree(each.tree), (segment) => segment.support(each.tree, each))),
    ),
  ];
}
