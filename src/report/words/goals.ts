import { type Phrase, page, phrase } from "../../io/phrase.js";
import type { ShownGoal } from "../model/data.js";

/** A form is known by its page, since its target is often a mere number. */
export function nameOfGoal({ kind, goal, pages }: ShownGoal): string {
  return kind === "form" && pages.length === 1 ? pages[0] : goal;
}

/** What a visit that reached a goal did. */
export function tellGoal(goal: ShownGoal): Phrase {
  const name = page(nameOfGoal(goal));
  if (goal.kind === "page") return phrase`reached ${name}`;
  return goal.pages.length === 1 ? phrase`sent the form on ${name}` : phrase`sent the form ${name}`;
}
