/** Each role may do all that those before it may. */
export const ROLES = ['viewer', 'reporter', 'planner', 'admin'] as const;

export type Role = (typeof ROLES)[number];

export interface Caller {
  /** Recorded with each event: `key:<name>`, `user:<subject>`, or `local` where nobody signs in. */
  readonly actor: string;
  readonly role: Role;
  /** Null for every shop, those yet to be made too. */
  readonly shops: readonly string[] | null;
}

/** Whoever reaches a server that has no access control, and so listens on loopback alone. */
export const LOCAL_CALLER: Caller = { actor: 'local', role: 'admin', shops: null };

/** The one rule of access. A `shopId` of null asks for the role in every shop. */
export function may(caller: Caller, role: Role, shopId: string | null): boolean {
  return hasRole(caller, role) && (caller.shops === null || (shopId !== null && caller.shops.includes(shopId)));
}

/** For what belongs to no one shop, such as a list that is then cut down to the caller's shops. */
export function hasRole(caller: Caller, role: Role): boolean {
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(role);
}

export function isRole(name: string): name is Role {
  return (ROLES as readonly string[]).includes(name);
}
