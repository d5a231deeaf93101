import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Metrics } from '../gantt/plan';
import { useShop } from '../shop/live-shop';
import { duration, minutesBetween, shift } from '../time/durations';
import { count, percent } from '../ui/words';

interface TileProps {
  readonly name: ReactNode;
  readonly value: string;
  /** Null where there is nothing to compare with. */
  readonly change: number | null;
  readonly describe: (change: number) => string;
  /** Whether a rise is neither good nor bad. Otherwise it is bad. */
  readonly neutral?: boolean;
}

interface MetricTilesProps {
  readonly metrics: Metrics;
  readonly before: Metrics | null;
  readonly lateJobsAddress?: string;
}

/** What a plan predicts, and how that differs from an earlier one. */
export function MetricTiles({ metrics, before, lateJobsAddress }: MetricTilesProps): ReactNode {
  const { zone } = useShop();
  const change = (name: 'tardyJobs' | 'meanTardinessMinutes' | 'utilization', scale = 1): number | null => {
    const [now, then] = [metrics[name], before?.[name]];
    return now === null || then == null ? null : Math.round(now * scale) - Math.round(then * scale);
  };
  return (
    <dl className="tiles of-plan" aria-label="Figures of the plan">
      <Tile
        name={lateJobsAddress ? <Link href={lateJobsAddress}>Late jobs</Link> : 'Late jobs'}
        value={String(metrics.tardyJobs)}
        change={change('tardyJobs')}
        describe={(jobs) => `${Math.abs(jobs)} ${jobs > 0 ? 'more' : 'fewer'}`}
      />
      <Tile
        name="Mean tardiness"
        value={metrics.meanTardinessMinutes === null ? 'No due dates' : duration(metrics.meanTardinessMinutes)}
        change={change('meanTardinessMinutes', 60)}
        describe={(seconds) => `${duration(seconds / 60)} ${seconds > 0 ? 'more' : 'less'}`}
      />
      <Tile
        name="Finish"
        value={zone.dayAndTime(metrics.endsAt)}
        change={metrics.endsAt && before?.endsAt ? minutesBetween(before.endsAt, metrics.endsAt) : null}
        describe={shift}
      />
      <Tile
        name="Utilization"
        value={percent(metrics.utilization)}
        change={change('utilization', 100)}
        describe={(points) => `${count(Math.abs(points), 'point')} ${points > 0 ? 'up' : 'down'}`}
        neutral
      />
    </dl>
  );
}

function Tile({ name, value, change, describe, neutral }: TileProps): ReactNode {
  const tone = neutral || !change ? 'plain' : change > 0 ? 'bad' : 'good';
  return (
    <div className="card tile">
      <dt>{name}</dt>
      <dd>
        <strong>{value}</strong>{' '}
        {change !== null && (
          <span className={`toned ${tone}`}>
            {change !== 0 && <span aria-hidden>{change > 0 ? '↑ ' : '↓ '}</span>}
            {change === 0 ? 'no change' : describe(change)}
          </span>
        )}
      </dd>
    </div>
  );
}
