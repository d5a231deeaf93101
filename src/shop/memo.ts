/**
 * Keeps what has been worked out for an object that never changes, for as long as that object lives.
 *
 * A WeakMap would do the same, but V8 frees its values only in a full collection, and states come and go with every
 * report. So the value sits on the object, in a property that a copy, JSON and a comparison all pass over.
 */
export class Memo<Owner extends object, Value> {
  private readonly key = Symbol('memo');

  get(owner: Owner): Value | undefined {
    return (owner as Partial<Record<symbol, Value>>)[this.key];
  }

  set(owner: Owner, value: Value): Value {
    Object.defineProperty(owner, this.key, { value, writable: true });
    return value;
  }
}
