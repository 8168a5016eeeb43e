import type { ClassScore, PredictionRecord, ScoreRecord } from "../records/classification.js";
import { compareText } from "../search/sort.js";

/**
 * Compares predictions with their actual classes. Those that have none are passed over.
 * @example
 * const predictions = await classify(ingest("access.log"), await readModel("model.json"));
 * console.log(scorePredictions(predictions).accuracy);
 */
export function scorePredictions(predictions: Iterable<PredictionRecord>): ScoreRecord {
  const confusion = new Map<string, Map<string | null, number>>();
  const given = new Map<string | null, number>();
  let folds = 0;
  for (const { predicted, actual, fold = 0 } of predictions) {
    if (actual === undefined) continue;
    const row = confusion.get(actual) ?? new Map<string | null, number>();
    confusion.set(actual, row.set(predicted, (row.get(predicted) ?? 0) + 1));
    if (predicted !== null && !confusion.has(predicted)) confusion.set(predicted, new Map());
    given.set(predicted, (given.get(predicted) ?? 0) + 1);
    folds = Math.max(folds, fold);
  }
  const classes = [...confusion]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, row]): ClassScore => {
      const [total, correct, predicted] = [sum([...row.values()]), row.get(name) ?? 0, given.get(name) ?? 0];
      const mistakes = [...row]
        .filter(([other]) => other !== name)
        .map(([other, count]) => ({ predicted: other, count }))
        .sort((a, b) => b.count - a.count || compareText(a.predicted ?? "", b.predicted ?? ""));
      const [recall, precision] = [share(correct, total), share(correct, predicted)];
      return { class: name, total, correct, predicted, recall, precision, mistakes };
    });
  const total = sum(classes.map((own) => own.total));
  const correct = sum(classes.map((own) => own.correct));
  return {
    type: "score",
    ...(folds > 0 && { folds }),
    total,
    correct,
    unclassified: given.get(null) ?? 0,
    accuracy: share(correct, total),
    baseline: share(
      classes.reduce((most, own) => Math.max(most, own.total), 0),
      total,
    ),
    classes,
  };
}

function sum(counts: number[]): number {
  return counts.reduce((a, b) => a + b, 0);
}

function share(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}
