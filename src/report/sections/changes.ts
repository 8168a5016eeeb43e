import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { DifferenceRecord } from "../../records/difference.js";
import { parseTree } from "../../records/tree.js";
import { bar } from "../draw/page.js";
import { drawTree } from "../draw/tree.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { largestChanges, rose } from "../words/findings.js";
import { groupName, sharesOf } from "../words/trees.js";
import { nothing, type Section } from "./section.js";

const SHOWN = 12;

export function changesSection(subject: Subject): Section {
  const { compared, differences, palette } = subject;
  const section = { id: "changes", name: "Changes", heading: "What rose and fell", stage: "diff" } as const;
  if (!compared) {
    const body = nothing(
      subject.traffic
        ? "There are no earlier visits to compare with."
        : "Only a report made from sessions can compare them with earlier ones.",
    );
    return { ...section, lead: "Journeys whose share of the visits has changed.", body };
  }
  const { groupA, totalA, groupB, totalB } = compared;
  const lead = `${counted(totalB, "visit")} (${groupName(groupB)}) against ${formatCount(totalA)} (${groupName(groupA)}). Only changes too large to be chance are shown.`;
  const changes = largestChanges(differences);
  if (changes.length === 0)
    return { ...section, lead, body: nothing("Nothing changed by more than chance.") };
  const shown = changes.slice(0, SHOWN);
  const scale = Math.max(...shown.flatMap(sharesOf));
  const rows = shown.map(
    (change) => html`<li class="item ${rose(change) ? "up" : "down"}">
      <p class="figure"><span aria-hidden="true">${rose(change) ? "▲" : "▼"}</span> ${verdict(change)}</p>
      <div>${drawTree(parseTree(change.tree), palette)}</div>${beforeAndAfter(change, scale)}</li>`,
  );
  const rest = changes.length - shown.length;
  const body = html`<ul class="card rows changes">${rows}</ul>
    ${rest > 0 && html`<p class="small">And ${counted(rest, "smaller change")}, which <code>clicktrees diff</code> lists.</p>`}`;
  return { ...section, lead, body };
}

function verdict(change: DifferenceRecord): string {
  const [before, after] = sharesOf(change);
  if (before === 0 || after === 0) return before === 0 ? "New" : "Gone";
  const ratio = after / before;
  if (ratio >= 2) return `${ratio.toFixed(ratio < 10 ? 1 : 0)} times`;
  return `${ratio > 1 ? "Up" : "Down"} ${Math.min(Math.round(Math.abs(ratio - 1) * 100), 99)}%`;
}

function beforeAndAfter(change: DifferenceRecord, scale: number): Html {
  const [before, after] = sharesOf(change);
  const row = (group: string, visits: number, share: number, tone: string): Html =>
    html`<li><span>${groupName(group)}</span><b>${formatShare(share)} <small>· ${counted(visits, "visit")}</small></b>${bar(share / scale, tone)}</li>`;
  return html`<ul class="shares">${row(change.groupA, change.supportA, before, "quiet")}${row(change.groupB, change.supportB, after, "")}</ul>`;
}
