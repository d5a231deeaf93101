import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { duration, shift } from '../time/durations';
import { Badge } from '../ui/badge';
import type { Bound } from '../ui/fields';
import { count } from '../ui/words';
import { byConcern, type Impact } from './impacts';

const MOST_LISTED = 50;

/** The jobs that a plan bears on. Picking one lights up its route. */
export function JobImpacts({
  impacts,
  value,
  onChange,
}: Bound<string | null> & { impacts: readonly Impact[] }): ReactNode {
  const { zone } = useShop();
  return (
    <section className="card impacts" aria-label="Jobs that it affects">
      <h3>{impacts.length === 0 ? 'No job’s finish would change' : `It affects ${count(impacts.length, 'job')}`}</h3>
      <ul>
        {impacts
          .toSorted(byConcern)
          .slice(0, MOST_LISTED)
          .map((impact) => {
            const { jobId, endsAt, delayMinutes } = impact;
            return (
              <li key={jobId}>
                <button
                  type="button"
                  aria-pressed={jobId === value}
                  onClick={() => onChange(jobId === value ? null : jobId)}
                >
                  <strong className="clipped">{jobId}</strong>
                  <Verdict {...impact} />
                  {endsAt !== null && (
                    <small>
                      {zone.dayAndTime(endsAt)}
                      {delayMinutes !== 0 && `, ${delayMinutes === null ? 'new in the plan' : shift(delayMinutes)}`}
                    </small>
                  )}
                </button>
              </li>
            );
          })}
      </ul>
      {impacts.length > MOST_LISTED && <small>And {count(impacts.length - MOST_LISTED, 'more job')}.</small>}
    </section>
  );
}

function Verdict({ endsAt, dueAt, tardinessMinutes, previousTardinessMinutes }: Impact): ReactNode {
  if (endsAt === null) return <Badge>Leaves the plan</Badge>;
  if (tardinessMinutes > 0) return <Badge tone="bad">{duration(tardinessMinutes)} late</Badge>;
  if (previousTardinessMinutes > 0) return <Badge tone="good">No longer late</Badge>;
  return <Badge>{dueAt === null ? 'No due date' : 'On time'}</Badge>;
}
