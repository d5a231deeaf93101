import { Extensions } from 'type-graphql';
import type { Role } from '../../service/access';

export type Arguments = Readonly<Record<string, unknown>>;

/**
 * Which shop a field reaches. A function gives its id, or null for none in particular, which needs the role in every
 * shop. `OWN_SHOPS` is for a field that reveals nothing beyond the caller's shops by itself.
 */
type ShopOf = ((args: Arguments) => string | null) | 'OWN_SHOPS';

export interface Permission {
  readonly role: Role;
  readonly shopOf: ShopOf | null;
}

/**
 * Opens a field, or all the fields of an object type, to a role and those above it. Everything else is closed.
 * The shop is the argument `shopId` or `input.shopId`, unless `shopOf` says otherwise.
 */
export function Allow(role: Role, shopOf: ShopOf | null = null): ReturnType<typeof Extensions> {
  return Extensions({ permission: { role, shopOf } satisfies Permission });
}
