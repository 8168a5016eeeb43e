// Compiles a template to the kernel's steps.

import type { Column } from "../field-names.js";
import { type Plan, type PlanSetting, type Step, slotOf, Take, Use } from "../scan/plan.js";
import { type Cut, isAmbiguous, mayBeQuoted } from "./template-cut.js";
import { CLOCK, type Part } from "./template-syntax.js";

/** `cut` is asked only about lines that the template reads. */
export function planOfTemplate(
  parts: Part[],
  columns: (Column | undefined)[],
  cut: (text: string) => Cut,
  setting: PlanSetting,
): Plan | undefined {
  const isClock = (part: Part | undefined): boolean =>
    typeof part === "object" && part.name.startsWith(CLOCK);
  const isPadding = (part: Part | undefined): boolean => typeof part === "object" && part.name === "_padding";
  /** The kernel takes as one value what only the general reader can part. */
  function lastOfValue(first: number): number {
    if (isPadding(parts[first])) return first;
    if (typeof parts[first + 1] === "object") return lastOfValue(first + 1);
    const goesOn = isClock(parts[first])
      ? isClock(parts[first + 2])
      : columns[first]?.field === "client" && parts[first + 1] === ":" && first + 2 < parts.length;
    return goesOn ? lastOfValue(first + 2) : first;
  }

  const timeChecks: ((line: string) => boolean)[] = [];
  const steps: Step[] = typeof parts[0] === "string" ? [{ take: Take.Nothing, text: parts[0] }] : [];
  for (let first = steps.length; first < parts.length; ) {
    const last = lastOfValue(first);
    const next = parts[last + 1];
    const text = typeof next === "string" ? next : "";
    const places = Array.from({ length: last + 1 - first }, (_, index) => first + index);
    const slots = places.map((place) =>
      isClock(parts[place]) ? { uses: Use.Clock, rank: 1000 } : slotOf(columns[place], setting),
    );
    const uses = slots.reduce((all, slot) => all | (slot?.uses ?? 0), 0);
    if (last > first && uses & (Use.Clock | Use.Duration) && !(isClock(parts[first]) && uses === Use.Clock))
      return undefined;

    const field = columns[last]?.field;
    const step: Step = { take: Take.Variable, text, slot: uses ? { uses, rank: slots[0]?.rank } : undefined };
    step.mayBeQuoted = first === last && mayBeQuoted(parts, first);
    const name = (parts[first] as { name: string }).name;
    if (isPadding(parts[first])) step.take = Take.Spaces;
    else if (field === "agent" && isAmbiguous(next)) step.take = Take.Longest;
    else if (field === "status" && last === first && !/^\d/.test(text)) step.take = Take.Status;
    else if (text === "" && field !== "agent" && field !== "request" && field !== "cookie") step.stop = " ";
    if (uses & Use.Clock || name === "_time") {
      const skipsIn = (line: string): number => {
        const { values } = cut(line);
        return (
          places
            .map((place) => values[place] ?? parts[place])
            .join("")
            .split(text[0] ?? " ").length - 1
        );
      };
      step.skips = skipsIn(setting.example);
      timeChecks.push((line) => skipsIn(line) === step.skips);
    } else if (field === "request" && /^[^"]/.test(text)) step.take = Take.Request;
    steps.push(step);
    first = last + (text ? 2 : 1);
  }
  const clocks = steps.filter(({ slot }) => slot?.rank === 1000);
  return clocks.length > 1
    ? undefined
    : { cut: steps, cutsTimeAlike: (line) => timeChecks.every((check) => check(line)) };
}
