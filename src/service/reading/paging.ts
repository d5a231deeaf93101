import { Refusal } from '../../shop';
import { isOrdinal } from '../../store/database';
import type { Slice } from '../../store/slice';

const DEFAULT_PAGE_SIZE = 100;

/** Relay's arguments. */
export interface PageRequest {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface Page<Node> {
  readonly edges: readonly { readonly cursor: string; readonly node: Node }[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  /** Of the whole list, whatever the cursors. */
  totalCount(): Promise<number>;
}

/** A list in the order of its keys. An entry is what is known of a node before it is loaded. */
export interface OrderedList<Key, Entry, Node> {
  /** A cursor of one kind of list is refused by the others. */
  readonly name: string;
  isKey(value: unknown): value is Key;
  keyOf(entry: Entry): Key;
  slice(slice: Slice<Key>): Entry[] | Promise<Entry[]>;
  load(entries: Entry[]): Node[] | Promise<Node[]>;
  count(): number | Promise<number>;
}

export async function pageOf<Key, Entry, Node>(
  list: OrderedList<Key, Entry, Node>,
  { first, last, ...cursors }: PageRequest,
): Promise<Page<Node>> {
  if (first != null && last != null) throw Refusal.because('BAD_USER_INPUT', 'Give first or last, not both.', 'last');
  const fromEnd = last != null;
  const size = last ?? first ?? DEFAULT_PAGE_SIZE;
  if (!Number.isInteger(size) || size < 0) {
    throw Refusal.because('BAD_USER_INPUT', `A page cannot have ${size} items.`, fromEnd ? 'last' : 'first');
  }
  const after = keyOfCursor(list, cursors.after, 'after');
  const before = keyOfCursor(list, cursors.before, 'before');

  const found = await list.slice({ after, before, limit: size + 1, fromEnd });
  const entries = fromEnd ? found.slice(0, size).reverse() : found.slice(0, size);
  const nodes = await list.load(entries);

  /** Whether a cursor cuts off one end of the list. */
  const cutsOff = async (end: 'start' | 'end'): Promise<boolean> => {
    const bounds = end === 'start' ? { after, before: null } : { after: null, before };
    if (bounds.after === null && bounds.before === null) return false;
    const outermost = async (within: Pick<Slice<Key>, 'after' | 'before'>): Promise<string> => {
      const slice = await list.slice({ ...within, limit: 1, fromEnd: end === 'end' });
      return JSON.stringify(slice.map((entry) => list.keyOf(entry)));
    };
    return (await outermost(bounds)) !== (await outermost({ after: null, before: null }));
  };
  return {
    edges: entries.map((entry, index) => ({ cursor: cursorOf(list.name, list.keyOf(entry)), node: nodes[index] })),
    hasNextPage: fromEnd ? await cutsOff('end') : found.length > size,
    hasPreviousPage: fromEnd ? found.length > size : await cutsOff('start'),
    totalCount: async () => list.count(),
  };
}

export function isOrdinalKey(value: unknown): value is number {
  return typeof value === 'number' && isOrdinal(value);
}

function cursorOf(listName: string, key: unknown): string {
  return Buffer.from(JSON.stringify([listName, key])).toString('base64url');
}

function keyOfCursor<Key>(
  list: Pick<OrderedList<Key, unknown, unknown>, 'name' | 'isKey'>,
  cursor: string | null | undefined,
  where: string,
): Key | null {
  if (cursor == null) return null;
  try {
    const [name, key] = JSON.parse(Buffer.from(cursor, 'base64url').toString()) as unknown[];
    if (name === list.name && list.isKey(key)) return key;
  } catch {
    // It is refused below, like any other text that is no cursor.
  }
  const message = `${JSON.stringify(cursor.slice(0, 60))} is not a cursor of ${list.name}. Take one from an earlier page.`;
  throw Refusal.because('BAD_USER_INPUT', message, where);
}
