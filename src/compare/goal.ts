import { quote } from "../io/errors.js";
import { parseTree } from "../records/tree.js";
import { IntStack } from "../search/int-stack.js";
import { patternFinder } from "../sessions/patterns.js";
import { Forest } from "../trees/forest.js";
import { looseSpelling } from "../trees/match/spelling.js";
import type { Finding } from "./findings.js";
import type { Groups } from "./groups.js";

/**
 * Group B is the visits that reached the goal, each cut off just before it: a page that comes after the goal,
 * below it or beside it, would only give the answer away. A visit that starts at the goal is in neither group.
 * `sources` holds the number that each tree had in `whole`.
 */
export function splitByGoal(
  whole: Forest,
  goal: string,
  onWarning?: (message: string) => void,
): Groups & { sources: Int32Array } {
  const fits = patternFinder([goal]);
  const isGoal = whole.labels.map((name) => name === goal || fits(name) !== undefined);
  if (whole.size > 0 && !isGoal.includes(true)) {
    const like = whole.labels.find((name) => looseSpelling(name) === looseSpelling(goal));
    onWarning?.(`No visit has the page ${quote(goal)}.${like ? ` Did you mean ${quote(like)}?` : ""}`);
  }

  const [label, parent, treeStart, inB, sources] = Array.from({ length: 5 }, () => new IntStack());
  for (let tree = 0; tree < whole.size; tree++) {
    const start = whole.treeStart[tree];
    const end = whole.treeStart[tree + 1];
    if (isGoal[whole.label[start]]) continue;
    const shift = start - label.length;
    treeStart.push(label.length);
    let node = start;
    for (; node < end && !isGoal[whole.label[node]]; node++) {
      label.push(whole.label[node]);
      parent.push(node === start ? -1 : whole.parent[node] - shift);
    }
    sources.push(tree);
    inB.push(node < end ? 1 : 0);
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
