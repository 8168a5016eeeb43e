import { counted, formatCount } from "../../io/numbers.js";
import { listed, type Phrase } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import { groupBy } from "../../labels/families.js";
import { mayBeSpam } from "../../outcomes/bounces.js";
import { describeOutcome } from "../../outcomes/describe.js";
import type { Outcomes } from "../../outcomes/outcomes.js";
import type { GoalRecord, OutcomeRecord } from "../../records/outcome.js";
import type { Destination } from "../output.js";
import type { Style } from "../terminal.js";
import { wrapped } from "./wording.js";

export const DEFAULT_SHOWN = 5;

const KINDS = [
  {
    list: "bounces",
    heading: "Who leaves at once",
    noun: ["segment that leaves at once", "segments that leave at once"],
  },
  { list: "goals", heading: "Goals", noun: ["goal", "goals"] },
  { list: "brokenLinks", heading: "Broken links", noun: ["broken link", "broken links"] },
  {
    list: "retries",
    heading: "Forms that are sent again",
    noun: ["form that is sent again", "forms that are sent again"],
  },
  { list: "wrongTurns", heading: "Wrong turns", noun: ["wrong turn", "wrong turns"] },
] as const;

export function summariseOutcomes(outcomes: Outcomes): string {
  if (outcomes.total === 0) return "No visits, so no outcomes.";
  const counts = KINDS.flatMap(({ list, noun: [one, many] }) => {
    const { length } = outcomes[list].filter((record) => !isRoutine(record));
    return length > 0 ? [[counted(length, one, many)]] : [];
  });
  const found = counts.length > 0 ? listed(counts).join("") : "nothing stands out";
  const why =
    outcomes.goals.length === 0
      ? "No form was accepted often enough to be a goal"
      : "No form looks like a goal";
  const hint = outcomes.goals.every(isRoutine) ? ` ${why}: --goal PAGE names one.` : "";
  return `In ${counted(outcomes.total, "visit")}: ${found}.${hint}`;
}

export function showOutcomes(
  outcomes: Outcomes,
  destination: Destination<string>,
  show = DEFAULT_SHOWN,
): undefined {
  const { style } = destination;
  const lines = wrapped(summariseOutcomes(outcomes), style.columns).map(style.bold);
  const aside = (text: string): string[] =>
    wrapped(text, style.columns - 2).map((line) => style.dim(`  ${line}`));
  for (const { list, heading } of KINDS) {
    const records: OutcomeRecord[] = outcomes[list].filter((record) => !isRoutine(record));
    const stories = [
      ...groupBy(records, (record) => storyOf(record) ?? ` ${records.indexOf(record)}`).values(),
    ];
    if (records.length > 0) lines.push("", style.accent(style.bold(heading)));
    for (const [rank, [record, ...alike]] of stories.slice(0, show).entries()) {
      if (rank > 0) lines.push("");
      lines.push(...outcomeLines(record, style));
      if (alike.length > 0) {
        const more = alike.length > show ? [[`${formatCount(alike.length - show)} more`]] : [];
        lines.push(
          ...aside(`The same holds for ${plain(listed([...alike.slice(0, show).map(inBrief), ...more]))}.`),
        );
      }
      if (record.type === "goal" && record.stepTo === undefined) lines.push(...routeLines(record, style));
    }
    if (stories.length > show)
      lines.push("", style.dim(`  … and ${formatCount(stories.length - show)} more (--show N).`));
  }
  const notes = footnotes(outcomes.goals).flatMap((note) => wrapped(note, style.columns));
  if (notes.length > 0) lines.push("", ...notes.map(style.dim));
  destination.write(`${lines.join("\n")}\n`);
}

function isRoutine(record: OutcomeRecord): boolean {
  return record.type === "goal" && record.routine === true;
}

/** Records with the same story are one fault, met in several places. */
function storyOf(record: OutcomeRecord): string | undefined {
  if (record.type === "bounce") return mayBeSpam(record) ? "spam" : undefined;
  if (record.type === "broken-link") return `${record.target} ${record.status}`;
  return record.type === "wrong-turn" ? record.page : undefined;
}

/** What sets a record apart from the first of its story. */
function inBrief(record: OutcomeRecord): Phrase {
  if (record.type === "bounce") return [`${record.segment.referrer} (${counted(record.visits, "visit")})`];
  if (record.type === "broken-link")
    return [`the link on ${record.page} (${counted(record.support, "visit")})`];
  if (record.type !== "wrong-turn") return [];
  return [
    `the link on ${record.from} (${formatCount(record.support)} of ${counted(record.visits, "visit")})`,
  ];
}

function footnotes(goals: GoalRecord[]): string[] {
  const wins = goals.filter((goal) => !isRoutine(goal));
  const routine = goals
    .filter(isRoutine)
    .map(({ goal, support }) => [`${goal} (${counted(support, "visit")})`]);
  return [
    wins.some(({ routes }) => routes.some(({ steps }) => steps.length > 1)) &&
      "In a route, the number after a page is the visits that took the route that far.",
    wins.some(({ kind }) => kind === "form") &&
      "That a form was completed is a guess from the server's answer.",
    routine.length > 0 &&
      `Forms that look routine: ${plain(listed(routine))}. --goal names one to see its routes.`,
  ].filter((note) => note !== false);
}

/** A finding's claim, and its evidence below. */
export function outcomeLines(record: OutcomeRecord, style: Style): string[] {
  const { claim, evidence } = describeOutcome(record);
  const indented = (words: Phrase): string[] =>
    words.length === 0 ? [] : wrapped(plain(words), style.columns - 2).map((line) => `  ${line}`);
  return [...indented(claim), ...indented(evidence).map(style.dim)];
}

function routeLines({ routes }: GoalRecord, style: Style): string[] {
  if (routes.every(({ steps }) => steps.length === 1)) return [];
  const width = Math.max(...routes.map(({ visits }) => formatCount(visits).length));
  return routes.flatMap(({ steps, visits }) => {
    const pages = steps.map((step) => `${printable(step.page)}\u00a0(${formatCount(step.visits)})`);
    const text =
      pages.length > 1 ? pages.join(" →\u00a0") : `${pages[0]}, as the first page or by another way`;
    return wrapped(text, style.columns - width - 8).map(
      (line, at) =>
        `    ${at === 0 ? `${formatCount(visits).padStart(width)} by` : " ".repeat(width + 3)} ${line.replaceAll("\u00a0", " ")}`,
    );
  });
}

function plain(words: Phrase): string {
  return printable(words.map((part) => (typeof part === "string" ? part : part.page)).join(""));
}
