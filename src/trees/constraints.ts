import { quote } from "../io/errors.js";
import type { Forest } from "./forest.js";
import { looseForm } from "./match/loose-form.js";
import type { MineOptions } from "./mine-options.js";
import type { Found, Query } from "./search.js";

/** The size, root and contains options. They only filter: no pattern becomes closed or maximal by them. */
export class Constraints {
  /** Whether any is set. */
  readonly any: boolean;
  readonly query: Pick<Query, "minSize" | "maxSize" | "roots" | "contains">;

  constructor(known: string[], { minSize = 1, maxSize, root = [], contains = [], onWarning }: MineOptions) {
    function numbers(flag: string, labels: string | readonly string[]): number[] {
      return [...new Set([labels].flat())].map((label) => {
        const number = known.indexOf(label);
        if (number < 0 && known.length > 0) onWarning?.(unknownLabel(flag, label, known));
        return number;
      });
    }
    const roots = numbers("--root", root);
    this.query = {
      minSize,
      maxSize: maxSize ?? Number.POSITIVE_INFINITY,
      roots: roots.length > 0 ? new Set(roots) : undefined,
      contains: numbers("--contains", contains),
    };
    this.any = minSize > 1 || maxSize !== undefined || roots.length > 0 || this.query.contains?.length !== 0;
  }

  /** The trees that can hold an accepted pattern. Such a pattern, and every larger one, keeps its support in them. */
  narrow(forest: Forest): Forest {
    const { minSize = 1, roots, contains = [] } = this.query;
    if (minSize === 1 && !roots && contains.length === 0) return forest;
    return forest.filter((tree) => {
      const labels = forest.label.subarray(forest.treeStart[tree], forest.treeStart[tree + 1]);
      return (
        labels.length >= minSize &&
        contains.every((label) => labels.includes(label)) &&
        (!roots || labels.some((label) => roots.has(label)))
      );
    });
  }

  accepts({ tokens, length, size }: Found): boolean {
    if (!this.any) return true;
    const { minSize = 1, maxSize, roots, contains = [] } = this.query;
    if (size < minSize || size > maxSize || roots?.has(tokens[0]) === false) return false;
    return contains.every((label) => {
      for (let at = 0; at < length; at++) if (tokens[at] === label) return true;
      return false;
    });
  }
}

function unknownLabel(flag: string, label: string, labels: string[]): string {
  const near = labels.find((known) => looseForm(known) === looseForm(label));
  return `${flag}: no tree has the label ${quote(label)}.${near === undefined ? "" : ` Did you mean ${quote(near)}?`}`;
}
