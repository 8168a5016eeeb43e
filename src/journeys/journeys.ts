import { toVisits } from "../compare/to-visits.js";
import type { Visits } from "../compare/visit-facts.js";
import type { JourneyRecord } from "../records/journey.js";
import { parseTree } from "../records/tree.js";
import { Budget } from "../search/budget.js";
import { supportCount } from "../search/support.js";
import { depthFirstForm } from "../trees/isomorphism/canonical-form.js";
import type { Trees } from "../trees/to-forest.js";
import { chooseJourneys } from "./choose.js";
import { ClickModel } from "./click-model.js";
import { Describer } from "./describe.js";
import { Level, typesOfLabels } from "./levels.js";
import { Locator } from "./locator.js";
import { DEFAULT_JOURNEYS, JOURNEYS_OPTIONS, type JourneysOptions, MOST_JOURNEYS } from "./options.js";
import { sampleOf } from "./sample.js";
import { foldRepeats } from "./shapes.js";
import { SurpriseTest } from "./surprise.js";

/**
 * A short list of trees that together say what visitors do, the most important first. Their labels are pages or
 * page types. Session records also give who takes each journey and how long it takes; bare trees and forests do not.
 *
 * @example
 * for (const { tree, support, surprising } of await journeys(ingest("access.log"))) {
 *   console.log(support, tree, surprising ? "(more often than independent clicks would give)" : "");
 * }
 */
export async function journeys(trees: Trees, given: JourneysOptions = {}): Promise<JourneyRecord[]> {
  const options = JOURNEYS_OPTIONS.accept(given);
  return findJourneys(await toVisits(trees, options), options);
}

/** `journeys`, for visits that are already collected and options that are already checked. */
export function findJourneys(visits: Visits, options: JourneysOptions = {}): JourneyRecord[] {
  const { forest } = visits;
  const total = forest.size;
  if (total === 0) return [];
  const minSupport = supportCount(options.minSupport ?? defaultSupport(total), total);
  const types = options.types === false ? forest.labels : typesOfLabels(forest);
  const budget = new Budget({ onProgress: options.onProgress }, "");
  budget.stage = "choosing journeys";

  // The choice is made on a sample of a large input. Every figure of a record is then counted in the whole.
  const sample = new Locator(sampleOf(forest));
  const pages = new Level(sample.forest, sample.end);
  const inSample = Math.ceil((minSupport * sample.forest.size) / total);
  const chosen = chooseJourneys(sample, pages, {
    wanted: options.top ?? DEFAULT_JOURNEYS,
    most: options.top ?? MOST_JOURNEYS,
    minSupport: sample.forest === forest ? minSupport : Math.max(inSample, defaultSupport(total)),
    commonSupport: options.minSupport === undefined ? commonSupport(sample) : 0,
    types,
    budget,
  });

  const whole = sample.forest === forest ? sample : new Locator(forest);
  const model = whole === sample ? pages.model : new ClickModel(forest, whole.end);
  const test = new SurpriseTest(model, minSupport);
  const describer = new Describer(visits, whole, types);
  return chosen
    .map((found): JourneyRecord => {
      const text = depthFirstForm(found);
      const tree = parseTree(text);
      const holders = whole.holders(tree);
      const expected = model.expected(
        tree,
        (label) => whole.labelSet(label),
        whole.visitsWith(tree.labels[0]),
      );
      const size = tree.labels.length;
      return {
        type: "journey",
        tree: text,
        size,
        support: holders.length,
        total,
        expected: Number(expected < 1 ? expected.toPrecision(2) : expected.toFixed(1)),
        surprising: size > 2 && test.passes(holders.length, expected, foldRepeats(tree).nodes.length),
        ...describer.describe(tree, holders),
      };
    })
    .filter(({ support }) => support >= minSupport);
}

function defaultSupport(total: number): number {
  return total < 100 ? 2 : total < 5000 ? 3 : 5;
}

function commonSupport({ forest, withClicks }: Locator): number {
  return Math.min(10, Math.max(Math.min(5, Math.round(forest.size / 150)), Math.round(withClicks / 50)));
}
