import { ClicktreesError, quote } from "../io/errors.js";
import { formatCount } from "../io/numbers.js";
import type { Forest } from "../trees/forest.js";
import type { Groups } from "./groups.js";
import { VisitFacts } from "./visit-facts.js";

const VALUES_LISTED = 6;
/** Parts by these are periods, between which a source can account for a change. */
const TIME_FIELDS = ["start", "end"];

/** Parts visits by a field of their records, as `device`, `device=mobile` or `device=desktop,mobile` says. */
export class FieldSplit {
  private readonly field: string;
  private readonly wanted: string[];
  private readonly values: (string | undefined)[] = [];
  private readonly facts = new VisitFacts();
  private fieldsSeen: string[] | undefined;

  constructor(by: string) {
    const [, field, wanted] = /^([^=]+)(?:=([^,]+(?:,[^,]+)?))?$/.exec(by) ?? [];
    this.field = field;
    this.wanted = wanted?.split(",") ?? [];
    if (field && new Set(this.wanted).size === this.wanted.length) return;
    throw new ClicktreesError("usage", `cannot split by ${quote(by)}`, {
      fix: "Give a field with up to two different values, as in device, device=mobile or device=desktop,mobile.",
    });
  }

  /** Notes the field of the session that became tree number `tree`. */
  see(session: object, tree: number): void {
    if (TIME_FIELDS.includes(this.field)) this.facts.see(session, tree);
    this.fieldsSeen ??= Object.keys(session).filter((name) => !["type", "id", "tree"].includes(name));
    const value = Object.hasOwn(session, this.field)
      ? (session as Record<string, unknown>)[this.field]
      : null;
    if (value === null || value === undefined) return;
    this.values[tree] = typeof value === "string" ? value : JSON.stringify(value);
  }

  groups(whole: Forest, onWarning?: (message: string) => void): Groups {
    const { field } = this;
    const values = this.valuesIn(whole);
    const tally = commonestFirst(values);
    if (tally.length === 0 && whole.size > 0) throw this.noSuchField();
    const listed = tally
      .slice(0, VALUES_LISTED)
      .map(([value, count]) => `${quote(value)} (${formatCount(count)})`);
    for (const wanted of this.wanted) {
      if (whole.size === 0 || tally.some(([value]) => fits(value, wanted))) continue;
      onWarning?.(`No visit has ${field} ${quote(wanted)}. The commonest values: ${listed.join(", ")}.`);
    }

    const chosen = this.wanted.length > 0 ? this.wanted : tally.slice(0, 2).map(([value]) => value);
    const test =
      this.wanted.length > 0 ? fits : (value: string | undefined, wanted: string) => value === wanted;
    // With one value, group A is all the rest.
    const [a, b = ""] = chosen.length === 2 ? chosen : [undefined, chosen[0]];
    const inEither = values.map((value) => a === undefined || test(value, a) || test(value, b));
    const forest = whole.filter((tree) => inEither[tree]);
    const sources = [...inEither.keys()].filter((tree) => inEither[tree]);
    return {
      forest,
      segmentOf: (tree) => this.facts.segment(sources[tree]),
      inB: Uint8Array.from(
        values.filter((_, tree) => inEither[tree]),
        (value) => (test(value, b) ? 1 : 0),
      ),
      names: [a === undefined ? `${field}≠${b}` : `${field}=${a}`, `${field}=${b}`],
      leftOut: whole.size - forest.size,
    };
  }

  /** The class of each visit: its value or, where values were named, the one that it fits. One alone has a rest. */
  classes(whole: Forest): (string | undefined)[] {
    const { wanted } = this;
    const rest = wanted.length === 1 ? `not ${wanted[0]}` : undefined;
    return this.valuesIn(whole).map((value) =>
      value === undefined || wanted.length === 0
        ? value
        : (wanted.findLast((one) => fits(value, one)) ?? rest),
    );
  }

  private valuesIn(whole: Forest): (string | undefined)[] {
    return Array.from(
      { length: whole.size },
      (_, tree) => this.values[tree] ?? (this.field === "class" ? whole.classes[tree] : undefined),
    );
  }

  noSuchField(): ClicktreesError {
    return new ClicktreesError("input", `no visit has the field ${quote(this.field)}`, {
      fix: this.fieldsSeen?.length
        ? `The first has: ${this.fieldsSeen.join(", ")}.`
        : "Give session records with that field, or CS-LOG trees with a class column and --by class.",
    });
  }
}

/** A `*` at the end stands for the rest of the value. */
function fits(value: string | undefined, wanted: string): boolean {
  return value === wanted || (wanted.endsWith("*") && value?.startsWith(wanted.slice(0, -1)) === true);
}

function commonestFirst(values: (string | undefined)[]): [value: string, count: number][] {
  const counts = new Map<string, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, inA], [b, inB]) => inB - inA || (a < b ? -1 : 1));
}
