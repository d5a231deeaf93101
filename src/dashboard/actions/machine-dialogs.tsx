import { useState, type ReactNode } from 'react';
import { machineOptions, useShop } from '../shop/live-shop';
import { duration } from '../time/durations';
import { Field, numberOrNull, Select, textOrNull, useFields } from '../ui/fields';
import { ActionDialog } from './action-dialog';
import { REPORT_BREAKDOWN, REPORT_REPAIR } from './commands';
import { useCommand } from './use-command';

export function BreakdownDialog(): ReactNode {
  const { machinesInUse, settings, zone } = useShop();
  const send = useCommand();
  const [{ machineId, minutes, at, note }, bind] = useFields({
    machineId: machinesInUse[0].id,
    minutes: '',
    at: '',
    note: '',
  });
  const breakdown = { machineId, expectedRepairMinutes: numberOrNull(minutes) };
  return (
    <ActionDialog
      title="Report a breakdown"
      submitLabel="Report breakdown"
      onSubmit={() =>
        send(REPORT_BREAKDOWN, { ...breakdown, at: at === '' ? null : zone.read(at), note: textOrNull(note) })
      }
      whatIf={at === '' ? () => ({ breakdowns: [breakdown] }) : undefined}
    >
      <div className="fields">
        <Select label="Machine" options={machineOptions(machinesInUse)} {...bind('machineId')} />
        <Field
          label="Minutes to repair"
          type="number"
          hint={`If left empty, the plan assumes ${duration(settings.defaultRepairMinutes)}.`}
          {...bind('minutes')}
        />
        <Field label="Stopped at" type="datetime-local" hint="If left empty, now." {...bind('at')} />
        <Field label="Note" {...bind('note')} />
      </div>
    </ActionDialog>
  );
}

export function RepairDialog(): ReactNode {
  const { machinesInUse, zone } = useShop();
  const send = useCommand();
  // As they were when it opened: the list must not change under the hand that is choosing.
  const [down] = useState(machinesInUse.filter(({ status }) => status === 'DOWN'));
  const [{ machineId, at, note }, bind] = useFields({ machineId: down.at(0)?.id ?? '', at: '', note: '' });
  return (
    <ActionDialog
      title="Report a repair"
      submitLabel="Report repair"
      onSubmit={() => send(REPORT_REPAIR, { machineId, at: at === '' ? null : zone.read(at), note: textOrNull(note) })}
      whatIf={at === '' ? () => ({ repairs: [machineId] }) : undefined}
    >
      <div className="fields">
        <Select label="Machine" options={machineOptions(down)} {...bind('machineId')} />
        <Field label="Repaired at" type="datetime-local" hint="If left empty, now." {...bind('at')} />
        <Field label="Note" {...bind('note')} />
      </div>
    </ActionDialog>
  );
}
