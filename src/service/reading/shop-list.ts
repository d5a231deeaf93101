import { isStorable, type Database } from '../../store/database';
import { countShops, listShops, type ShopFilter } from '../../store/log/shop-list';
import { pageOf, type Page, type PageRequest } from './paging';
import type { ShopReading } from './shop-reading';

/** A shop in a list. Its state is not loaded until it is read. */
export interface ShopListing {
  readonly id: string;
  readonly name: string;
  read(): Promise<ShopReading>;
}

/** In the order of their ids. */
export function pageOfShops(
  database: Database,
  filter: ShopFilter,
  request: PageRequest,
  read: (shopId: string) => Promise<ShopReading>,
): Promise<Page<ShopListing>> {
  return pageOf<string, { id: string; name: string }, ShopListing>(
    {
      name: 'shops',
      isKey: (value): value is string => typeof value === 'string' && isStorable(value),
      keyOf: ({ id }) => id,
      slice: (slice) => database.prisma((tables) => listShops(tables, filter, slice)),
      load: (rows) => rows.map(({ id, name }) => ({ id, name, read: () => read(id) })),
      count: () => database.prisma((tables) => countShops(tables, filter)),
    },
    request,
  );
}
