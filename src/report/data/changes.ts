import type { Analysis } from "../../analysis/analysis.js";
import { largestChanges } from "../../analysis/changes.js";
import { dayRange } from "../../analysis/dates.js";
import { DAY } from "../../logs/calendar.js";
import { describeFinding } from "../../structure/describe.js";
import type { Changes, Item } from "../model/data.js";
import { groupName, tellBurst, tellCause, tellTraffic } from "../words/changes.js";

const SHOWN = 12;

export function changesOf({ compared, differences, changes }: Analysis): Changes | undefined {
  if (!compared) return undefined;
  const largest = largestChanges(differences);
  return {
    names: [groupName(compared.groupA), groupName(compared.groupB)],
    totals: [compared.totalA, compared.totalB],
    days: changes?.days,
    traffic: changes?.traffic && tellTraffic(changes.traffic, compared),
    differences: largest.slice(0, SHOWN).map(({ tree, supportA, supportB }) => {
      const cause = changes?.causes.find((each) => each.tree === tree);
      return { tree, supportA, supportB, cause: cause && tellCause(cause) };
    }),
    more: Math.max(largest.length - SHOWN, 0),
    structure: changes?.structure.slice(0, SHOWN).map(describeFinding) ?? [],
  };
}

export function burstItems({ bursts = [] }: Analysis): Item[] {
  return bursts.map((burst) => {
    const day = Math.floor(burst.start / DAY);
    return {
      title: "A burst",
      claim: tellBurst(burst),
      evidence: [],
      filter: { ...burst.cause?.segment, day: dayRange(day, day) },
    };
  });
}
