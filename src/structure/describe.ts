import { counted, formatCount } from "../io/numbers.js";
import {
  capitalised,
  type Description,
  listed,
  type Phrase,
  page,
  phrase,
  roughShare,
} from "../io/phrase.js";
import type {
  ChangeRecord,
  ExceptionRecord,
  ShapeKind,
  ShapeRecord,
  StructureRecord,
} from "../records/structure.js";
import type { Structure } from "./structure.js";

const TITLES: Record<ShapeKind, string> = {
  list: "A list that people keep returning to",
  sequence: "A sequence of steps",
  loop: "A loop",
  cluster: "Pages that all link to each other",
  motif: "Pages that come in sets",
};

const MOST_NAMED = 3;

/** A finding of `structure` in plain words, as the terminal and the report give it. */
export function describeFinding(record: StructureRecord): Description {
  if (record.type === "exception") return describeException(record);
  return record.type === "shape" ? describeShape(record) : describeChange(record);
}

/** The one line for a site in which nothing was found, or undefined if something was. */
export function describeAbsence({ exceptions, shapes, summary }: Structure): string | undefined {
  if (exceptions.length + shapes.length > 0) return undefined;
  const { visits, deepVisits, tooSmall } = summary;
  return tooSmall
    ? `Too few clicks to show structure: ${formatCount(deepVisits)} of ${counted(visits, "visit")} followed two links or more.`
    : "No way of linking is commoner here than in a shuffled site graph.";
}

function describeException(exception: ExceptionRecord): Description {
  const { pageType, direction, other, to, pages, following, example, visits, taken, expected } = exception;
  const peers = phrase`${formatCount(following)} of ${formatCount(pages)} ${page(pageType)} pages`;
  const some = `${taken === 0 ? "None" : formatCount(taken)} of its ${counted(visits, "visit")}`;
  const compared = phrase`, where the others' rate would give ${formatCount(Math.round(expected))}. Compare ${route(example)}.`;
  if (direction === "in")
    return {
      title: "A page that is left out",
      claim: phrase`${peers} are reached from ${anyPage(other as string)}, and ${page(exception.page)} is not.`,
      evidence: phrase`${some} came that way${compared}`,
    };
  const goal =
    other === undefined
      ? "on to another page"
      : to
        ? phrase`to their own ${page(other)} page`
        : phrase`to ${anyPage(other)}`;
  return {
    title: other === undefined ? "A dead end among pages that lead on" : "An exception to a rule",
    claim: phrase`${peers} lead ${goal}, and ${page(exception.page)} ${taken === 0 ? "does not" : "hardly does"}.`,
    evidence: phrase`${some} went ${to ? phrase`straight to ${page(to)}` : other ? "there" : "on"}${compared}`,
  };
}

function describeShape(shape: ShapeRecord): Description {
  return { title: TITLES[shape.kind], ...SENTENCES[shape.kind](shape) };
}

const SENTENCES: Record<ShapeKind, (shape: ShapeRecord) => Omit<Description, "title">> = {
  list: ({ vertices: [list, item], visits, entered, items = 0, topItems = [] }) => ({
    claim: phrase`From ${anyPage(list)}, people open one ${page(item)} page after another.`,
    evidence: phrase`${share(visits, entered)} that open one of its ${formatCount(items)} come back for a second. They open ${listed(topItems.map(page))} most.`,
  }),

  sequence: ({ vertices, edges, visits, entered }) => {
    const losses = edges.slice(1).map(([, , reached], step) => edges[step][2] - reached);
    const worst = losses.indexOf(Math.max(...losses));
    const loss =
      edges.length > 2 && losses[worst] > 0
        ? phrase` The largest loss is ${formatCount(losses[worst])}, after ${page(vertices[worst + 1])}.`
        : [];
    return {
      claim: phrase`People go ${route(vertices)}.`,
      evidence: phrase`${share(visits, entered)} that take the first step reach the end.${loss}`,
    };
  },

  loop: ({ vertices: [start, ...others], visits, entered }) => ({
    claim: phrase`People go from ${anyPage(start)} to ${listed(others.map(anyPage), " and on to ")}, and a link brings them back.`,
    evidence: phrase`${share(visits, entered)} that take the first step end up where they were.`,
  }),

  cluster: ({ vertices, visits, entered }) => ({
    claim: phrase`People move in every direction among ${listed(vertices.map(page))}.`,
    evidence: phrase`${share(visits, entered)} that take one of these links take another.`,
  }),

  motif: (shape) => ({
    claim: capitalised(phrase`${linksInWords(shape)}.`),
    evidence: phrase`${counted(shape.places, "set")} are linked so, such as ${listed(shape.example.map(page))}. ${counted(shape.visits, "visit")} took two or more of a set's links.`,
  }),
};

function describeChange(change: ChangeRecord): Description {
  const came = change.change === "came";
  const [taken, others] = came ? [change.after, change.before] : [change.before, change.after];
  const few = others === 0 ? "none" : formatCount(others);
  const when = came ? `now, and ${few} before` : `before, and ${few} now`;
  if (change.kind === "shape") {
    const { title, claim } = describeShape(change.shape);
    return {
      title: `${came ? "New" : "Gone"}: ${title.toLowerCase()}`,
      claim: came ? claim : phrase`This no longer holds: ${claim}`,
      evidence: [`${counted(taken, "visit")} passed through it ${when}.`],
    };
  }
  const { from, to, otherVisits } = change;
  const rest = from.length - MOST_NAMED;
  const sources = listed([
    ...from.slice(0, MOST_NAMED).map(page),
    ...(rest > 0 ? [[counted(rest, "more page")]] : []),
  ]);
  const noun = otherVisits === 0 ? "page" : "link";
  const seen =
    otherVisits === 0
      ? ""
      : ` ${counted(otherVisits, "visit")} ${came ? "saw" : "still saw"} the page in other ways.`;
  return {
    title: came ? `A new ${noun}` : `A ${noun} that went`,
    claim: phrase`People ${came ? "now" : "no longer"} reach ${page(to)} from ${sources}.`,
    evidence: [`${counted(taken, "visit")} went this way ${when}.${seen}`],
  };
}

/** "A /blog/* page leads to a /shop/* page and a /docs/* page, and that /shop/* page leads to the same /docs/* page". */
function linksInWords({ vertices, edges }: ShapeRecord): Phrase {
  const named: number[] = [];
  function name(vertex: number, again: string): Phrase {
    const label = vertices[vertex];
    const known = named.includes(vertex);
    if (!known) named.push(vertex);
    const place = named.filter((other) => vertices[other] === label).indexOf(vertex);
    const alone = vertices.indexOf(label) === vertices.lastIndexOf(label);
    if (alone) return phrase`${known ? again : "a"} ${page(label)} page`;
    if (!known && place === 0) return phrase`a ${page(label)} page`;
    return phrase`${known ? "the" : "a"} ${["first", "second", "third", "fourth"][place]} ${page(label)} page`;
  }
  const clauses: Phrase[] = [];
  for (let left = edges; left.length > 0; ) {
    const [source] = left.find(([from]) => !left.some(([, to]) => to === from)) ?? left[0];
    const subject = name(source, "that");
    const targets = left.filter(([from]) => from === source).map(([, to]) => name(to, "the same"));
    clauses.push(phrase`${subject} leads to ${listed(targets)}`);
    left = left.filter(([from]) => from !== source);
  }
  return listed(clauses, ", and ");
}

function anyPage(label: string): Phrase {
  return label.includes("*") ? phrase`a ${page(label)} page` : page(label);
}

function route(labels: string[]): Phrase {
  return labels.flatMap((label, at) => (at === 0 ? page(label) : [" → ", ...page(label)]));
}

function share(part: number, whole: number): string {
  return `${formatCount(part)} of the ${counted(whole, "visit")} (${roughShare(part / whole)})`;
}
