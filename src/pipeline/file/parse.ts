import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, type YAMLError } from "yaml";
import { ClicktreesError, quote } from "../../io/errors.js";
import { didYouMean, nearest } from "../../options/nearest.js";
import type { Values } from "../../options/table.js";
import type { ValueKind } from "../../options/values.js";
import { keysOf, SECTION_OPTIONS, SECTIONS, type Section } from "./keys.js";

/** The values of a pipeline file by their options' names, each of the right kind. */
export interface Parsed {
  top: Values;
  sections: Record<Section, Values>;
  /** By key, as in `logs` and `mine.min-support`. */
  lines: Record<string, number>;
}

export function parsePipeline(source: string, file: string): Parsed {
  const lineCounter = new LineCounter();
  // Every value is read as text, so that `+05:30`, `1.0` and `no` stay what they were written as.
  const document = parseDocument(source, {
    lineCounter,
    schema: "failsafe",
    prettyErrors: false,
    logLevel: "silent",
  });
  const lines: Parsed["lines"] = {};
  const sections = Object.fromEntries(SECTIONS.map((name) => [name, {}])) as Parsed["sections"];
  const lineOf = (node: unknown): number => lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line;

  function refuse(line: number, problem: string, fix: string): never {
    throw new ClicktreesError("usage", problem, { file, line, fix });
  }

  function resolved(node: unknown): unknown {
    if (!isAlias(node)) return node;
    const problem = `${quote(`*${node.source}`)} starts with a star, which YAML takes for a reference`;
    return node.resolve(document) ?? refuse(lineOf(node), problem, "Put it in quotes.");
  }

  function readOne(key: string, kind: ValueKind, node: unknown): unknown {
    const scalar = resolved(node);
    if (!isScalar(scalar))
      refuse(
        lineOf(node),
        `${key} takes a plain value here`,
        `${kind.fix("")} Quote a value that has brackets or a colon.`,
      );
    const text = String(scalar.value ?? "");
    if (text === "") refuse(lineOf(node), `${key} has no value`, "Give it one, or leave it out.");
    return kind.fromText(text) ?? refuse(lineOf(node), `${key} cannot be ${quote(text)}`, kind.fix(text));
  }

  function readValue(key: string, kind: ValueKind, given: unknown): unknown {
    const node = resolved(given);
    if (kind.shape === "one" || kind.shape === "flag") return readOne(key, kind, node);
    if (kind.shape === "list")
      return (isSeq(node) ? node.items : [node]).map((item) => readOne(key, kind, item));
    if (!isMap(node)) refuse(lineOf(node), `${key} takes pairs of names`, "Write them as in { page: url }.");
    return Object.fromEntries(node.items.map((pair) => [String(pair.key), readOne(key, kind, pair.value)]));
  }

  function readMap(given: unknown, section?: Section): Values {
    const node = resolved(given);
    if (node === null || (isScalar(node) && !node.value)) return {};
    if (!isMap(node)) {
      const problem = section ? `${section} takes options of its own` : "this is not a pipeline file";
      const [example] = keysOf(section).keys();
      const fix = section
        ? "Indent them under it"
        : "`clicktrees init LOG` writes one. It has one key a line";
      refuse(lineOf(node), problem, `${fix}, as in \`${example}: …\`.`);
    }
    const keys = keysOf(section);
    const values: Values = {};
    for (const pair of node.items) {
      const key = String(pair.key);
      const line = lineOf(pair.key);
      lines[section ? `${section}.${key}` : key] = line;
      const option = keys.get(key);
      if (option) values[option.name] = readValue(key, option.row.value, pair.value ?? undefined);
      else if (!section && isSection(key)) sections[key] = readMap(pair.value, key);
      else
        refuse(
          line,
          `there is no key ${quote(key)}${section ? ` under ${section}` : ""}`,
          keyAdvice(key, section),
        );
    }
    return values;
  }

  const [fault] = [...document.errors, ...document.warnings];
  if (fault) refuse(lineCounter.linePos(fault.pos[0]).line, ...explain(fault));
  return { top: readMap(document.contents), sections, lines };
}

function isSection(key: string): key is Section {
  return Object.hasOwn(SECTION_OPTIONS, key);
}

function keyAdvice(key: string, section: Section | undefined): string {
  const keysAt = (place?: Section): string[] => [...keysOf(place).keys(), ...(place ? [] : SECTIONS)];
  const here = keysAt(section);
  const anywhere = nearest(key, [...here, ...[undefined, ...SECTIONS].flatMap(keysAt)]);
  if (anywhere === undefined) return `The keys here are ${here.join(", ")}.`;
  if (here.includes(anywhere)) return didYouMean(key, here).trim();
  const homes = SECTIONS.filter((each) => keysAt(each).includes(anywhere));
  const where = keysAt().includes(anywhere) ? "at the top, not indented" : `under ${homes.join(" or ")}`;
  return `${anywhere === key ? "It" : `Did you mean ${anywhere}? That`} belongs ${where}.`;
}

function explain({ code, message }: YAMLError): [problem: string, fix: string] {
  if (code === "DUPLICATE_KEY")
    return ["this key is given twice", "Keep one. Several values go in a list, as in [a, b]."];
  if (code === "TAB_AS_INDENT") return ["this line is indented with a tab", "Use spaces."];
  return [
    `this is not valid YAML: ${message.replace(/\.$/, "").slice(0, 200)}`,
    "Check the indentation, and put single quotes around a value that has any of * ! % : # [ { \\ in it.",
  ];
}
