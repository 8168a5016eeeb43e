import type { VNode } from "preact";
import { counted, formatCount, formatShare } from "../../../io/numbers.js";
import { printable } from "../../../io/printable.js";
import { parseTree } from "../../../records/tree.js";
import type { Changes } from "../../model/data.js";
import { Bar, Card, EachSegment, Nothing, Section } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { Sentence } from "../../parts/text.js";
import { PageTree } from "../../parts/tree.js";
import { Trend } from "../../parts/trend.js";
import { Items } from "./items.js";

export function ChangesView(): VNode {
  const { bursts, changes } = useScope().report.data;
  return (
    <>
      <Periods />
      {bursts.length > 0 && (
        <Section
          heading="Bursts of visits"
          lead="Hours or days with at least three times the usual visits."
          ofAll
        >
          <Items items={bursts} />
        </Section>
      )}
      {(changes?.days || bursts.length > 0) && (
        <section>
          <EachSegment>
            <Trend />
          </EachSegment>
        </section>
      )}
    </>
  );
}

function Periods(): VNode | null {
  const scope = useScope();
  const { changes } = scope.report.data;
  const isNoted = scope.report.data.notes.some(({ stage }) => stage === "diff");
  if (!changes) return isNoted ? <Section heading="What changed" stages={["diff"]} /> : null;
  const { names, totals, days, traffic, differences, more, structure } = changes;
  const { filter } = scope.state;
  return (
    <>
      <Section
        heading="What changed"
        stages={["diff"]}
        ofAll
        lead={
          <>
            {counted(totals[1], "visit")} ({printable(names[1])}) against {formatCount(totals[0])} (
            {printable(names[0])}). Only changes too large to be chance are shown.{" "}
            {days && (
              <a
                href={scope.to({ filter: { ...filter, day: days[1] }, versus: { ...filter, day: days[0] } })}
              >
                Set the two side by side
              </a>
            )}
          </>
        }
      >
        <div class="stack">
          {traffic && (
            <Card heading="The number of visits">
              <p>
                <Sentence words={traffic} />
              </p>
            </Card>
          )}
          {differences.length > 0 && <Differences changes={changes} />}
          {more > 0 && (
            <p class="small">
              And {counted(more, "smaller change")}, which <code>clicktrees diff</code> lists.
            </p>
          )}
          {!traffic && differences.length === 0 && (
            <Nothing>Neither the number of visits nor any journey changed.</Nothing>
          )}
        </div>
      </Section>
      {structure.length > 0 && (
        <Section heading="Links that came or went" ofAll>
          <Items items={structure} />
        </Section>
      )}
    </>
  );
}

function Differences({ changes: { names, totals, differences } }: { changes: Changes }): VNode {
  const shares = differences.map(({ supportA, supportB }) => [supportA / totals[0], supportB / totals[1]]);
  const scale = Math.max(...shares.flat());
  return (
    <ul class="card rows changes">
      {differences.map(({ tree, supportA, supportB, cause }, at) => {
        const [before, after] = shares[at];
        return (
          <li key={tree} class={after > before ? "up" : "down"}>
            <p class="figure">
              <span aria-hidden="true">{after > before ? "▲" : "▼"}</span> {verdict(before, after)}
            </p>
            <div>
              <PageTree tree={parseTree(tree)} />
              {cause && (
                <p class="small">
                  <Sentence words={cause} />
                </p>
              )}
            </div>
            <div>
              {[supportA, supportB].map((visits, side) => (
                <p class="share" key={side}>
                  <span>{printable(names[side])}</span>
                  <b>
                    {formatShare(shares[at][side])} <small>· {counted(visits, "visit")}</small>
                  </b>
                  <Bar share={shares[at][side] / scale} tone={side === 0 ? "quiet" : ""} />
                </p>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

function verdict(before: number, after: number): string {
  if (before === 0 || after === 0) return before === 0 ? "New" : "Gone";
  const ratio = after / before;
  if (ratio >= 2) return `${ratio.toFixed(ratio < 10 ? 1 : 0)} times`;
  return `${ratio > 1 ? "Up" : "Down"} ${Math.min(Math.round(Math.abs(ratio - 1) * 100), 99)}%`;
}
