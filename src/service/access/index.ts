export { hasRole, may, ROLES, type Caller, type Role } from './caller';
export { AccessError, OPEN_ACCESS, type Access, type Session, type SignInOptions } from './session';
export { ApiKeys } from './api-keys';
export { openAccess } from './open-access';
