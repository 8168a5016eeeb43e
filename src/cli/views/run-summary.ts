import { relative } from "node:path";
import { quote } from "../../io/errors.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { RunReport, StepFigures } from "../../pipeline/options.js";

const SHOWN_DAYS = 7;

/** What a run read and wrote, for standard error. */
export function describeRun({
  lines,
  unreadable,
  files,
  rejects,
  days,
  index,
  advice,
  steps = [],
}: RunReport): string {
  const lost = unreadable > 0 ? `, ${formatCount(unreadable)} of them unreadable` : "";
  const shown = days.slice(-SHOWN_DAYS);
  const width = Math.max(...shown.map(({ visits }) => formatCount(visits).length));
  return [
    lines > 0
      ? `Read ${counted(lines, "new line")} in ${counted(files.length, "file")}${lost}.`
      : "No new lines.",
    ...rejects.map(
      ({ file, line, problem, text }) => `${shortPath(file)}:${line}: ${problem}: ${quote(text)}`,
    ),
    ...(days.length > 0
      ? [`Wrote ${counted(days.length, "day")}${days.length > SHOWN_DAYS ? ", ending with" : ""}:`]
      : []),
    ...shown.map(({ day, visits, patterns }) => {
      const padding = " ".repeat(width - formatCount(visits).length);
      return `  ${day}  ${padding}${counted(visits, "visit")}, ${counted(patterns, "pattern")}`;
    }),
    ...(steps.length > 0 ? ["On the cluster:", ...steps.map(describeStep)] : []),
    ...advice.map((warning) => `Warning: ${warning}`),
    `The reports start at ${shortPath(index)}`,
  ].join("\n");
}

function describeStep({ step, tasks, seconds, longestSeconds, megabytes }: StepFigures): string {
  const most = `at most ${longestSeconds.toFixed(1)} s and ${formatCount(Math.round(megabytes))} MB`;
  return `  ${step.padEnd(7)}  ${counted(tasks, "task")} in ${seconds.toFixed(1)} s, each ${most}`;
}

function shortPath(path: string): string {
  const near = relative("", path);
  return near.startsWith("..") ? path : near;
}
