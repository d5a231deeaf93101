import { Ban, Check, CircleAlert, Pause, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { duration, minutesBetween } from '../time/durations';
import { Badge, type Tone } from '../ui/badge';

/** A job that the plan has on time is at risk below this chance or, with no forecast, with less than this to spare. */
export const SAFE_CHANCE = 0.8;
const SAFE_SPARE_MINUTES = 60;

export const JOB_SUMMARY = graphql(`
  fragment JobSummary on Job {
    id
    name
    status
    held
    dueAt
    endsAt
    tardinessMinutes
  }
`);

export type JobSummary = ResultOf<typeof JOB_SUMMARY>;

/** In the order in which they need a planner. */
export const STANDINGS = ['Late', 'At risk', 'On hold', 'On time', 'No due date', 'Cancelled'] as const;

type Standing = (typeof STANDINGS)[number];

const LOOKS: Record<Standing, [Tone, ReactNode]> = {
  Late: ['bad', <TriangleAlert />],
  'At risk': ['warn', <CircleAlert />],
  'On hold': ['plain', <Pause />],
  'On time': ['good', <Check />],
  'No due date': ['plain', null],
  Cancelled: ['plain', <Ban />],
};

/** Negative for a late job. */
export function spareMinutes({ dueAt, endsAt }: JobSummary): number | null {
  return dueAt === null || endsAt === null ? null : minutesBetween(endsAt, dueAt);
}

export function standingOf(job: JobSummary, chance: number | null): Standing {
  if (job.status === 'CANCELLED') return 'Cancelled';
  if (job.held) return 'On hold';
  if (job.tardinessMinutes > 0) return 'Late';
  const spare = spareMinutes(job);
  if (spare === null) return 'No due date';
  const atRisk = chance === null ? spare < SAFE_SPARE_MINUTES : chance < SAFE_CHANCE;
  return atRisk && job.status !== 'DONE' ? 'At risk' : 'On time';
}

export function StandingBadge({ job, chance }: { job: JobSummary; chance: number | null }): ReactNode {
  const standing = standingOf(job, chance);
  const [tone, icon] = LOOKS[standing];
  return (
    <Badge tone={tone}>
      {icon}
      {standing === 'Late' ? `${duration(job.tardinessMinutes)} late` : standing}
    </Badge>
  );
}
