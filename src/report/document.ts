import { createHash } from "node:crypto";
import { type Content, type Html, html, trusted } from "./html.js";
import { BASE_STYLES } from "./styles/base.js";
import { DRAWING_STYLES } from "./styles/drawings.js";
import { MEDIA_STYLES } from "./styles/media.js";
import { PART_STYLES } from "./styles/parts.js";

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20" fill="#4f5bd5" aria-hidden="true"><path d="M4 4v12h11M4 9h11" fill="none" stroke="#4f5bd5" stroke-width="1.8" stroke-linejoin="round"/><circle cx="4" cy="3.5" r="3"/><circle cx="15" cy="9" r="2.6"/><circle cx="15" cy="16" r="2.6"/></svg>`;

/** The top of a page: whose it is, about when, and a few figures. */
export function masthead(title: string, subtitle: Content, figures: [figure: string, name: string][]): Html {
  const items = figures.map(([figure, name]) => html`<li><b>${figure}</b> ${name}</li>`);
  return html`<header>
    <div><p class="brand">${trusted(LOGO)} clicktrees</p><h1>${title}</h1><p class="period">${subtitle}</p></div>
    ${items.length > 0 && html`<ul class="figures">${items}</ul>`}
    </header>`;
}

/** A whole page. Its policy forbids the browser to load anything, or to run any script but the page's own. */
export function wholePage(title: string, body: Html, script?: string): string {
  const allowed = script && `; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'${allowed ?? ""}`;
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${trusted(policy)}">
    <meta name="robots" content="noindex">
    <title>${title}</title>
    <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(LOGO)}">
    <style>${trusted(BASE_STYLES + PART_STYLES + DRAWING_STYLES + MEDIA_STYLES)}</style>
    </head>
    <body>
    ${body}
    ${script && html`<script type="module">${trusted(script)}</script>`}
    </body>
    </html>
    `.text;
}
