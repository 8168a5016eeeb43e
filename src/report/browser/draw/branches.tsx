import type { VNode } from "preact";
import { counted } from "../../../io/numbers.js";
import { roughShare } from "../../../io/phrase.js";
import { printable } from "../../../io/printable.js";
import { branches, type Direction, nodesOf, outermost, visitsAt } from "../../model/branches.js";
import { Bar } from "../../parts/layout.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { Page } from "../../parts/text.js";

const FIRST_BRANCHES = [6, 4];
const ALL_BRANCHES = 60;
/** No label holds a space, so one joins the pages of a path and two join the paths. */
const BETWEEN_PATHS = "  ";
const MORE = "-1";

/** Where the visits to a page came from or went, as a tree that unfolds click by click. */
export function Branches({ page, direction }: { page: string; direction: Direction }): VNode {
  const segment = useSegment();
  const nodes = nodesOf(segment, page);
  const level = { page, direction, nodes, path: [], whole: visitsAt(segment, nodes) };
  return (
    <div class="branches">
      <Level {...level} />
    </div>
  );
}

interface LevelProps {
  page: string;
  direction: Direction;
  /** The pages that lead from `page` to this level, and the nodes that they end in. */
  path: string[];
  nodes: number[];
  whole: number;
}

function Level({ page, direction, path, nodes, whole }: LevelProps): VNode {
  const scope = useScope();
  const segment = useSegment();
  const unfolded = scope.detail(direction)?.split(BETWEEN_PATHS) ?? [];
  const keyOf = (last: string): string => [...path, last].join(" ");
  const toggled = (key: string): string =>
    scope.withDetail(
      direction,
      (unfolded.includes(key) ? unfolded.filter((each) => each !== key) : [...unfolded, key]).join(
        BETWEEN_PATHS,
      ),
    );
  const all = segment.remember(`${direction} ${page} ${keyOf("")}`, () =>
    branches(segment, nodes, direction),
  );
  const room = unfolded.includes(keyOf(MORE)) ? ALL_BRANCHES : FIRST_BRANCHES[Math.sign(path.length)];
  const shown = all.length === room + 1 ? all : all.slice(0, room);
  const atEnd = outermost(segment, nodes, direction);
  const { parent } = segment.visits.forest;
  const goesOn = (node: number): boolean =>
    direction === "before" ? parent[node] >= 0 : parent[node + 1] === node;
  const reach = (visits: number, tone?: string): VNode => (
    <span class="reach">
      <b>{scope.report.count(visits)}</b> <span>{roughShare(visits / whole)}</span>
      <Bar share={visits / whole} tone={tone} />
    </span>
  );
  return (
    <ul>
      {atEnd > 0 && (
        <li>
          <div class="node">
            <span class="fold" />
            <span class="outermost">{direction === "before" ? "The visit began" : "The visit ended"}</span>
            {reach(atEnd, "quiet")}
          </div>
        </li>
      )}
      {shown.map((branch) => {
        const isOpen = unfolded.includes(keyOf(branch.page));
        return (
          <li key={branch.page}>
            <div class="node">
              {branch.nodes.some(goesOn) ? (
                <a
                  class="fold"
                  href={toggled(keyOf(branch.page))}
                  aria-expanded={isOpen}
                  aria-label={`The pages ${direction} ${printable(branch.page)}`}
                >
                  {isOpen ? "−" : "+"}
                </a>
              ) : (
                <span class="fold" />
              )}
              <Page name={branch.page} />
              {reach(branch.visits)}
            </div>
            {isOpen && (
              <Level
                page={page}
                direction={direction}
                path={[...path, branch.page]}
                nodes={branch.nodes}
                whole={whole}
              />
            )}
          </li>
        );
      })}
      {shown.length < all.length && (
        <li>
          <div class="node small">
            <span class="fold" />
            <a href={room < ALL_BRANCHES ? toggled(keyOf(MORE)) : undefined}>
              {counted(all.length - shown.length, "more page")}
            </a>
          </div>
        </li>
      )}
    </ul>
  );
}
