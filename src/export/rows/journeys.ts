import type { JourneyRecord } from "../../records/journey.js";
import type { GoalRecord } from "../../records/outcome.js";
import type { Tree } from "../../records/tree.js";
import type { Row } from "../tables.js";
import { height, nodeRows } from "./trees.js";

export function journeyRow(journey: JourneyRecord, id: string, rank: number, tree: Tree): Row<"journeys"> {
  return {
    journey_id: id,
    rank,
    tree: journey.tree,
    size: tree.labels.length,
    depth: height(tree),
    root_page: tree.labels[0],
    support: journey.support,
    total: journey.total,
    share: journey.support / journey.total,
    expected: journey.expected,
    surprising: journey.surprising ?? false,
    seconds: journey.seconds,
    exits: journey.exits,
  };
}

export function journeyNodeRows({ reach }: JourneyRecord, id: string, tree: Tree): Row<"journey_nodes">[] {
  return nodeRows(id, tree).map((row, node) => ({ ...row, journey_id: id, reach: reach?.[node] }));
}

export function goalRow(goal: GoalRecord): Row<"goals"> {
  return {
    goal: goal.goal,
    kind: goal.kind,
    support: goal.support,
    total: goal.total,
    share: goal.support / goal.total,
    page: goal.pages?.[0],
    leads_to: goal.leadsTo,
    saw: goal.saw,
    sent: goal.sent,
  };
}
