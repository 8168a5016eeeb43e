import type { Analysis } from "../../../analysis/analysis.js";
import { largestChanges } from "../../../analysis/changes.js";
import { describeSegment } from "../../../compare/dimensions.js";
import { counted } from "../../../io/numbers.js";
import { type Phrase, phrase, roughShare } from "../../../io/phrase.js";
import type { Finding } from "../../model/data.js";
import { perDay, sharesOf, tellBurst, tellCause, tellChange, tellTraffic } from "../../words/changes.js";
import { tellTree } from "../../words/trees.js";

/** A burst makes a headline if it added this share of all visits. */
const LEAST_BURST = 0.02;
/** What no earlier visit did is mostly a page or a link that the owner has just added. It is news at this share. */
const LEAST_NEW = 0.1;

/** A change, and the same in few words for a list of periods. */
type News = Finding & { brief: Phrase };

export function changeFindings(analysis: Analysis): News[] {
  const found = [trafficFinding(analysis) ?? burstFinding(analysis), changeFinding(analysis)];
  return found.filter((finding) => finding !== undefined);
}

function trafficFinding({ changes, compared }: Analysis): News | undefined {
  if (!changes?.traffic || !compared) return undefined;
  const { before, after, cause } = changes.traffic;
  const shown = cause ?? changes.traffic;
  return {
    topic: after > before ? "More visits" : "Fewer visits",
    figure: `${perDay(before)} → ${perDay(after)} a day`,
    words: tellTraffic(changes.traffic, compared),
    brief: [
      `${after > before ? "More" : "Fewer"} visits${cause ? ` ${describeSegment(cause.segment)}` : ""}: ${perDay(shown.after)} a day, against ${perDay(shown.before)} before.`,
    ],
    link: { view: "changes" },
    tone: after > before ? "up" : "down",
  };
}

function changeFinding({ differences, changes }: Analysis): News | undefined {
  const largest = largestChanges(differences);
  const change = largest.find(
    ({ supportA, supportB, totalB }) => supportA > 0 || supportB >= LEAST_NEW * totalB,
  );
  if (!change) return undefined;
  const [before, after] = sharesOf(change);
  const cause = changes?.causes.find(({ tree }) => tree === change.tree);
  return {
    topic: `${change === largest[0] ? "Biggest" : "A"} ${after > before ? "rise" : "fall"}`,
    figure: `${roughShare(before)} → ${roughShare(after)}`,
    words: cause ? phrase`${tellChange(change)} ${tellCause(cause)}` : tellChange(change),
    brief: phrase`${roughShare(after)} ${tellTree(change.tree)}, ${after > before ? "up" : "down"} from ${roughShare(before)}.`,
    link: { view: "changes" },
    tone: after > before ? "up" : "down",
  };
}

function burstFinding({ bursts: [burst] = [], total }: Analysis): News | undefined {
  if (!burst || burst.visits - burst.usual < LEAST_BURST * total) return undefined;
  const words = tellBurst(burst);
  const figure = `${counted(burst.visits, "visit")} in ${burst.unit === "hour" ? "an hour" : "a day"}`;
  return { topic: "A burst", figure, words, brief: words, link: { view: "changes" }, tone: "up" };
}
