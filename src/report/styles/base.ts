/** Colours, type and the frame of a page. The classes `c1` to `c8` set the hue of a section of the site. */
export const BASE_STYLES = `
:root {
  color-scheme: light;
  --ground: #f5f6f9; --card: #fff; --ink: #171a26; --soft: #5a6175; --line: #e2e5ec; --wire: #a9b0c0;
  --accent: #4650c8; --up: #0b7a4b; --down: #c0303a; --warn: #a35400; --note: #fff6e0;
  --tint: 94%; --edge: 82%; --solid: 56%; --text: 26%;
  --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  --gutter: 24px;
}
.c0 { --hue: 225 12%; } .c1 { --hue: 228 72%; } .c2 { --hue: 168 58%; } .c3 { --hue: 32 82%; }
.c4 { --hue: 285 52%; } .c5 { --hue: 195 72%; } .c6 { --hue: 335 66%; } .c7 { --hue: 88 48%; }
.c8 { --hue: 10 66%; }

* { box-sizing: border-box; margin: 0; }
[hidden] { display: none !important; }
html { scroll-padding-top: 72px; -webkit-text-size-adjust: 100%; }
body {
  background: var(--ground); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
ul { padding: 0; list-style: none; }
a { color: var(--accent); }
b { font-weight: 600; font-variant-numeric: tabular-nums; }
small, .small { color: var(--soft); font-size: 13px; font-weight: 400; }
code { font-family: var(--mono); }
button, input { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

header, main, .toolbar > div { max-width: 1240px; margin: 0 auto; padding: 0 var(--gutter); }
main { padding-top: 18px; padding-bottom: 72px; }
header {
  display: flex; flex-wrap: wrap; gap: 18px 40px; align-items: end; justify-content: space-between;
  padding-top: 22px; padding-bottom: 16px;
}
.brand { display: flex; gap: 6px; align-items: center; color: var(--soft); font-size: 13px; font-weight: 600; }
.brand svg { width: 16px; }
h1 { margin-top: 4px; font-size: 32px; line-height: 1.2; letter-spacing: -0.025em; }
.period { color: var(--soft); font-size: 16px; }
.period a { margin-left: 10px; font-size: 14px; white-space: nowrap; }
.figures { display: flex; flex-wrap: wrap; gap: 10px 32px; color: var(--soft); font-size: 13px; }
.figures b { display: block; color: var(--ink); font-variant-numeric: normal;
  font-size: 24px; line-height: 1.25; letter-spacing: -0.02em; }

.toolbar { position: sticky; top: 0; z-index: 2; border-block: 1px solid var(--line); background: var(--ground); }
.toolbar > div { display: flex; gap: 14px; align-items: center; padding-block: 6px; }
nav { display: flex; overflow-x: auto; padding: 4px; scrollbar-width: none; }
nav a { padding: 5px 10px; border-radius: 7px; color: var(--soft); font-size: 14px; font-weight: 500;
  text-decoration: none; white-space: nowrap; }
nav a:hover { background: var(--line); color: var(--ink); }
nav a.absent { opacity: 0.35; }
#search { flex: 0 0 240px; min-width: 0; padding: 6px 12px; border: 1px solid var(--wire); border-radius: 8px;
  background: var(--card); }
#search::placeholder { color: var(--soft); }
#found:not(:empty) { margin-bottom: 16px; font-weight: 500; }

section + section, .card + section { margin-top: 44px; }
h2 { font-size: 22px; line-height: 1.3; letter-spacing: -0.02em; }
h3 { font-size: 14px; font-weight: 600; }
.lead { margin: 4px 0 16px; color: var(--soft); }
`;
