import { type Phrase, page, phrase } from "../../io/phrase.js";
import { isId } from "../../labels/segments.js";
import type { ShownGoal } from "../model/data.js";

/** A form whose target is known by a mere number goes by the page that it is on. */
export function nameOfGoal({ kind, goal, pages }: ShownGoal): string {
  return kind === "form" && pages.length === 1 && goal.split(/[/=&]/).some(isId) ? pages[0] : goal;
}

/** What a visit that reached a goal did. */
export function tellGoal(goal: ShownGoal): Phrase {
  const name = page(nameOfGoal(goal));
  if (goal.kind === "page") return phrase`reached ${name}`;
  return goal.pages.length === 1 && nameOfGoal(goal) === goal.pages[0]
    ? phrase`sent the form on ${name}`
    : phrase`sent the form ${name}`;
}
