const SHOWN = 100;

/** Makes a result print and serialise as the list of its records, which it may only make when they are asked for. */
export function printsAsRecords<Result extends Iterable<object>>(result: Result): Result {
  function firstFew(): unknown[] {
    const shown: unknown[] = [];
    for (const record of result) {
      if (shown.length === SHOWN) return Object.assign(shown, { more: true });
      shown.push(record);
    }
    return shown;
  }
  return Object.defineProperties(result, {
    toJSON: { value: () => [...result] },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: firstFew },
  });
}
