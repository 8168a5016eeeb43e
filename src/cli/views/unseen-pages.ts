import { quote } from "../../io/errors.js";
import { pagesFitting, WILDCARD } from "../../labels/wildcards.js";
import { looseForm } from "../../trees/match/loose-form.js";

const SHOWN = 3;

/** Explains an empty result by the pages of a pattern that no visit has. */
export class UnseenPages {
  /** Each page not seen yet, with a label that is spelled almost like it. */
  private readonly unseen: Map<string, string | undefined>;
  private anyLabel = false;

  constructor(pages: string[]) {
    this.unseen = new Map(pages.map((page) => [page, undefined]));
  }

  see(labels: readonly string[]): void {
    this.anyLabel ||= labels.length > 0;
    for (const label of labels) this.unseen.delete(label);
    for (const page of this.unseen.keys())
      if (page.includes(WILDCARD) && pagesFitting(page, labels).length > 0) this.unseen.delete(page);
    if (this.unseen.size === 0) return;
    const bySpelling = new Map(labels.map((label) => [looseForm(label), label]));
    for (const [page, like] of this.unseen) this.unseen.set(page, like ?? bySpelling.get(looseForm(page)));
  }

  warnings(): string[] {
    if (!this.anyLabel) return [];
    return [...this.unseen].slice(0, SHOWN).map(([page, like]) => {
      const what = page.includes(WILDCARD) ? "a page that fits" : "the page";
      return `No visit has ${what} ${quote(page)}.${like ? ` Did you mean ${quote(like)}?` : ""}`;
    });
  }
}
