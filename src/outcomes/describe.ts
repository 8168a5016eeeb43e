import { describeSegment } from "../compare/dimensions.js";
import { counted, formatCount } from "../io/numbers.js";
import { type Description, listed, type Phrase, page, phrase, roughShare } from "../io/phrase.js";
import type {
  BounceRecord,
  BrokenLinkRecord,
  GoalRecord,
  OutcomeRecord,
  Rate,
  RetryRecord,
  Segment,
  WrongTurnRecord,
} from "../records/outcome.js";
import { mayBeSpam } from "./bounces.js";

const LEAST_DROP_OUT = 0.1;

/** An outcome in plain words, for the terminal and the report. */
export function describeOutcome(record: OutcomeRecord): Description {
  switch (record.type) {
    case "goal":
      return describeGoal(record);
    case "bounce":
      return describeBounce(record);
    case "broken-link":
      return describeBrokenLink(record);
    case "retry":
      return describeRetry(record);
    case "wrong-turn":
      return describeWrongTurn(record);
  }
}

/** As in "3 of 120 (2.5%)". */
function part(count: number, whole: number): string {
  return `${formatCount(count)} of ${formatCount(whole)} (${roughShare(whole > 0 ? count / whole : 0)})`;
}

/** A segment in words that can follow "visits". */
function who({ landing, ...rest }: Segment): Phrase {
  const words = describeSegment(rest);
  return landing === undefined ? [words] : phrase`${words && `${words} `}that land on ${page(landing)}`;
}

function describeGoal(record: GoalRecord): Description {
  const { goal, kind, support, total, pages, saw, sent, leadsTo, routes, dropOut, splits } = record;
  const did = kind === "form" ? "completed the form" : "reached";
  const claim = phrase`${counted(support, "visit")} (${roughShare(support / Math.max(1, total))}) ${did} ${page(goal)}.`;
  const sentences: Phrase[] = [];
  if (saw !== undefined && sent !== undefined) {
    const others = pages.length > 1 ? " or another page" : "";
    const where = pages.length === 0 || pages[0] === goal ? "" : phrase` on ${page(pages[0])}${others}`;
    const inVain = sent > support ? `, ${formatCount(sent - support)} of them in vain` : "";
    const leads = leadsTo === undefined ? "" : phrase` It leads to ${page(leadsTo)}.`;
    sentences.push(
      phrase`${formatCount(saw)} saw it${where}, and ${formatCount(sent)} sent it${inVain}.${leads}`,
    );
  }
  if (record.stepTo !== undefined) sentences.push(phrase`It is a step towards ${page(record.stepTo)}.`);
  // On a route of one page, those who drop out are those who saw the form and did not send it.
  else if (dropOut && routes[0]?.steps.length > 1 && dropOut.lost >= LEAST_DROP_OUT * dropOut.visits) {
    sentences.push(
      phrase`On the main route, ${part(dropOut.lost, dropOut.visits)} drop out at ${page(dropOut.page)}.`,
    );
  }
  sentences.push(...distinctSplits(splits).map(describeSplit));
  return { title: "Goal", claim, evidence: joined(sentences) };
}

/** One for each dimension, since where one value does better another does worse. */
function distinctSplits(splits: Rate[]): Rate[] {
  const sure = splits
    .filter(({ significant, segment }) => significant && segment.source !== "internal")
    .sort((a, b) => a.adjustedP - b.adjustedP);
  const dimensionOf = ({ segment }: Rate): string => Object.keys(segment)[0];
  return sure.filter((rate, at) =>
    sure
      .slice(0, at)
      .every((earlier) => dimensionOf(earlier) !== dimensionOf(rate) && earlier.visits !== rate.visits),
  );
}

function describeSplit({ segment, count, visits, otherCount, otherVisits }: Rate): Phrase {
  const others = roughShare(otherCount / otherVisits);
  return phrase`Of visits ${who(segment)}, ${part(count, visits)} do, against ${others} of the others.`;
}

function describeBounce(record: BounceRecord): Description {
  const { segment, count, visits, otherCount, otherVisits, total, landing, apart } = record;
  const { worst, devices = [], converted, otherConverted } = record;
  const others = roughShare(otherCount / otherVisits);
  const claim = phrase`${roughShare(count / visits)} of the visits ${who(segment)} leave after one page, against ${others} of the others.`;
  const lands = landing === undefined || segment.landing ? "" : phrase`, and most land on ${page(landing)}`;
  const sentences = [phrase`They are ${part(visits, total)} visits${lands}.`];
  if (apart) {
    const told = listed(apart.from.map(who));
    const rest = roughShare(apart.otherCount / apart.otherVisits);
    sentences.push(
      phrase`Even without those ${told}, ${part(apart.count, apart.visits)} leave, against ${rest}.`,
    );
  }
  if (mayBeSpam(record)) sentences.push(["Not one opens a second page, so this may be referrer spam."]);
  const [worstDevice] = devices.toSorted((a, b) => b.count / b.visits - a.count / a.visits);
  const isTold = !worstDevice || worst.some((rate) => rate.segment.device !== undefined);
  for (const rate of isTold ? worst : [worstDevice, ...worst]) {
    const own = Object.fromEntries(
      Object.entries(rate.segment).filter(([dimension]) => !(dimension in segment)),
    );
    sentences.push(phrase`Of those ${who(own)}, ${part(rate.count, rate.visits)} leave.`);
  }
  // That none of a few visits reaches a rare goal says nothing.
  if (
    !apart &&
    converted !== undefined &&
    otherConverted !== undefined &&
    converted + (visits * otherConverted) / otherVisits >= 2
  ) {
    const reach =
      converted === 0 ? "None reaches" : `${formatCount(converted)} ${converted === 1 ? "reaches" : "reach"}`;
    sentences.push(phrase`${reach} a goal, against ${part(otherConverted, otherVisits)} of the others.`);
  }
  return {
    title: segment.source === "ads" ? "Ads that lose people" : "Visits that leave at once",
    claim,
    evidence: joined(sentences),
  };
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
    claim: phrase`${part(support, sent)} visits that sent the form ${page(target)} had to send it again.`,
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
    claim: phrase`${part(support, visits)} visits that go from ${page(from)} to ${page(opened)} come straight back.`,
    evidence: phrase`They stay about ${counted(Math.round(seconds), "second")}${next}.`,
  };
}

function joined(sentences: Phrase[]): Phrase {
  return sentences.flatMap((sentence, at) => (at === 0 ? sentence : [" ", ...sentence]));
}
