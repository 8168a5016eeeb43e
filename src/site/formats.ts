import { dotString, xmlCharacters } from "../graphs/formats/dot.js";
import { type SiteGraph, siteAsGraph } from "./site-graph.js";
import { COUNTS } from "./tally.js";

const WIDEST_PEN = 6;

/**
 * The site graph for Graphviz. Busier steps are drawn thicker.
 * @example
 * writeFileSync("site.dot", formatSiteDot(await siteGraph(ingest("access.log"))));
 */
export function formatSiteDot(site: SiteGraph): string {
  const most = site.steps.reduce((highest, { count }) => Math.max(highest, count), 1);
  const pages = site.pages.map((page, vertex) => {
    const counts = COUNTS.filter((name) => page[name] !== undefined).map((name) => `, ${name}=${page[name]}`);
    return `  ${vertex} [label=${dotString(page.page)}, section=${dotString(page.section)}${counts.join("")}];\n`;
  });
  const steps = siteAsGraph(site).edges.map(([from, to], step) => {
    const { count } = site.steps[step];
    const pen = 0.5 + (WIDEST_PEN - 0.5) * Math.sqrt(count / most);
    return `  ${from} -> ${to} [label=${count}, count=${count}, penwidth=${pen.toFixed(1)}];\n`;
  });
  const start = "digraph site {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n";
  return `${start}${pages.join("")}${steps.join("")}}\n`;
}

/**
 * The site graph for Gephi, yEd or NetworkX. A step's count is its `weight`.
 * @example
 * writeFileSync("site.graphml", formatSiteGraphml(await siteGraph(ingest("access.log"))));
 */
export function formatSiteGraphml(site: SiteGraph): string {
  const key = (owner: string, name: string, type: string): string =>
    `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`;
  const data = (name: string, value: string | number | undefined): string =>
    value === undefined ? "" : `<data key="${name}">${xmlText(String(value))}</data>`;
  const pages = site.pages.map((page, vertex) => {
    const counts = COUNTS.map((name) => data(name, page[name])).join("");
    return `    <node id="n${vertex}">${data("label", page.page)}${data("section", page.section)}${counts}</node>\n`;
  });
  const steps = siteAsGraph(site).edges.map(
    ([from, to], step) =>
      `    <edge source="n${from}" target="n${to}">${data("weight", site.steps[step].count)}</edge>\n`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n',
    key("node", "label", "string"),
    key("node", "section", "string"),
    ...COUNTS.map((name) => key("node", name, "long")),
    key("edge", "weight", "double"),
    '  <graph id="site" edgedefault="directed">\n',
    pages.join(""),
    steps.join(""),
    "  </graph>\n</graphml>\n",
  ].join("");
}

function xmlText(text: string): string {
  return xmlCharacters(text).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
