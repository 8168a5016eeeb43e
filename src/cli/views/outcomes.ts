import { counted, formatCount } from "../../io/numbers.js";
import { listed, type Phrase } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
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
  const counts = KINDS.flatMap(({ list, noun: [one, many] }) =>
    outcomes[list].length > 0 ? [[counted(outcomes[list].length, one, many)]] : [],
  );
  const found = counts.length > 0 ? listed(counts).join("") : "nothing stands out";
  const hint =
    outcomes.goals.length === 0
      ? " No form was accepted often enough to be a goal: --goal PAGE names one."
      : "";
  return `In ${counted(outcomes.total, "visit")}: ${found}.${hint}`;
}

export function showOutcomes(
  outcomes: Outcomes,
  destination: Destination<string>,
  show = DEFAULT_SHOWN,
): undefined {
  const { style } = destination;
  const lines = wrapped(summariseOutcomes(outcomes), style.columns).map(style.bold);
  const routine = outcomes.goals.filter((goal) => goal.routine);
  const [firstSpam, ...moreSpam] = outcomes.bounces.filter(mayBeSpam);
  const inOneLine = new Set<OutcomeRecord>([...routine, ...moreSpam]);
  const aside = (text: string): string[] =>
    wrapped(text, style.columns - 2).map((line) => style.dim(`  ${line}`));
  for (const { list, heading } of KINDS) {
    const records = outcomes[list].filter((record) => !inOneLine.has(record));
    if (outcomes[list].length > 0) lines.push("", style.accent(style.bold(heading)));
    for (const [rank, record] of records.slice(0, show).entries()) {
      if (rank > 0) lines.push("");
      lines.push(...outcomeLines(record, style));
      if (record === firstSpam && moreSpam.length > 0) {
        const sites = moreSpam.map(({ segment, visits }) => [
          `${segment.referrer} (${counted(visits, "visit")})`,
        ]);
        lines.push(...aside(`The same holds for ${plain(listed(sites))}.`));
      }
      if (record.type === "goal" && record.stepTo === undefined) lines.push(...routeLines(record, style));
    }
    if (records.length > show)
      lines.push("", style.dim(`  … and ${formatCount(records.length - show)} more (--show N).`));
    if (list === "goals" && routine.length > 0) {
      const forms = listed(routine.map(({ goal, support }) => [`${goal} (${counted(support, "visit")})`]));
      const text = `Routine forms: ${plain(forms)}. --goal names one to see its routes.`;
      lines.push(...(records.length > 0 ? [""] : []), ...aside(text));
    }
  }
  if (outcomes.goals.some((goal) => !goal.routine && goal.routes.some(({ steps }) => steps.length > 1)))
    lines.push(
      "",
      style.dim("In a route, the number after a page is the visits that took the route that far."),
    );
  destination.write(`${lines.join("\n")}\n`);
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
