import type { ReactNode } from 'react';
import { MaintenanceDialog, OvertimeDialog } from '../actions/calendar-dialogs';
import { CANCEL_MAINTENANCE, CANCEL_OVERTIME } from '../actions/commands';
import { useCommand } from '../actions/use-command';
import { graphql, type ResultOf } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { useShowDialog } from '../ui/dialog';
import { Table } from '../ui/table';
import { useAttempt } from '../ui/toasts';

export const PLANNED_PERIODS = graphql(`
  fragment PlannedPeriods on Shop {
    maintenance {
      id
      machineId
      from
      to
      note
    }
    overtime {
      id
      machineIds
      from
      to
      note
    }
  }
`);

export function PlannedPeriods({ maintenance, overtime }: ResultOf<typeof PLANNED_PERIODS>): ReactNode {
  const { zone, now, machineName, machinesInUse, may } = useShop();
  const show = useShowDialog();
  const send = useCommand();
  const attempt = useAttempt();
  const periods = [
    ...maintenance.map((period) => ({
      ...period,
      what: `Maintenance on ${machineName(period.machineId)}`,
      cancel: () => send(CANCEL_MAINTENANCE, { maintenanceId: period.id }),
    })),
    ...overtime.map((period) => ({
      ...period,
      what: `Overtime on ${period.machineIds?.map(machineName).join(', ') ?? 'all machines'}`,
      cancel: () => send(CANCEL_OVERTIME, { overtimeId: period.id }),
    })),
  ]
    .filter(({ to }) => to > now)
    .sort((a, b) => a.from.localeCompare(b.from));

  return (
    <section className="card padded stack">
      <div className="row wrap">
        <h2 className="grow">Maintenance and overtime</h2>
        {may('PLANNER') && machinesInUse.length > 0 && (
          <>
            <button onClick={() => show(<MaintenanceDialog />)}>Plan maintenance</button>
            <button onClick={() => show(<OvertimeDialog />)}>Plan overtime</button>
          </>
        )}
      </div>
      {periods.length === 0 ? (
        <p className="muted">None is planned.</p>
      ) : (
        <Table label="Planned periods" columns={['What', 'When', ...(may('PLANNER') ? ['Change'] : [])]}>
          {periods.map(({ id, what, from, to, note, cancel }) => (
            <tr key={what + id}>
              <th scope="row">
                {what} <small>{note}</small>
              </th>
              <td>{zone.range(from, to)}</td>
              {may('PLANNER') && (
                <td>
                  <button className="small" onClick={() => attempt(cancel)}>
                    Cancel
                  </button>
                </td>
              )}
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
