import { FieldSplit } from "../compare/field-split.js";
import { splitByGoal } from "../compare/goal.js";
import { VisitFacts } from "../compare/visit-facts.js";
import { ClicktreesError, quote } from "../io/errors.js";
import { counted, formatCount } from "../io/numbers.js";
import type { GraphRecord } from "../records/graph.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";
import type { Examples } from "./examples.js";
import type { TrainOptions } from "./options.js";

/** A regression holds a number for each visit in each class. */
const MAX_VISIT_CLASSES = 50;

/** Examples as a model sees them. One of `forest` and `graphs` is empty. */
export interface Cases {
  ids: string[];
  classes: (string | undefined)[];
  forest: Forest;
  graphs: GraphRecord[];
}

type Labelling = Pick<TrainOptions, "by" | "goal" | "onWarning">;

/** Gives each example its class where it has one. With a goal, each visit is cut off before it. */
export function casesOf({ forest, sessions, graphs }: Examples, { by, goal, onWarning }: Labelling): Cases {
  const idOf = (record: object | undefined, index: number): string =>
    String((record as { id?: unknown } | undefined)?.id ?? index + 1);
  if (graphs.length > 0) {
    const classes = graphs.map((graph) =>
      graph.class === undefined || graph.class === null ? undefined : String(graph.class),
    );
    return { ids: graphs.map(idOf), classes, forest, graphs };
  }
  if (goal === undefined) {
    const ids = Array.from({ length: forest.size }, (_, tree) => idOf(sessions[tree], tree));
    return { ids, classes: fieldSplit(sessions, by).classes(forest), forest, graphs };
  }
  const facts = new VisitFacts();
  for (const [tree, session] of sessions.entries()) if (session) facts.see(session, tree);
  const { forest: cut, inB, sources, leftOut } = splitByGoal({ forest, facts }, goal, onWarning);
  if (leftOut > 0) onWarning?.(`Left out ${counted(leftOut, "visit")} that began at the goal.`);
  return {
    ids: Array.from(sources, (tree) => idOf(sessions[tree], tree)),
    classes: Array.from(inB, (reached) => (reached ? "reached" : "not reached")),
    forest: cut,
    graphs,
  };
}

/** The cases that can teach a model: those with a class, of which there must be two. */
export function trainingCases(examples: Examples, labelling: Labelling): Cases {
  const { kind, size, sessions } = examples;
  if (size === 0)
    throw new ClicktreesError("input", "there is nothing to learn from", { fix: "Give visits or graphs." });
  const all = casesOf(examples, labelling);
  const cases = subset(all, (index) => all.classes[index] !== undefined);
  const noun = kind === "visits" ? "visit" : "graph";
  const { names } = tallyClasses(cases);
  if (names.length === 0 && labelling.goal === undefined) {
    if (labelling.by !== undefined && !labelling.by.includes("="))
      throw fieldSplit(sessions, labelling.by).noSuchField();
    throw new ClicktreesError("input", `no ${noun} has a class`, {
      fix:
        kind === "graphs"
          ? 'Start each graph with a line "t # ID CLASS".'
          : "Name a field that the visits have with --by, or a page with --goal, or give CS-LOG trees with a class column.",
    });
  }
  if (names.length < 2) {
    const problem =
      names.length === 0 ? "no visit is left" : `every ${noun} has the class ${quote(names[0])}`;
    throw new ClicktreesError("input", problem, { fix: "Give examples of at least two classes." });
  }
  if (kind === "visits" && names.length > MAX_VISIT_CLASSES) {
    const problem = `${formatCount(names.length)} classes are more than the ${MAX_VISIT_CLASSES} that visits may have`;
    throw new ClicktreesError("limit", problem, {
      fix: "Choose values, as in --by FIELD=A or --by FIELD=A,B, or a field that has fewer.",
    });
  }
  const classless = all.ids.length - cases.ids.length;
  if (classless > 0) labelling.onWarning?.(`Left out ${counted(classless, noun)} with no class.`);
  return cases;
}

export function subset({ ids, classes, forest, graphs }: Cases, keep: (index: number) => boolean): Cases {
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, index) => keep(index));
  return { ids: kept(ids), classes: kept(classes), forest: forest.filter(keep), graphs: kept(graphs) };
}

/** The classes in the order of their names, and how many cases each has. */
export function tallyClasses({ classes }: Pick<Cases, "classes">): { names: string[]; counts: number[] } {
  const counts = new Map<string, number>();
  for (const name of classes) if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = [...counts.keys()].sort(compareText);
  return { names, counts: names.map((name) => counts.get(name) as number) };
}

function fieldSplit(sessions: Examples["sessions"], by = "class"): FieldSplit {
  const split = new FieldSplit(by);
  sessions.forEach((session, tree) => {
    if (session) split.see(session, tree);
  });
  return split;
}
