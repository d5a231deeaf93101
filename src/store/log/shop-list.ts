import { isStorable, type Tables } from '../database';
import type { Prisma } from '../generated/client';
import type { Slice } from '../slice';

export interface ShopFilter {
  /** Only these. Default: all. */
  readonly ids?: readonly string[] | null;
  /** Lists the archived shops in place of the others. */
  readonly archived?: boolean | null;
}

export function listShops(
  tables: Tables,
  filter: ShopFilter,
  { after, before, limit, fromEnd }: Slice<string>,
): Promise<{ id: string; name: string }[]> {
  return tables.shop.findMany({
    select: { id: true, name: true },
    where: { AND: [whereOf(filter), { id: { gt: after ?? undefined, lt: before ?? undefined } }] },
    orderBy: { id: fromEnd ? 'desc' : 'asc' },
    take: limit,
  });
}

export function countShops(tables: Tables, filter: ShopFilter): Promise<number> {
  return tables.shop.count({ where: whereOf(filter) });
}

function whereOf({ ids, archived }: ShopFilter): Prisma.ShopWhereInput {
  return { archived: archived ?? false, id: ids ? { in: ids.filter(isStorable) } : undefined };
}
