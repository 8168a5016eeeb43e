import { countedPortion, portion } from "../compare/portion.js";
import { counted, formatCount } from "../io/numbers.js";
import { type Description, type Phrase, page, phrase, roughShare } from "../io/phrase.js";
import type {
  BrokenLinkRecord,
  GoalRecord,
  OutcomeRecord,
  Rate,
  RetryRecord,
  WrongTurnRecord,
} from "../records/outcome.js";
import { describeBounce } from "./describe-bounce.js";
import { joined, who } from "./wording.js";

const LEAST_DROP_OUT = 0.1;

/** An outcome in plain words, for the terminal and the report. */
export function describeOutcome(record: OutcomeRecord): Description {
  switch (record.type) {
    case "goal":
      return describeGoal(record);
    case "bounce": {
      const { title, claim, evidence } = describeBounce(record);
      return { title, claim, evidence };
    }
    case "broken-link":
      return describeBrokenLink(record);
    case "retry":
      return describeRetry(record);
    case "wrong-turn":
      return describeWrongTurn(record);
  }
}

function describeGoal(record: GoalRecord): Description {
  const { goal, kind, support, total, pages, saw, sent, leadsTo, routes, dropOut, splits } = record;
  const did = kind === "form" ? "completed the form" : "reached";
  const claim = phrase`${counted(support, "visit")} (${roughShare(support / Math.max(1, total))}) ${did} ${page(goal)}.`;
  const sentences: Phrase[] = [];
  // A page that is the form's own answer is seen by those who send it and no others, which says nothing.
  if (saw !== undefined && sent !== undefined && saw > support) {
    const others = pages.length > 1 ? " or another page" : "";
    const where = pages.length === 0 || pages[0] === goal ? "" : phrase` on ${page(pages[0])}${others}`;
    const inVain = sent > support ? `, ${formatCount(sent - support)} of them in vain` : "";
    sentences.push(phrase`${formatCount(saw)} saw it${where}, and ${formatCount(sent)} sent it${inVain}.`);
  }
  if (leadsTo !== undefined) sentences.push(phrase`It leads to ${page(leadsTo)}.`);
  if (record.stepTo !== undefined) sentences.push(phrase`It is a step towards ${page(record.stepTo)}.`);
  // On a route of one page, those who drop out are those who saw the form and did not send it.
  else if (dropOut && routes[0]?.steps.length > 1 && dropOut.lost >= LEAST_DROP_OUT * dropOut.visits) {
    sentences.push(
      phrase`On the main route, ${countedPortion(dropOut.lost, dropOut.visits)} drop out at ${page(dropOut.page)}.`,
    );
  }
  sentences.push(...distinctSplits(splits).map(describeSplit));
  return { title: "Goal", claim, evidence: joined(sentences) };
}

/** One for each dimension, since where one value does better another does worse. */
function distinctSplits(splits: Rate[]): Rate[] {
  const sure = splits
    .filter(
      ({ significant, explained, segment }) => significant && !explained && segment.source !== "internal",
    )
    .sort((a, b) => a.adjustedP - b.adjustedP);
  const dimensionOf = ({ segment }: Rate): string => Object.keys(segment)[0];
  return sure.filter((rate) => rate === sure.find((first) => dimensionOf(first) === dimensionOf(rate)));
}

function describeSplit({ segment, count, visits, otherCount, otherVisits }: Rate): Phrase {
  const others = otherCount === 0 ? "none" : portion(otherCount, otherVisits);
  return phrase`Of visits ${who(segment)}, ${countedPortion(count, visits)} do, against ${others} of the others.`;
}

function describeBrokenLink({ page: holder, target, status, support, lost }: BrokenLinkRecord): Description {
  const ended =
    lost === 0 ? "went on" : `${lost === support ? "" : `${formatCount(lost)} of them `}ended there`;
  return {
    title: "Broken link",
    claim: phrase`${page(holder)} links to ${page(target)}, which answers ${`${status}`}.`,
    evidence: phrase`${counted(support, "visit")} followed it, and ${ended}.`,
  };
}

function describeRetry({ target, sent, support, gaveUp, mostTries }: RetryRecord): Description {
  const never =
    gaveUp > 0 ? `${formatCount(gaveUp)} never got it accepted` : "All got it accepted in the end";
  return {
    title: "A form that is sent again",
    claim: phrase`${countedPortion(support, sent)} visits that sent the form ${page(target)} had to send it again.`,
    evidence: phrase`${never}. One tried ${formatCount(mostTries)} times.`,
  };
}

function describeWrongTurn({
  from,
  page: opened,
  visits,
  support,
  seconds,
  instead,
}: WrongTurnRecord): Description {
  const next = instead ? phrase`, and ${formatCount(instead.visits)} then open ${page(instead.page)}` : "";
  return {
    title: "Wrong turn",
    claim: phrase`${countedPortion(support, visits)} visits that go from ${page(from)} to ${page(opened)} come straight back.`,
    evidence: phrase`They stay about ${counted(Math.round(seconds), "second")}${next}.`,
  };
}
