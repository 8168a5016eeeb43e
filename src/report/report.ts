import type { Analysis } from "../analysis/analysis.js";
import { counted } from "../io/numbers.js";
import { html } from "./html.js";
import type { ReportOptions } from "./options.js";

/** The report as one HTML page that needs no other file. */
export function renderReport(analysis: Analysis, { title = "Visits", day }: ReportOptions = {}): string {
  return html`<!doctype html><meta charset="utf-8"><title>${title}</title><h1>${title} ${day}</h1>
    <p>${counted(analysis.total, "visit")}</p>
    <ul>${analysis.patterns.slice(0, 100).map(({ tree, support }) => html`<li>${tree}: ${support}</li>`)}</ul>
    ${analysis.notes.map(({ message }) => html`<p>${message}</p>`)}`.text;
}
