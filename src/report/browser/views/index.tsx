import type { VNode } from "preact";
import type { ViewName } from "../../model/state.js";
import { Breakdown } from "../../parts/breakdown.js";
import { EachSegment, Section } from "../../parts/layout.js";
import { MARKS_EXPLAINED } from "../../parts/rate.js";
import { useScope } from "../../parts/scope.js";
import { Trend } from "../../parts/trend.js";
import { LeftOutView } from "../../views/left-out.js";
import { Overview } from "../../views/overview.js";
import { SiteMap } from "../draw/site-map.js";
import { ChangesView } from "./changes.js";
import { Comparison } from "./comparison.js";
import { GoalsView } from "./goals.js";
import { Items } from "./items.js";
import { JourneysView } from "./journeys.js";
import { PagesView } from "./pages.js";

export const VIEW_OF: Record<ViewName, () => VNode> = {
  overview: OverviewView,
  journeys: JourneysView,
  goals: GoalsView,
  sources: SourcesView,
  pages: PagesView,
  changes: ChangesView,
  problems: ProblemsView,
  links: LinksView,
  structure: StructureView,
  "left-out": LeftOutView,
};

function OverviewView(): VNode {
  const { report, isNarrowed, state } = useScope();
  return <Overview comparison={report.all && (isNarrowed || state.versus) && <Comparison />} />;
}

function SourcesView(): VNode {
  return (
    <Section
      heading="What brought the visits"
      lead={`Click a day or a name to see only its visits. ${MARKS_EXPLAINED}`}
    >
      <EachSegment>
        <div class="stack">
          <div class="cards wide">
            {(["source", "campaign", "referrer", "device"] as const).map((by) => (
              <Breakdown key={by} by={by} />
            ))}
          </div>
          <Trend />
        </div>
      </EachSegment>
    </Section>
  );
}

function ProblemsView(): VNode {
  const { problems, goals } = useScope().report.data;
  return (
    <Section
      heading="What is broken, and where people are lost"
      stages={goals.length > 0 ? [] : ["outcomes"]}
    >
      {problems.length > 0 && (
        <EachSegment>
          <Items items={problems} />
        </EachSegment>
      )}
    </Section>
  );
}

function LinksView(): VNode {
  const { links } = useScope().report.data;
  return (
    <Section
      heading="Links worth adding"
      stages={["suggest"]}
      lead="Steps that no visit took, though similar pages have them or visitors get there by a detour. A log shows only links that were followed, so look at the page first."
    >
      {links.length > 0 && (
        <EachSegment>
          <Items items={links} />
        </EachSegment>
      )}
    </Section>
  );
}

function StructureView(): VNode {
  const { shapes, notes } = useScope().report.data;
  const [drawn, told] = [true, false].map((is) => shapes.filter(({ graph }) => !!graph === is));
  return (
    <>
      {told.length > 0 && (
        <Section heading="Exceptions" lead="Pages that lack what nearly all of their kind have." ofAll>
          <Items items={told} />
        </Section>
      )}
      {(drawn.length > 0 || notes.some(({ stage }) => stage === "graph")) && (
        <Section
          heading="How the site is built"
          lead="Ways of linking that are commoner than chance, and that visits pass through."
          stages={["graph"]}
          ofAll
        >
          {drawn.length > 0 && <Items items={drawn} />}
        </Section>
      )}
      <Section
        heading="The site as visitors walk it"
        lead="The busiest steps. A thicker arrow carries more visits, and a colour is a section of the site."
      >
        <EachSegment>
          <SiteMap />
        </EachSegment>
      </Section>
    </>
  );
}
