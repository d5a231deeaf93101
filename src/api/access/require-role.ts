import { hasRole, may, type Caller, type Role } from '../../service/access';
import { refusal, shorten } from '../errors';

/** Throws FORBIDDEN. A `shopId` of null asks for the role in every shop. It never says whether the shop exists. */
export function requireRoleIn(caller: Caller, role: Role, shopId: string | null, where: string | null = null): void {
  requireRole(caller, role);
  if (may(caller, role, shopId)) return;
  const needed = shopId === null ? 'every shop' : `the shop ${shorten(JSON.stringify(shopId))}`;
  throw refusal('FORBIDDEN', `${caller.actor} has no access to ${needed}.`, where);
}

export function requireRole(caller: Caller, role: Role): void {
  if (hasRole(caller, role)) return;
  throw refusal('FORBIDDEN', `This needs the role ${role}, and ${caller.actor} has the role ${caller.role}.`);
}
