/** Cards, lists and tables. */
export const PART_STYLES = `
.card { min-width: 0; padding: 18px 20px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
.cards { display: grid; gap: 14px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 330px), 1fr)); }
.cards + .card, .card + .cards, .card + .small, .nothing + .cards { margin-top: 14px; }
article { display: flex; flex-direction: column; gap: 10px; }
article h3 { color: var(--soft); font-weight: 400; }
article p { line-height: 1.65; }
.figure { color: var(--tone, var(--ink)); font-size: 22px; font-weight: 700; line-height: 1.2; letter-spacing: -0.02em; }
h3 .figure { margin-right: 4px; }
.up { --tone: var(--up); } .down { --tone: var(--down); } .warn { --tone: var(--warn); }
.inset { margin-top: auto; padding: 10px 12px; border-radius: 8px; background: var(--ground); }
.nothing { padding: 16px 20px; border: 1px dashed var(--wire); border-radius: 12px; color: var(--soft); }
.card .nothing { padding: 12px 0 0; border: 0; }
.gave-up > .nothing { display: none; }
.note { margin-bottom: 14px; padding: 10px 16px; border-radius: 10px; background: var(--note); font-size: 14px; }
.empty { padding: 56px 20px 40px; text-align: center; }
.empty .lead { margin-inline: auto; }

.finding { padding-block: 16px; color: inherit; text-decoration: none; }
.finding:hover { border-color: var(--tone, var(--accent)); }
.finding h3, .links h3 { color: var(--soft); font-size: 12px; letter-spacing: 0.06em; text-transform: uppercase; }
.finding .figure { margin: 2px 0 4px; color: var(--tone, var(--accent)); font-size: 26px; line-height: 1.2; }
.finding p { line-height: 1.65; }
.traffic { display: flex; flex-wrap: wrap; gap: 20px 32px; }
.traffic > div { flex: 1 1 130px; min-width: 0; }
.traffic > .timeline { flex: 4 1 340px; }
.traffic h3, .timeline h3 { margin-bottom: 8px; }

.bar { display: block; height: 5px; overflow: hidden; border-radius: 3px; background: var(--line); }
.bar i { display: block; height: 100%; border-radius: 3px; background: var(--tone, var(--accent)); }
.bar.quiet i { background: var(--wire); }
.shares { display: grid; gap: 7px; font-size: 13px; }
.shares li { display: grid; gap: 1px 10px; grid-template-columns: 1fr auto; }
.shares bdi { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.shares .bar { grid-column: 1 / -1; }

.rows { padding-block: 4px; }
.rows > li { display: grid; gap: 8px 28px; align-items: center; padding: 14px 0; }
.rows > li:not([hidden]) ~ li { border-top: 1px solid var(--line); }
.changes > li { grid-template-columns: 150px 1fr 340px; }
.changes .figure span { font-size: 15px; vertical-align: 2px; }
.links > li { grid-template-columns: 110px 1fr 1fr; }
.links p { line-height: 1.7; }
.to { color: var(--soft); }
.fates > li { grid-template-columns: 340px 1fr; }
.fates .shares { font-size: 14px; }
.cause { display: inline-block; margin-right: 14px; }
.cause b { color: var(--ink); }
.landmarks { display: grid; gap: 7px; margin-top: 12px; }
.landmarks li { display: flex; gap: 12px; align-items: baseline; justify-content: space-between; }
.landmarks b { white-space: nowrap; }

.listing { padding-block: 6px 12px; }
.listing > p { display: flex; align-items: center; justify-content: space-between; min-height: 44px; padding-top: 10px;
  border-top: 1px solid var(--line); }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { width: 110px; padding: 7px 0 7px 14px; text-align: right; vertical-align: baseline; white-space: nowrap; }
tr > :first-child { width: auto; padding-left: 0; text-align: left; white-space: normal; }
tbody tr { border-top: 1px solid var(--line); }
thead th { color: var(--soft); font-size: 13px; font-weight: 600; }
td.first { width: 260px; }
.first .bar { display: inline-block; width: 140px; margin-right: 14px; vertical-align: 2px; }
.first span + span { display: inline-block; min-width: 56px; }
th button { padding-block: 4px; }
th[aria-sort] { color: var(--ink); }
th[aria-sort] button::after { content: " ↓"; }
th[aria-sort="ascending"] button::after { content: " ↑"; }
.more { padding: 6px 14px; border: 1px solid var(--wire); border-radius: 8px; color: var(--ink); font-weight: 500; }
.days { margin-top: 12px; }
.days tr > :first-child { width: 80px; white-space: nowrap; }
.days .words { width: auto; padding-left: 32px; text-align: left; white-space: normal; }
.days td.words { font-size: 14px; }
`;
