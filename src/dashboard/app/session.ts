import { createContext, use } from 'react';
import type { Named } from '../api/graphql';

export type Role = Named<'Role'>;

const ROLES: readonly Role[] = ['VIEWER', 'REPORTER', 'PLANNER', 'ADMIN'];

export interface Session {
  readonly actor: string;
  readonly role: Role;
  /** Null where the server asked for no key. */
  readonly signOut: (() => void) | null;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (session === null) throw new Error('There is no session above this component.');
  return session;
}

export function includesRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}
