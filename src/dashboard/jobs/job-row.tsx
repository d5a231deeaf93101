import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { addressWith, useParameters } from '../app/address';
import { useShop } from '../shop/live-shop';
import { StandingBadge, type JobSummary } from './standing';

interface JobRowProps {
  readonly job: JobSummary;
  readonly chance: number | null;
  /** Further cells. */
  readonly children?: ReactNode;
}

export function JobRow({ job, chance, children }: JobRowProps): ReactNode {
  const { zone } = useShop();
  const chosen = useParameters().get('job') === job.id;
  return (
    <tr className={chosen ? 'chosen' : undefined}>
      <th scope="row">
        <Link href={addressWith({ job: job.id })} aria-current={chosen || undefined}>
          {job.id}
        </Link>{' '}
        <small>{job.name}</small>
      </th>
      <td>
        <StandingBadge job={job} chance={chance} />
      </td>
      <td>{zone.deadline(job.dueAt)}</td>
      <td>{zone.dayAndTime(job.endsAt)}</td>
      {children}
    </tr>
  );
}
