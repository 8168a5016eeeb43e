import type { VNode } from "preact";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import { Bar, Section } from "../parts/layout.js";
import { useScope } from "../parts/scope.js";

export function LeftOutView(): VNode {
  const { leftOut } = useScope().report.data;
  const { lines = 0, fates = [], decisions = [], warnings = [], remarks = [] } = leftOut ?? {};
  return (
    <>
      <Section
        heading="What was left out"
        lead={
          leftOut &&
          `Only pages that people opened count. This is what became of the log's ${counted(lines, "line")}.`
        }
        stages={["read"]}
        ofAll
      >
        {warnings.map((warning) => (
          <p class="note" key={warning}>
            {printable(warning)}
          </p>
        ))}
        {leftOut && (
          <ul class="card rows fates">
            {fates.map(({ name, lines: count, why, causes }, at) => (
              <li key={name}>
                <p class="share">
                  <strong>{name}</strong>
                  <b>
                    {formatCount(count)} <small>· {formatShare(count / lines || 0)}</small>
                  </b>
                  <Bar share={count / lines} tone={at === 0 ? "" : "quiet"} />
                </p>
                <p class="small">
                  {why}
                  {causes.map(([cause, lines]) => (
                    <span class="cause" key={cause}>
                      <b>{formatCount(lines)}</b> {cause}{" "}
                    </span>
                  ))}
                </p>
              </li>
            ))}
          </ul>
        )}
        <p class="small">{printable(remarks.join(" "))}</p>
      </Section>
      {decisions.length > 0 && (
        <Section
          heading="What was learnt from the log"
          lead="Each decision with its evidence, and the option that overrides it."
        >
          <ul class="card rows decisions">
            {decisions.map(({ text, override }) => (
              <li key={text}>
                <p>{printable(text)}</p>
                {override && <code>{printable(override)}</code>}
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
