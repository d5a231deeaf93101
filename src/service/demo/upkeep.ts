import { DAY, HOUR, toDate, type CommandOf, type Instant, type MachineView, type ShopState } from '../../shop';
import { chance, pick } from './chance';

interface Fault {
  readonly note: string;
  readonly expectedRepairMinutes: number;
}

const SHORT_STOPS: readonly Fault[] = [
  { note: 'Door interlock tripped', expectedRepairMinutes: 1 },
  { note: 'Part not seated', expectedRepairMinutes: 2 },
  { note: 'Air pressure low', expectedRepairMinutes: 2 },
];

const BREAKDOWNS: readonly Fault[] = [
  { note: 'Sensor fault', expectedRepairMinutes: 25 },
  { note: 'Cooling pump failed', expectedRepairMinutes: 45 },
  { note: 'Drive overheated', expectedRepairMinutes: 60 },
  { note: 'Hydraulic leak', expectedRepairMinutes: 120 },
];

/** Stops a machine at work, as long as that leaves another one working. Only one at a time is down for long. */
export function nextBreakdown(machines: readonly MachineView[], now: Instant): CommandOf<'ReportBreakdown'> | null {
  const busy = machines.filter(({ status }) => status === 'BUSY');
  const down = machines.filter(({ status }) => status === 'DOWN');
  if (busy.length < 2 || down.length > 1) return null;
  const machineId = pick(busy, 'machine', now).definition.id;
  const fault = pick(down.length === 0 ? BREAKDOWNS : SHORT_STOPS, 'fault', now);
  return { type: 'ReportBreakdown', machineId, at: toDate(now), ...fault };
}

/** A repair takes from 60% to 120% of its estimate. One that fell due while the demo was stopped is reported late. */
export function dueRepairs(state: ShopState, now: Instant): CommandOf<'ReportRepair'>[] {
  return [...state.machines].flatMap(([machineId, { reports }]) => {
    const last = reports.at(-1);
    if (last?.kind !== 'BREAKDOWN') return [];
    const share = 0.6 + 0.6 * chance('repair', machineId, last.at);
    const at = last.at + Math.ceil(share * (last.expectedRepairSeconds ?? HOUR));
    return at <= now ? [{ type: 'ReportRepair', machineId, at: toDate(at) }] : [];
  });
}

/** One service is always planned, a day or so ahead. */
export function nextService(state: ShopState, now: Instant): CommandOf<'PlanMaintenance'> | null {
  if (state.maintenance.some(({ to }) => to > now)) return null;
  const from = Math.ceil((now + DAY) / HOUR) * HOUR;
  const machineId = pick(['lathe-1', 'lathe-2', 'mill-1', 'mill-2', 'five-axis', 'grinder'], 'service', from);
  return {
    type: 'PlanMaintenance',
    machineId,
    from: toDate(from),
    to: toDate(from + 3 * HOUR),
    note: 'Routine service',
  };
}
