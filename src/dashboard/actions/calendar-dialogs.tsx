import type { ReactNode } from 'react';
import { machineOptions, useShop } from '../shop/live-shop';
import { HOUR_MS } from '../time/durations';
import { Field, Select, textOrNull, useFields } from '../ui/fields';
import { ActionDialog } from './action-dialog';
import { ADVANCE_CLOCK, PLAN_MAINTENANCE, PLAN_OVERTIME } from './commands';
import { useCommand } from './use-command';

interface Period {
  /** Empty for all machines. */
  readonly machineId: string;
  readonly from: string;
  readonly to: string;
  readonly note: string | null;
}

function usePeriodFields(machines: [string, string][]): [ReactNode, () => Period] {
  const { zone, now } = useShop();
  const nextHour = zone.local(now).round({ smallestUnit: 'hour', roundingMode: 'ceil' }).epochMilliseconds;
  const [{ machineId, from, to, note }, bind] = useFields({
    machineId: machines[0][0],
    from: zone.timeInput(nextHour),
    to: zone.timeInput(nextHour + 2 * HOUR_MS),
    note: '',
  });
  const fields = (
    <div className="fields">
      <Select label="Machine" options={machines} {...bind('machineId')} />
      <Field label="Note" {...bind('note')} />
      <Field label="From" type="datetime-local" required {...bind('from')} />
      <Field label="To" type="datetime-local" required min={from} {...bind('to')} />
    </div>
  );
  return [fields, () => ({ machineId, from: zone.read(from), to: zone.read(to), note: textOrNull(note) })];
}

export function MaintenanceDialog(): ReactNode {
  const send = useCommand();
  const [fields, period] = usePeriodFields(machineOptions(useShop().machinesInUse));
  return (
    <ActionDialog
      title="Plan maintenance"
      submitLabel="Plan maintenance"
      onSubmit={() => send(PLAN_MAINTENANCE, period())}
      whatIf={() => ({ maintenance: [period()] })}
    >
      {fields}
    </ActionDialog>
  );
}

export function OvertimeDialog(): ReactNode {
  const send = useCommand();
  const [fields, period] = usePeriodFields([['', 'All machines'], ...machineOptions(useShop().machinesInUse)]);
  const overtime = (): Omit<Period, 'machineId'> & { machineIds: string[] | null } => {
    const { machineId, ...others } = period();
    return { ...others, machineIds: machineId === '' ? null : [machineId] };
  };
  return (
    <ActionDialog
      title="Plan overtime"
      submitLabel="Plan overtime"
      onSubmit={() => send(PLAN_OVERTIME, overtime())}
      whatIf={() => ({ overtime: [overtime()] })}
    >
      {fields}
    </ActionDialog>
  );
}

export function AdvanceClockDialog(): ReactNode {
  const { zone, now } = useShop();
  const send = useCommand();
  const [{ to }, bind] = useFields({ to: zone.timeInput(Date.parse(now) + HOUR_MS) });
  return (
    <ActionDialog
      title="Advance the clock"
      submitLabel="Advance"
      onSubmit={() => send(ADVANCE_CLOCK, { to: zone.read(to) })}
    >
      <Field label="To" type="datetime-local" required hint="It cannot be turned back." {...bind('to')} />
    </ActionDialog>
  );
}
