import type { ComponentChildren, VNode } from "preact";
import type { Finding } from "../model/data.js";
import { Breakdown } from "../parts/breakdown.js";
import { GoalList } from "../parts/goal-list.js";
import { Journeys } from "../parts/journey.js";
import { EachSegment, Section } from "../parts/layout.js";
import { MARKS_EXPLAINED } from "../parts/rate.js";
import { useScope } from "../parts/scope.js";
import { Sentence } from "../parts/text.js";
import { Trend } from "../parts/trend.js";
import { ArchiveLists, ArchiveTrend } from "./archive.js";
import { Silences } from "./silences.js";

const JOURNEYS = 3;

/** What a reader should know after a minute. For a segment, a `comparison` takes the place of the findings. */
export function Overview({ comparison }: { comparison?: ComponentChildren }): VNode {
  const scope = useScope();
  const { report } = scope;
  const { findings, journeys, goals, archive } = report.data;
  return (
    <>
      {comparison}
      {!comparison && findings.length > 0 && (
        <section>
          <h2 class="unseen">What stands out</h2>
          <div class="cards">
            {findings.map((finding, at) => (
              <FindingCard key={at} finding={finding} />
            ))}
          </div>
        </section>
      )}
      {archive && !comparison && <ArchiveTrend archive={archive} />}
      {journeys.length > 0 && (
        <Section
          heading="Main journeys"
          lead={
            <>
              Each line is a click from the page above. At a fork, visitors took every branch.{" "}
              {journeys.length > JOURNEYS && (
                <a class="scripted" href={scope.to({ view: "journeys" })}>
                  All {journeys.length} journeys
                </a>
              )}
            </>
          }
        >
          <EachSegment>
            <Journeys journeys={journeys} most={JOURNEYS} />
          </EachSegment>
        </Section>
      )}
      {report.all && goals.length > 0 && !comparison && (
        <Section heading="Goals" lead="What visitors got done. Click a number to see only those visits.">
          <GoalList />
        </Section>
      )}
      {report.hasAudience && (
        <Section
          heading="Who came"
          lead={`Click a day, a source or a device to see only its visits. ${MARKS_EXPLAINED}`}
        >
          <EachSegment>
            <div class="stack">
              <Trend />
              <div class="cards wide">
                <Breakdown by="source" />
                <Breakdown by="device" />
              </div>
            </div>
          </EachSegment>
        </Section>
      )}
      {!comparison && <Silences />}
      {archive && <ArchiveLists archive={archive} />}
    </>
  );
}

function FindingCard({ finding: { topic, figure, words, link, tone } }: { finding: Finding }): VNode {
  return (
    <article class={`card finding ${tone ?? ""}`}>
      <h3>
        <a href={useScope().to(link)}>{topic}</a>
      </h3>
      <p class="figure">{figure}</p>
      <p>
        <Sentence words={words} />
      </p>
    </article>
  );
}
