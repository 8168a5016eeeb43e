import type { VNode } from "preact";
import { counted } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import { FEW_VISITS } from "../model/significance.js";
import { useScope } from "../parts/scope.js";
import { viewsOf } from "./frame.js";

/** A view with nothing to say is left out. That it has nothing is an answer too. */
export function Silences(): VNode | null {
  const { report } = useScope();
  const { all, hasAudience, data } = report;
  if (!all) return null;
  const offered = viewsOf(report);
  const [earlier, present] = data.changes?.names ?? [];
  const sentences = [
    data.total < FEW_VISITS && `With only ${counted(data.total, "visit")}, little can stand out.`,
    hasAudience &&
      !all.visits.traits.source.names.includes("ads") &&
      "No visit is marked as coming from an ad.",
    !offered.includes("goals") && "No form was sent often enough to be a goal; --goal names a page as one.",
    hasAudience &&
      !data.problems.some(({ about }) => about && "requests" in about) &&
      "No broken link or failing form stands out.",
    !offered.includes("changes") &&
      present &&
      `Nothing changed beyond chance between ${earlier} and ${present}.`,
    !offered.includes("links") && "No link is clearly missing.",
  ].filter((sentence) => typeof sentence === "string");
  if (sentences.length === 0) return null;
  return (
    <section class="silences">
      <h2 class="topic">Also checked</h2>
      <p class="small">{printable(sentences.join(" "))}</p>
    </section>
  );
}
