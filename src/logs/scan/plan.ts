// What a format tells the kernel: how to cut its lines, and which values go together.

import type { Column, Field } from "../field-names.js";
import type { Findings } from "../findings.js";
import type { ReadOptions } from "../read-options.js";

/** What a value is used for. The first five are the groups of fields that get an id; the kernel has the same bits. */
export const Use = { Day: 1, Resource: 2, Referrer: 4, Agent: 8, Client: 16, Clock: 32, Duration: 64 };

/** How a step finds the end of its value. */
export const Take = {
  /** There is only text. */
  Nothing: 0,
  /** At the first byte of the text that follows. */
  Until: 1,
  /** The same, for a value that is never empty. */
  Word: 2,
  /** As a cell of CSV, which may be quoted. */
  Cell: 3,
  /** After digits or a dash. */
  Number: 4,
  Spaces: 5,
  /** At the last place at which the other steps fit. */
  Longest: 6,
  /** At the end of a common or combined line. Unless it `skips`, only what may be an address is kept. */
  Tail: 7,
  /** After up to three digits, or one dash. */
  Status: 8,
  /** After the version of a request line that has no quotes. */
  Request: 9,
  /** At the whole text that follows, where that is neither escaped nor inside a list. */
  Variable: 10,
};

export interface Slot {
  uses: number;
  /** Of several clocks, the one of the lowest rank is read. */
  rank?: number;
}

export interface Step {
  take: number;
  /** Undefined for a value that does not matter. */
  slot?: Slot;
  /** The fixed text after the value. */
  text: string;
  /** A line is declined if the value holds this character. */
  stop?: string;
  /** How often the first character of `text` stands inside the value. */
  skips?: number;
  /** A value that starts with a quote ends with one, whatever `take` says. */
  mayBeQuoted?: boolean;
}

/** Whether a line that is cut holds a request may depend only on the values of its day and its client. */
export interface Plan {
  /** The steps that cut a line, or for JSON the slot of each path of keys. */
  cut: Step[] | ((path: string[]) => Slot | undefined);
  /** The words that wrappers put before each line. */
  prefixWords?: number;
  /** The host comes from the client's part of the line, and not from the resource's. */
  hostWithClient?: boolean;
  /** Asked of the first line of each day: whether its time ends where the steps take it to. */
  cutsTimeAlike?(text: string): boolean;
}

/** What a plan is made from. */
export interface PlanSetting {
  options: ReadOptions;
  findings: Findings;
  /** The header lines that are in force. */
  headers: string[];
  /** A line that the format reads. */
  example: string;
}

const USES: Partial<Record<Field, number>> = {
  time: Use.Clock,
  date: Use.Clock | Use.Day,
  duration: Use.Duration,
  client: Use.Client,
  forwarded: Use.Client,
  identity: Use.Client,
  visitor: Use.Client,
  cookie: Use.Client,
  referrer: Use.Referrer,
  referrerHost: Use.Referrer,
  referrerPath: Use.Referrer,
  agent: Use.Agent,
};
/** A date is the clock only where there is no time. */
const DATE_RANK = 10_000;

export function slotOf(column: Column | undefined, { options, findings }: PlanSetting): Slot | undefined {
  if (!column) return undefined;
  const { field, rank } = column;
  if ((field === "cookie" && !options.visitor) || (field === "duration" && findings.durationUnit === 0))
    return undefined;
  return { uses: USES[field] ?? Use.Resource, rank: field === "date" ? DATE_RANK + rank : rank };
}

/** The plan for columns that one character parts. */
export function planOfColumns(
  columns: (Column | undefined)[],
  step: Omit<Step, "slot">,
  setting: PlanSetting,
): Plan {
  const slots = columns.map((column) => slotOf(column, setting));
  // Old tables call the client "host".
  const hostIsClient = !slots.some(
    (slot, index) => slot?.uses === Use.Client && columns[index]?.field !== "cookie",
  );
  return {
    cut: slots.map((slot, index) => ({
      ...step,
      slot: hostIsClient && columns[index]?.field === "host" ? { uses: Use.Client } : slot,
      ...(index === slots.length - 1 && { text: "", stop: step.text }),
    })),
  };
}
