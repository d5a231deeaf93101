// A shop as the input that would make it again.
import type { JobDefinition, MachineDefinition, OperationDefinition, Times } from '../model/definitions';
import type { JobInput, MachineInput, OperationInput, ShopInput, TimesInput } from '../model/inputs';
import type { ShopState } from '../model/state';
import { type Instant, type Interval, MINUTE, toDate } from '../model/time';
import { Fleet } from '../routing';

/** Its machines in service, its open jobs with their whole routings, and the maintenance and overtime still to come. */
export function definitionOf(state: ShopState, now: Instant): ShopInput {
  const { id, name, timeZone, settings, calendar } = state;
  const fleet = new Fleet(state.machines);
  const inService = (machineId: string): boolean => fleet.indexOf(machineId) >= 0;
  const dated = <Entry extends Interval>(entry: Entry): Omit<Entry, keyof Interval> & { from: Date; to: Date } => ({
    ...entry,
    from: toDate(entry.from),
    to: toDate(entry.to),
  });
  return {
    id,
    name,
    timeZone,
    startsAt: toDate(now),
    settings,
    calendar,
    machines: fleet.machines.map(({ definition }) => machineInput(definition)),
    jobs: [...state.jobs.values()].map(({ definition }) => jobInput(definition, state, inService)),
    maintenance: state.maintenance.filter(({ to, machineId }) => to > now && inService(machineId)).map(dated),
    overtime: state.overtime
      .map((overtime) => ({ ...overtime, machineIds: overtime.machineIds?.filter(inService) ?? null }))
      .filter(({ to, machineIds }) => to > now && machineIds?.length !== 0)
      .map(dated),
  };
}

function machineInput({ changeovers, ...machine }: MachineDefinition): MachineInput {
  return {
    ...machine,
    changeovers: changeovers.map(({ seconds, ...families }) => ({ ...families, minutes: seconds / MINUTE })),
  };
}

/** A step that was done on a machine since retired has nowhere to be, and is left out. */
function jobInput(job: JobDefinition, { jobs }: ShopState, inService: (machineId: string) => boolean): JobInput {
  return {
    ...job,
    releaseAt: toDate(job.releaseAt),
    dueAt: job.dueAt === null ? null : toDate(job.dueAt),
    after: job.after.filter((id) => jobs.has(id)),
    operations: job.operations
      .map((operation) => ({
        ...operation,
        alternatives: operation.alternatives.filter(({ machineId }) => inService(machineId)),
      }))
      .filter(
        ({ machineId, workCenter, alternatives }) =>
          workCenter !== null || alternatives.length > 0 || inService(machineId ?? ''),
      )
      .map(operationInput),
  };
}

function operationInput(operation: OperationDefinition): OperationInput {
  const { id, name, machineId, workCenter, alternatives, waitSeconds, pausable } = operation;
  return {
    id,
    name,
    machineId,
    workCenter,
    alternatives: alternatives.map((alternative) => ({ machineId: alternative.machineId, ...timesInput(alternative) })),
    ...timesInput(operation),
    waitMinutes: waitSeconds / MINUTE,
    pausable,
  };
}

function timesInput({ setupSeconds, fixedSeconds, secondsPerUnit }: Partial<Times>): TimesInput {
  const minutes = (seconds: number | undefined): number | null => (seconds === undefined ? null : seconds / MINUTE);
  return {
    setupMinutes: minutes(setupSeconds),
    minutes: minutes(fixedSeconds),
    minutesPerUnit: minutes(secondsPerUnit),
  };
}
