/** Runs the work that shares a key one at a time, in the order in which it came. */
export class Turns<Key = string> {
  private readonly lasts = new Map<Key, Promise<void>>();

  take<Result>(key: Key, work: () => Promise<Result>): Promise<Result> {
    const result = (this.lasts.get(key) ?? Promise.resolve()).then(work);
    const forget = (): void => {
      if (this.lasts.get(key) === last) this.lasts.delete(key);
    };
    const last = result.then(forget, forget);
    this.lasts.set(key, last);
    return result;
  }

  /** Holds every key at once. Callers must give keys in one agreed order, or they could wait for each other. */
  takeAll<Result>([first, ...others]: readonly Key[], work: () => Promise<Result>): Promise<Result> {
    return first === undefined ? work() : this.take(first, () => this.takeAll(others, work));
  }

  async idle(): Promise<void> {
    while (this.lasts.size > 0) await Promise.all(this.lasts.values());
  }
}
