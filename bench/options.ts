export interface BenchOptions {
  /** The folder of public instances, with `best-known.csv`, `jobshop` and `flexible`. Null where none was given. */
  readonly data: string | null;
  /** Whether to run every size and instance, in place of a quick subset. */
  readonly full: boolean;
}
