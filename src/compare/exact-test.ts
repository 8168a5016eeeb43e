// The exact conditional test of 2 × 2 tables with a common odds ratio. For one table it is Fisher's exact test;
// for several, the exact form of the Cochran–Mantel–Haenszel test.

/** Among `sizeA` and `sizeB` visits that are otherwise alike, how many hold a pattern. */
export interface Table {
  sizeA: number;
  sizeB: number;
  holdA: number;
  holdB: number;
}

export interface TestResult {
  /** The logarithm of twice the smaller tail. Large logs give p-values that a double cannot hold. */
  logP: number;
  /** The conditional maximum-likelihood estimate, above 0 where B holds the pattern more. */
  logOddsRatio: number;
}

/** A distribution over the whole numbers from `first` on, without its negligible ends. */
interface Distribution {
  first: number;
  chances: number[];
}

/** The distribution of `holdB` if the odds ratio were e^tilt, and the factor that made its chances sum to 1. */
interface Tilted extends Distribution {
  logScale: number;
  mean: number;
  variance: number;
}

const NEGLIGIBLE = 1e-15;
/** Past this variance a sum over several tables is taken as normal around its peak, which moves p by under 2%. */
const NORMAL_VARIANCE = 200;

export function exactTest(allTables: Table[]): TestResult {
  const tables = allTables.filter((table) => least(table) < most(table));
  const observed = sum(tables, ({ holdB }) => holdB);
  const excess = observed - sum(tables, (t) => ((t.holdA + t.holdB) * t.sizeB) / (t.sizeA + t.sizeB));
  if (Math.abs(excess) < 1e-9) return { logP: 0, logOddsRatio: 0 };
  if (excess < 0) {
    const { logP, logOddsRatio } = exactTest(tables.map(swapped));
    return { logP, logOddsRatio: -logOddsRatio };
  }

  // At the very end of the range the estimate would be infinite, so it is taken half a visit short.
  const shortfall = observed === sum(tables, most) ? Math.min(0.5, excess / 2) : 0;
  // Tilting puts the observed count at the peak, where a few terms give the far tail to full precision.
  const [tilt, parts] = tiltToMean(tables, observed - shortfall);
  const variance = sum(parts, (part) => part.variance);
  const { first, chances } =
    parts.length > 1 && variance > NORMAL_VARIANCE
      ? upperHalfOfNormal(observed, variance)
      : (parts as Distribution[]).reduce(convolve);
  let tail = 0;
  for (let at = observed - first; at < chances.length; at++) {
    tail += chances[at] * Math.exp(-tilt * (first + at - observed));
  }
  const logTail = sum(parts, (part) => part.logScale) - tilt * observed + Math.log(tail);
  return { logP: Math.min(0, Math.LN2 + logTail), logOddsRatio: tilt };
}

/** The least `logP` that tables with these margins could give, however their visits fell. */
export function leastLogP(tables: Table[]): number {
  const atEnd = (end: (table: Table) => number): number =>
    sum(tables, (table) => logChance(table, end(table)));
  return Math.min(0, Math.LN2 + Math.min(atEnd(least), atEnd(most)));
}

function least({ sizeA, holdA, holdB }: Table): number {
  return Math.max(0, holdA + holdB - sizeA);
}

function most({ sizeB, holdA, holdB }: Table): number {
  return Math.min(holdA + holdB, sizeB);
}

function swapped({ sizeA, sizeB, holdA, holdB }: Table): Table {
  return { sizeA: sizeB, sizeB: sizeA, holdA: holdB, holdB: holdA };
}

function sum<Item>(items: Item[], value: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** Newton's method, kept within a bracket. The mean rises with the tilt, and its slope is the variance. */
function tiltToMean(tables: Table[], mean: number): [tilt: number, parts: Tilted[]] {
  let low = 0;
  let high = Number.POSITIVE_INFINITY;
  for (let tilt = 0; ; ) {
    const parts = tables.map((table) => tilted(table, tilt));
    const step = (mean - sum(parts, (part) => part.mean)) / sum(parts, (part) => part.variance);
    if (Math.abs(step) < 1e-7 || high - low < 1e-7) return [tilt, parts];
    if (step > 0) low = tilt;
    else high = tilt;
    tilt += Math.min(step, 3);
    if (!(tilt > low && tilt < high)) tilt = (low + high) / 2;
  }
}

function tilted(table: Table, tilt: number): Tilted {
  const { sizeA, sizeB } = table;
  const holders = table.holdA + table.holdB;
  const odds = Math.exp(tilt);
  /** The chance of `x + 1` over that of `x`. It falls as `x` grows, and is 0 at the end of the range. */
  const rise = (x: number): number =>
    (odds * (holders - x) * (sizeB - x)) / ((x + 1) * (sizeA - holders + x + 1));
  let peak = least(table);
  for (let high = most(table); peak < high; ) {
    const middle = (peak + high) >>> 1;
    if (rise(middle) > 1) peak = middle + 1;
    else high = middle;
  }

  const chances = [1];
  let first = peak;
  for (let chance = 1; first > least(table) && chance > NEGLIGIBLE; chances.push(chance))
    chance /= rise(--first);
  chances.reverse();
  for (let x = peak, chance = rise(x); chance > NEGLIGIBLE; chance *= rise(++x)) chances.push(chance);

  const total = sum(chances, (chance) => chance);
  let offset = 0;
  let square = 0;
  for (let at = 0; at < chances.length; at++) {
    chances[at] /= total;
    offset += chances[at] * (first + at - peak);
    square += chances[at] * (first + at - peak) ** 2;
  }
  const logScale = logChance(table, peak) + tilt * peak + Math.log(total);
  return { first, chances, logScale, mean: peak + offset, variance: square - offset ** 2 };
}

function convolve(left: Distribution, right: Distribution): Distribution {
  const chances = new Array<number>(left.chances.length + right.chances.length - 1).fill(0);
  for (let i = 0; i < left.chances.length; i++) {
    for (let j = 0; j < right.chances.length; j++) chances[i + j] += left.chances[i] * right.chances[j];
  }
  const start = chances.findIndex((chance) => chance > NEGLIGIBLE);
  const end = chances.findLastIndex((chance) => chance > NEGLIGIBLE) + 1;
  return { first: left.first + right.first + start, chances: chances.slice(start, end) };
}

function upperHalfOfNormal(mean: number, variance: number): Distribution {
  const chances = Array.from(
    { length: Math.ceil(8 * Math.sqrt(variance)) },
    (_, above) => Math.exp(-(above ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance),
  );
  return { first: mean, chances };
}

/** The hypergeometric chance that `x` of the holders fall in B. */
function logChance({ sizeA, sizeB, holdA, holdB }: Table, x: number): number {
  const holders = holdA + holdB;
  return logChoose(sizeB, x) + logChoose(sizeA, holders - x) - logChoose(sizeA + sizeB, holders);
}

function logChoose(from: number, chosen: number): number {
  return logFactorial(from) - logFactorial(chosen) - logFactorial(from - chosen);
}

const SMALL_LOG_FACTORIALS = [0];
for (let n = 1; n < 20; n++) SMALL_LOG_FACTORIALS.push(SMALL_LOG_FACTORIALS[n - 1] + Math.log(n));

/** Stirling's series, which from 20 on is right to 12 digits. */
export function logFactorial(n: number): number {
  if (n < SMALL_LOG_FACTORIALS.length) return SMALL_LOG_FACTORIALS[n];
  const series = (1 / 12 - (1 / 360 - 1 / (1260 * n * n)) / (n * n)) / n;
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + series;
}
