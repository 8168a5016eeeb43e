import { quote } from "../io/errors.js";
import { parseTree } from "../records/tree.js";
import { IntStack } from "../search/int-stack.js";
import { patternFinder } from "../sessions/patterns.js";
import { Forest } from "../trees/forest.js";
import { looseForm } from "../trees/match/loose-form.js";
import { acceptanceTest } from "./acceptance.js";
import type { Finding } from "./findings.js";
import type { Groups } from "./groups.js";
import { nodeOf, type Visits } from "./visit-facts.js";

/** Where a visit first reached a goal: the page, or the page that it sent the form from, as a node of the forest. */
export interface Arrival {
  visit: number;
  node: number;
}

type GoalKind = "page" | "form";

/** Makes the test of whether a page or a form's target is a goal, in which `*` is a wildcard. */
export function goalTest(goal: string): (label: string) => boolean {
  const fits = patternFinder([goal]);
  return (label) => label === goal || fits(label) !== undefined;
}

/**
 * The visits that reach a goal. It is a page or the target of a form, which must have been accepted. Where it could
 * be both it is the `preferred` kind, unless it starts with `page:` or `form:`.
 */
export function arrivalsAt(
  { forest, facts }: Visits,
  goal: string,
  preferred: GoalKind,
  onWarning?: (message: string) => void,
): { name: string; kind: GoalKind; arrivals: Arrival[] } {
  const { labels, label, treeStart } = forest;
  const [, stated, name] = /^(?:(page|form):(?=.))?(.*)$/s.exec(
    labels.includes(goal) ? "" : goal,
  ) as RegExpExecArray;
  const wanted = name || goal;
  const fits = goalTest(wanted);
  const isGoal = labels.map(fits);
  const targets = new Set([...facts.forms.values()].flatMap((forms) => forms.map(({ target }) => target)));
  const goalTargets = new Set([...targets].filter(fits));
  const exists = { page: isGoal.includes(true), form: goalTargets.size > 0 };
  const kind =
    (stated as GoalKind | undefined) ??
    (exists.form && (!exists.page || preferred === "form") ? "form" : "page");
  if (forest.size > 0 && !exists[kind]) {
    const like = [...labels, ...targets].find(
      (each) => each !== wanted && looseForm(each) === looseForm(wanted),
    );
    const what = kind === "form" ? "sent a form to" : "has the page";
    onWarning?.(`No visit ${what} ${quote(wanted)}.${like ? ` Did you mean ${quote(like)}?` : ""}`);
  } else if (!stated && exists.page && exists.form) {
    const other = kind === "page" ? "form" : "page";
    onWarning?.(
      `${quote(wanted)} is both a page and a form's target, and was taken as the ${kind}. ${quote(`${other}:${wanted}`, 200)} takes the ${other}.`,
    );
  }

  const arrivals: Arrival[] = [];
  const isAccepted = acceptanceTest(facts.forms.values());
  for (let visit = 0; visit < forest.size; visit++) {
    let node = treeStart[visit];
    if (kind === "page") {
      while (node < treeStart[visit + 1] && !isGoal[label[node]]) node++;
    } else {
      const form = facts.formsOf(visit).find((sent) => goalTargets.has(sent.target) && isAccepted(sent));
      node = form ? nodeOf(forest, visit, form) : treeStart[visit + 1];
    }
    if (node < treeStart[visit + 1]) arrivals.push({ visit, node });
  }
  return { name: wanted, kind, arrivals };
}

/**
 * Group B is the visits that reached the goal, each cut off just before it: a page that comes after the goal,
 * below it or beside it, would only give the answer away. A visit that starts at a goal page is in neither group.
 * `sources` holds the number that each tree had in `visits`.
 */
export function splitByGoal(
  visits: Visits,
  goal: string,
  onWarning?: (message: string) => void,
): Groups & { sources: Int32Array } {
  const whole = visits.forest;
  const { kind, arrivals } = arrivalsAt(visits, goal, "page", onWarning);
  const cuts = new Map(arrivals.map(({ visit, node }) => [visit, kind === "form" ? node + 1 : node]));

  const [label, parent, treeStart, inB, sources] = Array.from({ length: 5 }, () => new IntStack());
  for (let tree = 0; tree < whole.size; tree++) {
    const start = whole.treeStart[tree];
    const end = cuts.get(tree) ?? whole.treeStart[tree + 1];
    if (end === start) continue;
    const shift = start - label.length;
    treeStart.push(label.length);
    for (let node = start; node < end; node++) {
      label.push(whole.label[node]);
      parent.push(node === start ? -1 : whole.parent[node] - shift);
    }
    sources.push(tree);
    inB.push(cuts.has(tree) ? 1 : 0);
  }
  treeStart.push(label.length);
  return {
    forest: new Forest(whole.labels, label.view(), parent.view(), treeStart.view()),
    inB: Uint8Array.from(inB.view()),
    names: [`did not reach ${goal}`, `reached ${goal}`],
    goal,
    sources: sources.view(),
    leftOut: whole.size - inB.length,
  };
}

/** The share of the visits that reach a goal which must pass a page, for that page to be the way there. */
const GATEWAY_SHARE = 0.9;

/**
 * The way to a goal, such as the cart before the checkout, explains away all that leads to it. So the findings
 * that do without it are weighed first. Its own strongest pattern is `gateway`, which is reported regardless.
 */
export function gatewayLast(
  findings: Finding[],
  shareOfB: (finding: Finding) => number,
): { order: Finding[]; gateway?: Finding } {
  const gateways = findings.filter(
    (finding) => finding.logOddsRatio > 0 && shareOfB(finding) >= GATEWAY_SHARE,
  );
  const pages = new Set(gateways.flatMap(({ tree }) => parseTree(tree).labels));
  const passes = ({ tree }: Finding): boolean => parseTree(tree).labels.some((label) => pages.has(label));
  return {
    order: [...findings.filter((finding) => !passes(finding)), ...findings.filter(passes)],
    gateway: gateways[0],
  };
}
