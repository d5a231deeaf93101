import type { Named } from '../api/graphql';

export const POLICIES: Record<Named<'Policy'>, string> = {
  CONTINUOUS: 'Search after every disruption',
  PERIODIC: 'Search once a period',
  NO_RESPONSE: 'Only shift the plan',
  DISPATCH: 'Dispatch by a rule',
};

/** The server's text names a policy as the API does. */
export function withPolicyNames(text: string): string {
  return Object.entries(POLICIES).reduce((named, [policy, name]) => named.replaceAll(policy, `“${name}”`), text);
}
