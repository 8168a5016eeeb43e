import { counted } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import type { SessionRecord } from "../../records/session.js";
import { parseTree } from "../../records/tree.js";
import { drawTree } from "../draw-tree.js";
import type { Destination } from "../output.js";
import type { Style } from "../terminal.js";

/** More would scroll the summary's context away; the records hold every visit. */
const SHOWN = 10;

/** Draws each visit of a small or live log, and of a larger log the first that went beyond one page. */
export async function showSessions(
  sessions: AsyncIterable<SessionRecord>,
  destination: Destination<string>,
  live = false,
): Promise<void> {
  const { style } = destination;
  const first: SessionRecord[] = [];
  const branching: SessionRecord[] = [];
  let total = 0;
  for await (const session of sessions) {
    if (live) {
      destination.write(drawSession(session, style));
      destination.flush();
      continue;
    }
    if (++total <= SHOWN) first.push(session);
    if (branching.length < SHOWN && session.tree.includes(" ")) branching.push(session);
  }
  const shown = total <= SHOWN || branching.length === 0 ? first : branching;
  for (const session of shown) destination.write(drawSession(session, style));
  if (shown.length === total) return;
  const rest = counted(total - shown.length, "more visit");
  destination.write(
    `${style.dim(`… and ${rest}. Pipe them to \`clicktrees mine\`, or save them with -o FILE.`)}\n\n`,
  );
}

function drawSession(session: SessionRecord, style: Style): string {
  const { start, end, views, inferred, device, source, referrer, bot } = session;
  const seconds = Math.round((Date.parse(end) - Date.parse(start)) / 1000);
  const facts = [
    counted(views, "view") +
      (views > 1 ? ` in ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`}` : ""),
    inferred > 0 && counted(inferred, "inferred edge"),
    device !== "unknown" && device,
    referrer ? `from ${printable(referrer)}` : source === "direct" && source,
    bot && "bot",
  ];
  const heading = `${style.bold(`${start.slice(0, 10)} ${start.slice(11, 19)} UTC`)}  ${style.dim(facts.filter(Boolean).join(", "))}`;
  const tree = drawTree(parseTree(session.tree), style, { margin: 2, paint: (label) => style.accent(label) });
  return `${heading}\n${tree.map((line) => `  ${line}\n`).join("")}\n`;
}
