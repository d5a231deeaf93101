import type { ReactNode } from 'react';
import type { Named } from '../api/graphql';
import { Badge, type Tone } from '../ui/badge';

export const OUTCOMES: Record<Named<'Outcome'>, { text: string; tone: Tone }> = {
  PUBLISHED: { text: 'Published', tone: 'info' },
  KEPT_CURRENT: { text: 'Kept the plan', tone: 'plain' },
  PROPOSED: { text: 'Proposed', tone: 'warn' },
  REJECTED: { text: 'Rejected', tone: 'plain' },
  SUPERSEDED: { text: 'Overtaken', tone: 'plain' },
  FAILED: { text: 'Failed', tone: 'bad' },
};

export function OutcomeBadge({
  outcome,
  version,
}: {
  outcome: Named<'Outcome'>;
  version: number | undefined;
}): ReactNode {
  const { text, tone } = OUTCOMES[outcome];
  return <Badge tone={tone}>{version === undefined ? text : `Version ${version}`}</Badge>;
}
