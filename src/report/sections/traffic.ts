import type { Traffic } from "../../analysis/analysis.js";
import { formatCount } from "../../io/numbers.js";
import { bar, shorten } from "../draw/page.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import type { Section } from "./section.js";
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

export function trafficSection(subject: Subject): Section | undefined {
  const panels = [timeline(subject), ...(subject.traffic ? audience(subject.traffic) : [])].filter(Boolean);
  if (panels.length === 0) return undefined;
  return {
    id: "traffic",
    name: "Traffic",
    heading: "When and from where",
    lead: "Visits by the time they began, by what brought them, and by device.",
    body: html`<div class="card traffic">${panels}</div>`,
  };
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
