/** Roughly the bytes that one memo may hold. */
const CAPACITY = 6 << 20;
const ENTRY_BYTES = 200;
/** V8 copies shorter parts of a string. */
const SHORTEST_SLICE = 13;

/** Remembers the results of `compute`, and starts afresh when they grow too many. */
export class Memo<Value extends NonNullable<unknown>> {
  private readonly values = new Map<string, Value>();
  private readonly compute: (text: string) => Value;
  private bytes = 0;

  constructor(compute: (text: string) => Value) {
    this.compute = compute;
  }

  get(text: string): Value {
    return this.values.get(text) ?? this.add(detached(text));
  }

  /** For a caller that remembers the result itself. */
  once(text: string): Value {
    return this.compute(detached(text));
  }

  private add(text: string): Value {
    this.bytes += text.length + ENTRY_BYTES;
    if (this.bytes > CAPACITY) {
      this.values.clear();
      this.bytes = 0;
    }
    const value = this.compute(text);
    this.values.set(text, value);
    return value;
  }
}

/** A copy of a slice, which would otherwise keep the whole of its block in memory. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
