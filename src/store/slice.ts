/** Up to `limit` items of an ordered list, between two keys and including neither. */
export interface Slice<Key> {
  readonly after: Key | null;
  readonly before: Key | null;
  readonly limit: number;
  /** Takes the last items, and gives them last first. */
  readonly fromEnd: boolean;
}
