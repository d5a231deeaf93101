import { useState, type ReactNode } from 'react';
import type { Named } from '../api/graphql';
import { setParameters, useParameters } from '../app/address';
import { useShop } from '../shop/live-shop';
import { DAY_MS } from '../time/durations';
import { isDateInput } from '../time/zone';
import { Field, Segments, type Bound } from '../ui/fields';

const PRESETS = [
  ['1', 'Today'],
  ['7', '7 days'],
  ['30', '30 days'],
  ['90', '90 days'],
  ['365', 'Year'],
] as const;

export interface Range {
  readonly from: string;
  readonly to: string;
  readonly bucket: Named<'Bucket'>;
}

/** The first and the last day that the address asks for: two dates, or so many days up to today. */
function useDays(): { first: string; last: string; preset: string } {
  const { zone, now } = useShop();
  const parameters = useParameters();
  const [from, to] = [parameters.get('from'), parameters.get('to')];
  if (isDateInput(from) && isDateInput(to)) return { first: from, last: to, preset: '' };
  const preset = PRESETS.find(([days]) => days === parameters.get('days'))?.[0] ?? '7';
  const today = zone.local(now).toPlainDate();
  return { first: today.subtract({ days: Number(preset) - 1 }).toString(), last: today.toString(), preset };
}

/** In buckets of which a chart holds some tens. */
export function useRange(): Range {
  const { zone } = useShop();
  const { first, last } = useDays();
  const [earlier, later] = [first, last].sort();
  const [from, to] = [zone.read(earlier), zone.readEndOfDay(later)];
  const days = Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
  return { from, to, bucket: days <= 2 ? 'HOUR' : days <= 62 ? 'DAY' : days <= 200 ? 'WEEK' : 'MONTH' };
}

export function RangePicker(): ReactNode {
  const { first, last, preset } = useDays();
  const choose = (from: string, to: string): void => {
    if (isDateInput(from) && isDateInput(to)) setParameters({ from, to, days: null });
  };
  return (
    <>
      <Segments<string>
        label="Range"
        options={PRESETS}
        value={preset}
        onChange={(days) => setParameters({ days, from: null, to: null })}
      />
      <div className="row">
        <DayField label="From" value={first} onChange={(from) => choose(from, last)} />
        <DayField label="To" value={last} onChange={(to) => choose(first, to)} />
      </div>
    </>
  );
}

/** What is typed is no date until its year is complete, so the field keeps it until it loses the focus. */
function DayField({ label, value, onChange }: Bound & { label: string }): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const type = (text: string): void => {
    setTyped(text);
    onChange(text);
  };
  return <Field label={label} type="date" value={typed ?? value} onChange={type} onBlur={() => setTyped(null)} />;
}
