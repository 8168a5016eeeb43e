import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT } from "../support/cli.js";

export const LIBRARY_REFERENCE = join(ROOT, "docs/reference/library.md");
const MARK = "<!-- `npm run docs` writes the rest from the doc comments. -->";

/** The folders of `src` under each heading. */
const SECTIONS = {
  Reading: ["sessions", "input", "records"],
  Trees: ["trees"],
  Questions: ["journeys", "labels", "outcomes", "rules", "compare", "classify"],
  "Graphs and the site": ["site", "structure", "suggest", "motifs", "graphs"],
  "Reports, tables and daily runs": ["analysis", "report", "export", "pipeline"],
};

/** The page's own text, and then a row for each function with the first sentence of its comment. */
export function libraryReference(surface) {
  const [intro] = readFileSync(LIBRARY_REFERENCE, "utf8").split(MARK);
  const functions = [...surface.values()].filter(({ call }) => call);
  const folderOf = ({ file }) => relative(join(ROOT, "dist"), file).split(/[\\/]/)[0];
  const row = ({ call, comment }) =>
    `| \`${call.text}\` | \`${call.gives.replaceAll("|", "\\|")}\` | ${/^.*?\.(?= |$)/.exec(comment.replaceAll("\n", " "))[0]} |`;
  const sections = Object.entries(SECTIONS).map(([heading, folders]) => {
    const rows = folders.flatMap((folder) => functions.filter((each) => folderOf(each) === folder).map(row));
    return `## ${heading}\n\n| function | gives | purpose |\n|---|---|---|\n${rows.join("\n")}\n`;
  });
  return `${intro}${MARK}\n\n${sections.join("\n")}`;
}
