import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { bar } from "../draw/page.js";
import { html } from "../html.js";
import type { Subject } from "../subject.js";
import { fates, safeWarnings } from "../words/left-out.js";
import { nothing, type Section } from "./section.js";

const SHOWN_SITES = 5;

export function logSection({ summary }: Subject): Section {
  const section = {
    id: "log",
    name: "Left out",
    heading: "What was left out of the log",
    stage: "read",
  } as const;
  if (!summary) {
    const body = nothing(
      "The input does not say. Give report the log itself, or the file of ingest --summary.",
    );
    return { ...section, lead: "Only pages that people opened count.", body };
  }
  const { lines, edges, inferred, overlong, sites, sitesFrom } = summary;
  const rows = fates(summary).map(({ name, lines: count, why, causes }, at) => {
    const share = lines === 0 ? 0 : count / lines;
    return html`<li><ul class="shares"><li><strong>${name}</strong>
      <b>${formatCount(count)} <small>· ${formatShare(share)}</small></b>${bar(share, at === 0 ? "" : "quiet")}</li></ul>
      <p class="small">${why}${causes.map(([cause, lines]) => html`<span class="cause"><b>${formatCount(lines)}</b> ${cause}</span> `)}</p></li>`;
  });
  const moreSites = sites.length > SHOWN_SITES ? ` and ${formatCount(sites.length - SHOWN_SITES)} more` : "";
  const remarks = [
    inferred > 0 &&
      `${formatShare(inferred / edges)} of the steps had no usable referrer, so the page before is a guess. `,
    overlong > 0 && `${counted(overlong, "very long visit")} had to be split. `,
    sites.length > 0 &&
      `The site was taken to be ${sites.slice(0, SHOWN_SITES).join(", ")}${moreSites}${sitesFrom === "referrers" ? ", judging by the referrers" : ""}.`,
  ];
  return {
    ...section,
    lead: `Only pages that people opened count. This is what became of the log's ${counted(lines, "line")}.`,
    body: html`${safeWarnings(summary).map((warning) => html`<p class="note">${warning}</p>`)}
      <ul class="card rows fates">${rows}</ul><p class="small">${remarks}</p>`,
  };
}
