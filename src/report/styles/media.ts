/** Dark screens, narrow screens and paper. */
export const MEDIA_STYLES = `
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --ground: #0f1117; --card: #181b24; --ink: #e9ebf2; --soft: #9ba3b7; --line: #292e3c; --wire: #596178;
    --accent: #929cff; --up: #4fd19a; --down: #ff8589; --warn: #f4b259; --note: #33290f;
    --tint: 19%; --edge: 30%; --solid: 60%; --text: 85%;
  }
}
@media screen and (max-width: 820px) {
  :root { --gutter: 14px; }
  html { scroll-padding-top: 104px; }
  h1 { font-size: 26px; }
  .figures { gap: 8px 22px; }
  .figures b { font-size: 20px; }
  .toolbar > div { flex-direction: column; gap: 0; align-items: stretch; padding-block: 8px 2px; }
  #search { flex: none; font-size: 16px; }
  nav { margin-inline: -14px; }
  .card { padding-inline: 14px; }
  .rows > li { grid-template-columns: minmax(0, 1fr); }
  .minor, .first .bar { display: none; }
  .first span + span { min-width: 0; }
  th, td, td.first { width: 1%; }
  .days .words { padding-left: 16px; }
  section + section { margin-top: 40px; }
}
@page { margin: 14mm 12mm; }
@media print {
  :root { --ground: #fff; --gutter: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  body { zoom: 0.6; }
  .toolbar, .more, .period a { display: none; }
  header, main { padding-block: 0 16px; }
  .cards { grid-template-columns: repeat(3, 1fr); }
  .card:not(.listing, .rows), .rows > li, tr { break-inside: avoid; }
  h2, .lead, .note { break-after: avoid; break-inside: avoid; }
  section + section { margin-top: 32px; }
  .wide svg { min-width: 0 !important; }
  .wide { overflow: visible; }
}
`;
