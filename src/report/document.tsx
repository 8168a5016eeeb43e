import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { renderToString } from "preact-render-to-string";
import { printable } from "../io/printable.js";
import type { ReportData } from "./model/data.js";
import { Report } from "./model/report.js";
import { Nothing } from "./parts/layout.js";
import { Scope, ScopeContext } from "./parts/scope.js";
import { Frame, LOGO_PATH } from "./views/frame.js";
import { LeftOutView } from "./views/left-out.js";
import { Overview } from "./views/overview.js";

interface Assets {
  script: string;
  styles: string;
  /** It forbids the browser to load anything, or to run any script but the page's own. */
  policy: string;
}

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path fill="#4f5bd5" d="${LOGO_PATH}"/></svg>`;

let assets: Assets | undefined;

function loadAssets(): Assets {
  // By way of `dist`, so that this also works when the sources are run directly.
  const [script, styles] = ["script.js", "styles.css"].map((name) =>
    readFileSync(new URL(`../../dist/report/assets/${name}`, import.meta.url), "utf8"),
  );
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; script-src 'sha256-${hash}'`;
  return { script, styles, policy };
}

/** A whole page: the overview drawn ahead, then the data and the script that draw all the rest. */
export function wholePage(data: ReportData): string {
  assets ??= loadAssets();
  const { title, period, emptiness, archive } = data;
  const body = renderToString(
    <ScopeContext.Provider value={new Scope(new Report(data), { filter: {} })}>
      <Frame>
        {emptiness === undefined ? <Overview /> : <Nothing>{emptiness}</Nothing>}
        {emptiness !== undefined && (data.leftOut?.lines || data.notes.length) > 0 && <LeftOutView />}
        {emptiness === undefined && (
          <noscript>
            <p class="note">The other views of this report need JavaScript.</p>
          </noscript>
        )}
      </Frame>
    </ScopeContext.Provider>,
  );
  const scripts = `<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script type="module">${assets.script}</script>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${assets.policy}">
<meta name="robots" content="noindex">
${renderToString(<title>{printable(period && !archive ? `${title}, ${period}` : title)}</title>)}
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${assets.styles}</style>
</head>
<body>
<div id="report">${body}</div>
${emptiness === undefined ? scripts : ""}
</body>
</html>
`;
}
