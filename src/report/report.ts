import type { Analysis } from "../analysis/analysis.js";
import { masthead, wholePage } from "./document.js";
import { type Html, html } from "./html.js";
import type { ReportOptions } from "./options.js";
import { pageScript } from "./script.js";
import { changesSection } from "./sections/changes.js";
import { flowsSection } from "./sections/flows.js";
import { journeysSection } from "./sections/journeys.js";
import { linksSection } from "./sections/links.js";
import { logSection } from "./sections/log.js";
import { motifsSection } from "./sections/motifs.js";
import { overview } from "./sections/overview.js";
import { rulesSection } from "./sections/rules.js";
import { drawSection } from "./sections/section.js";
import { siteMapSection } from "./sections/site-map.js";
import { pagesSection, patternsSection } from "./sections/tables.js";
import { trafficSection } from "./sections/traffic.js";
import { type Subject, subjectOf } from "./subject.js";
import { keyFigures } from "./words/figures.js";
import { tellEmptiness } from "./words/left-out.js";

const SECTIONS = [
  journeysSection,
  changesSection,
  trafficSection,
  flowsSection,
  siteMapSection,
  linksSection,
  rulesSection,
  motifsSection,
  patternsSection,
  pagesSection,
  logSection,
];

/** The report as one HTML page that needs no other file. */
export function renderReport(analysis: Analysis, options: ReportOptions = {}): string {
  const subject = subjectOf(analysis, options);
  const { title, period, traffic } = subject;
  const allDays = options.index !== undefined && html` <a href="${options.index}">All days</a>`;
  const top = masthead(title, [period, allDays], keyFigures(subject));
  const name = period ? `${title}, ${period}` : title;
  if (traffic?.visits === 0) return wholePage(name, html`${top}${emptyBody(subject)}`);
  return wholePage(name, html`${top}${fullBody(subject)}`, pageScript());
}

function fullBody(subject: Subject): Html {
  const sections = SECTIONS.map((make) => make(subject)).filter((section) => section !== undefined);
  return html`<div class="toolbar"><div>
    <input id="search" type="search" placeholder="Find a page" aria-label="Find a page" aria-keyshortcuts="/"
      autocomplete="off" autocapitalize="off" spellcheck="false" hidden>
    <nav aria-label="Sections">${sections.map(({ id, name }) => html`<a href="#${id}">${name}</a>`)}</nav>
    </div></div>
    <main>
    <p id="found" role="status"></p>
    ${overview(subject)}
    ${sections.map((section) => drawSection(section, subject))}
    </main>`;
}

function emptyBody(subject: Subject): Html {
  return html`<main>
    <div class="card empty"><h2>No visits</h2><p class="lead">${tellEmptiness(subject.summary)}</p></div>
    ${(subject.summary?.lines || subject.notes.length) > 0 && drawSection(logSection(subject), subject)}
    </main>`;
}
