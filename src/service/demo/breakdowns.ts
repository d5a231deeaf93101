import {
  HOUR,
  MINUTE,
  toDate,
  type CommandOf,
  type Instant,
  type MachineStatus,
  type OperationView,
  type ShopState,
  type ShopView,
} from '../../shop';
import { chance, pick } from './chance';

interface Fault {
  readonly note: string;
  readonly expectedRepairMinutes: number;
}

const SHORT_STOPS: readonly Fault[] = [
  { note: 'Door interlock tripped.', expectedRepairMinutes: 1 },
  { note: 'Part not seated.', expectedRepairMinutes: 2 },
  { note: 'Air pressure low.', expectedRepairMinutes: 2 },
];

const BREAKDOWNS: readonly Fault[] = [
  { note: 'Fuse blown.', expectedRepairMinutes: 10 },
  { note: 'Sensor fault.', expectedRepairMinutes: 25 },
  { note: 'Cooling pump failed.', expectedRepairMinutes: 45 },
  { note: 'Drive overheated.', expectedRepairMinutes: 60 },
  { note: 'Hydraulic leak.', expectedRepairMinutes: 120 },
];

const LONG_BREAKDOWN: Fault = { note: 'Drive bearing failed.', expectedRepairMinutes: 180 };
const ENDING_OUTAGE = { note: 'Power supply failed.', lastedSeconds: 50 * MINUTE, leftSeconds: 2 * MINUTE };

/** Stops a machine at work, as long as that leaves another one working. At most two at a time are down for long. */
export function nextBreakdown(view: ShopView, now: Instant): CommandOf<'ReportBreakdown'> | null {
  const [busy, down] = [machinesThatAre(view, 'BUSY'), machinesThatAre(view, 'DOWN')];
  if (busy.length < 2 || down.length > 2) return null;
  const fault = pick(down.length < 2 ? BREAKDOWNS : SHORT_STOPS, 'fault', now);
  return { type: 'ReportBreakdown', machineId: pick(busy, 'machine', now), at: toDate(now), ...fault };
}

/** Stops an urgent machine whose work another could take, which gives the search something to heal. */
export function tellingBreakdown(view: ShopView, now: Instant): CommandOf<'ReportBreakdown'> | null {
  const machineIds = byUrgency(view, now);
  const machineId = machineIds.find((id) => view.machine(id)?.definition.workCenters.length) ?? machineIds.at(0);
  if (machineId === undefined || machinesThatAre(view, 'DOWN').length > 1) return null;
  return { type: 'ReportBreakdown', machineId, at: toDate(now), ...LONG_BREAKDOWN };
}

/** A breakdown of a while ago on the least urgent machine, with an estimate that has its repair come within minutes. */
export function endingOutage(view: ShopView, now: Instant): CommandOf<'ReportBreakdown'> | null {
  const { note, lastedSeconds, leftSeconds } = ENDING_OUTAGE;
  const at = now - lastedSeconds;
  const machineId = byUrgency(view, now).findLast((id) => view.outages(id).every(({ to }) => to < at));
  if (machineId === undefined || machinesThatAre(view, 'DOWN').length > 0) return null;
  const expectedRepairMinutes = Math.round((lastedSeconds + leftSeconds) / repairShare(machineId, at) / MINUTE);
  return { type: 'ReportBreakdown', machineId, at: toDate(at), note, expectedRepairMinutes };
}

/** One that fell due while the demo was stopped is reported late. */
export function dueRepairs(state: ShopState, now: Instant): CommandOf<'ReportRepair'>[] {
  return [...state.machines].flatMap(([machineId, { reports }]) => {
    const last = reports.at(-1);
    if (last?.kind !== 'BREAKDOWN') return [];
    const at = last.at + Math.ceil(repairShare(machineId, last.at) * (last.expectedRepairSeconds ?? HOUR));
    return at <= now ? [{ type: 'ReportRepair', machineId, at: toDate(at) }] : [];
  });
}

/** A repair takes from 60% of its estimate to all of it. */
function repairShare(machineId: string, brokeDownAt: Instant): number {
  return 0.6 + 0.4 * chance('repair', machineId, brokeDownAt);
}

function machinesThatAre(view: ShopView, wanted: MachineStatus): string[] {
  return view.machines().flatMap(({ status, definition }) => (status === wanted ? definition.id : []));
}

/** The machines at work, by how many orders with little to spare they are to take within a shift. */
function byUrgency(view: ShopView, now: Instant): string[] {
  const isClose = ({ jobId, expected }: OperationView): boolean => {
    const { definition, endsAt = null } = view.job(jobId) ?? {};
    const spareSeconds = (definition?.dueAt ?? Infinity) - (endsAt ?? now);
    return expected !== null && expected.start < now + 8 * HOUR && spareSeconds < 3 * HOUR;
  };
  const urgency = (machineId: string): number => view.queue(machineId).filter(isClose).length;
  return machinesThatAre(view, 'BUSY').sort((a, b) => urgency(b) - urgency(a));
}
