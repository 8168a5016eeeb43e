import type { Traffic } from "../../analysis/analysis.js";
import { formatCount } from "../../io/numbers.js";
import { bar, shorten } from "../draw/page.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { findings } from "../words/findings.js";
import { roughShare } from "../words/phrase.js";
import { sentence } from "./section.js";
import { timeline } from "./timeline.js";

const SOURCES = new Map([
  ["direct", "Direct"],
  ["search", "Search engines"],
  ["social", "Social sites"],
  ["link", "Other sites"],
  ["internal", "This site"],
]);
const DEVICES = new Map([
  ["desktop", "Desktop"],
  ["mobile", "Phone"],
  ["tablet", "Tablet"],
]);
const SHOWN_REFERRERS = 5;

/** What a reader should know after ten seconds. */
export function overview(subject: Subject): Html {
  const cards = findings(subject).map(
    ({ topic, figure, words, section, tone }) =>
      html`<a class="card finding item ${tone}" href="#${section}">
        <h3>${topic}</h3><p class="figure">${figure}</p><p>${sentence(words, subject.palette)}</p></a>`,
  );
  const panels = [timeline(subject), ...(subject.traffic ? audience(subject.traffic) : [])].filter(Boolean);
  return html`<section id="overview" aria-labelledby="overview-heading">
    <h2 id="overview-heading" class="unseen">What stands out</h2>
    <div class="cards">${cards}</div>
    ${panels.length > 0 && html`<div class="card traffic">${panels}</div>`}
    </section>`;
}

function audience({ visits, sources, devices, referrers }: Traffic): (Html | undefined)[] {
  function panel(heading: string, counts: [name: string, visits: number][]): Html | undefined {
    if (counts.length === 0) return undefined;
    const rows = counts.map(
      ([name, count]) =>
        html`<li title="${formatCount(count)}"><bdi>${shorten(name, 30)}</bdi><b>${roughShare(count / visits)}</b>${bar(count / visits)}</li>`,
    );
    return html`<div><h3>${heading}</h3><ul class="shares">${rows}</ul></div>`;
  }
  const named = (counts: Record<string, number>, names: Map<string, string>): [string, number][] =>
    Object.entries(counts)
      .filter(([key]) => key !== "unknown")
      .map(([key, count]) => [names.get(key) ?? key, count]);
  return [
    panel("Came from", named(sources, SOURCES)),
    panel("Sent by", referrers.slice(0, SHOWN_REFERRERS)),
    panel("Device", named(devices, DEVICES)),
  ];
}
