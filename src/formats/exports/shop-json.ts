import type { ShopInput } from '../../shop';

/** A valid CreateShopInput. Fields that are null or empty have their defaults, and are left out. */
export function shopJson(shop: ShopInput): string {
  const isDefault = (key: string, value: unknown): boolean =>
    value === null || (Array.isArray(value) && value.length === 0 && key !== 'shifts');
  return `${JSON.stringify(shop, (key, value: unknown) => (isDefault(key, value) ? undefined : value), 2)}\n`;
}
