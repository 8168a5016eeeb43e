/** Page names, trees, charts and diagrams. */
export const DRAWING_STYLES = `
.page {
  padding: 2px 6px; border-radius: 6px; background: hsl(var(--hue) var(--tint)); color: hsl(var(--hue) var(--text));
  font: 12.5px/20px var(--mono); -webkit-box-decoration-break: clone; box-decoration-break: clone;
}
.unbroken { display: inline-block; max-width: 100%; }
.page.hit { background: #ffe27a; color: #2e2400; }

.tree { --indent: 14px; }
.tree.deep { --indent: 6px; }
.tree ul { margin-left: 8px; }
.tree.deep ul { margin-left: 3px; }
.tree ul li { position: relative; padding-left: var(--indent); }
.tree ul li::before, .tree ul li:not(:last-child)::after {
  content: ""; position: absolute; top: -3px; left: 0; border-left: 1.5px solid var(--wire);
}
.tree ul li::before { width: var(--indent); height: 19px; border-bottom: 1.5px solid var(--wire); border-radius: 0 0 0 7px; }
.tree ul li::after { bottom: 0; }
.node { display: flex; gap: 10px; align-items: start; justify-content: space-between; padding: 3px 0; }
.node .page { min-width: 0; }
.marked > .node .page { outline: 2px solid hsl(var(--hue) var(--solid)); font-weight: 600; }
.reach { display: flex; flex: none; gap: 7px; align-items: center; height: 24px; color: var(--soft); font-size: 12px;
  font-variant-numeric: tabular-nums; }
.reach .bar { width: 44px; }

.columns { position: relative; display: flex; height: 132px; margin: 22px 0; border-top: 1px dashed var(--line);
  border-bottom: 1px solid var(--wire); }
.columns div { position: relative; display: flex; flex: 1; align-items: end; justify-content: center; min-width: 0; }
.columns i { width: 76%; max-width: 56px; border-radius: 2px 2px 0 0; background: var(--accent); opacity: 0.8; }
.columns div:hover i { opacity: 1; }
.columns span, .columns b { position: absolute; left: 0; color: var(--soft); font-size: 12px; font-weight: 400;
  white-space: nowrap; }
.columns:has(> :last-child:nth-child(-n + 12)) span { left: auto; }
.columns span { top: calc(100% + 3px); }
.columns b { bottom: 100%; }

.diagram svg { display: block; width: 100%; margin: auto; overflow: visible; }
article .diagram { margin-block: auto; padding-top: 6px; }
.wide { overflow-x: auto; }
svg text { fill: hsl(var(--hue) var(--text)); font: 12px var(--mono); }
svg .heading, .stop .detail, .stop .others, .plain .detail { font-family: inherit; }
svg .heading { fill: var(--soft); font-size: 13px; font-weight: 600; }
.band { fill: hsl(var(--hue) var(--solid)); opacity: 0.45; }
.band.rare { opacity: 0.14; }
.band:hover { opacity: 0.8; }
.box rect { fill: hsl(var(--hue) var(--tint)); stroke: hsl(var(--hue) var(--edge)); }
.box:not(.stop) text { text-anchor: middle; }
.box .detail { font-size: 11px; }
.dead-end { --tone: var(--down); } .back-out { --tone: var(--warn); }
.dead-end rect, .back-out rect { fill: var(--card); stroke: var(--tone); stroke-width: 1.5; }
.back-out rect { stroke-dasharray: 4 3; }
.dead-end .detail, .back-out .detail { fill: var(--tone); font-family: inherit; font-weight: 600; }
.arrow { color: var(--wire); }
.arrow path { fill: none; stroke: currentColor; }
.arrow polygon { fill: currentColor; }
.arrow.side { opacity: 0.45; }
.arrow:hover, .arrow.implied { color: var(--accent); opacity: 1; }
.arrow.implied path { stroke-dasharray: 5 3; }
.searching .wide .box:not(.hit) { opacity: 0.6; }
.box.hit rect { stroke: #e0a800; stroke-width: 3; }
`;
