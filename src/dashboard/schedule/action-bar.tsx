import { CalendarPlus, CircleCheck, Clock, Plus, RefreshCw, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { AdvanceClockDialog, MaintenanceDialog, OvertimeDialog } from '../actions/calendar-dialogs';
import { RESCHEDULE } from '../actions/commands';
import { BreakdownDialog, RepairDialog } from '../actions/machine-dialogs';
import { RushJobDialog } from '../actions/rush-job-dialog';
import { useCommand } from '../actions/use-command';
import { useShop } from '../shop/live-shop';
import { useShowDialog } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { useAttempt } from '../ui/toasts';

export function ActionBar(): ReactNode {
  const { may, machinesInUse, settings, schedule } = useShop();
  const show = useShowDialog();
  const send = useCommand();
  const attempt = useAttempt();
  if (!may('REPORTER') || machinesInUse.length === 0) return null;

  return (
    <div className="row wrap">
      {machinesInUse.some(({ status }) => status === 'DOWN') && (
        <button onClick={() => show(<RepairDialog />)}>
          <CircleCheck /> Repair
        </button>
      )}
      <button onClick={() => show(<BreakdownDialog />)}>
        <TriangleAlert /> Breakdown
      </button>
      {may('PLANNER') && (
        <>
          <button onClick={() => show(<RushJobDialog />)}>
            <Plus /> Rush job
          </button>
          <Menu label="More">
            <button onClick={() => show(<MaintenanceDialog />)}>
              <Wrench /> Plan maintenance
            </button>
            <button onClick={() => show(<OvertimeDialog />)}>
              <CalendarPlus /> Plan overtime
            </button>
            {settings.clock === 'EVENT' && (
              <button onClick={() => show(<AdvanceClockDialog />)}>
                <Clock /> Advance the clock
              </button>
            )}
          </Menu>
          <button className="primary" disabled={schedule === null} onClick={() => attempt(() => send(RESCHEDULE, {}))}>
            <RefreshCw /> Reschedule now
          </button>
        </>
      )}
    </div>
  );
}
