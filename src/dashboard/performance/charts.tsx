import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { duration } from '../time/durations';
import { decimal, percent } from '../ui/words';
import { Chart, type ChartProps } from './chart';
import type { Figures } from './figures';
import type { Range } from './range';

type Scale = Pick<ChartProps, 'format' | 'unit'>;

const SHARE: Scale = { format: percent, unit: { size: 0.01, sign: '%', least: 100 } };
const COUNT: Scale = { format: decimal, unit: { size: 1, sign: '', least: 4 } };

export function Charts({ buckets, bucket }: { buckets: readonly Figures[]; bucket: Range['bucket'] }): ReactNode {
  const { zone } = useShop();
  const labels = buckets.map(({ from }): [string, string] => {
    if (bucket === 'HOUR') return [zone.time(from), zone.dayAndTime(from)];
    if (bucket === 'MONTH') return [zone.month(from), zone.month(from)];
    return [zone.date(from), bucket === 'WEEK' ? `Week from ${zone.date(from)}` : zone.day(from)];
  });
  const of = (name: Exclude<keyof Figures, 'from'>): (number | null)[] => buckets.map((figures) => figures[name]);
  const times = (name: string, values: (number | null)[], bad = false): Scale & Pick<ChartProps, 'series'> => ({
    series: [{ name, values, bad }],
    format: duration,
    unit: values.some((minutes) => (minutes ?? 0) > 240)
      ? { size: 60, sign: ' h', least: 4 }
      : { size: 1, sign: ' min', least: 4 },
  });

  const charts: Omit<ChartProps, 'labels'>[] = [
    { title: 'Utilization', series: [{ name: 'Busy time over available time', values: of('utilization') }], ...SHARE },
    {
      title: 'Jobs completed',
      series: [
        { name: 'Not late', values: buckets.map(({ jobsCompleted, tardyJobs }) => jobsCompleted - tardyJobs) },
        { name: 'Late', values: of('tardyJobs'), bad: true },
      ],
      ...COUNT,
    },
    { title: 'Mean tardiness', ...times('Of the completed jobs', of('meanTardinessMinutes'), true) },
    { title: 'Mean flow time', ...times('From release to finish', of('meanFlowMinutes')) },
    {
      title: 'Work in progress',
      series: [{ name: 'Jobs released and not finished', values: of('meanWorkInProgress') }],
      ...COUNT,
    },
    { title: 'Downtime', ...times('From breakdown to repair', of('downtimeMinutes'), true) },
    {
      title: 'Schedule versions',
      series: [{ name: 'How often the plan changed', values: of('schedulesPublished') }],
      ...COUNT,
    },
    {
      title: 'Operations moved',
      series: [{ name: 'How much the plan changed', values: of('operationsMoved') }],
      ...COUNT,
    },
  ];
  return (
    <div className="charts">
      {charts.map((chart) => (
        <Chart key={chart.title} labels={labels} {...chart} />
      ))}
    </div>
  );
}
