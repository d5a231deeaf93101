import type { Named } from '../api/graphql';

export const POLICIES: Record<Named<'Policy'>, string> = {
  CONTINUOUS: 'Search after every disruption',
  PERIODIC: 'Search once a period',
  NO_RESPONSE: 'Only shift the plan',
  DISPATCH: 'Dispatch by a rule',
};
