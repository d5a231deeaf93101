// The working state holds open work only. This says what a command needs of the rest, which is mostly nothing.
import { type Command, isReportCommand } from '../model/commands';
import type { Needs, Recalled } from '../model/context';
import { isReport } from '../model/events';
import type { JobInput, ReportInput } from '../model/inputs';
import type { ShopState } from '../model/state';
import { type Instant, type Interval, toInstant } from '../model/time';
import { findPlacement, placementsOfJob } from '../plans/placements';
import { isWithinTolerance } from '../plans/tolerance';
import { nowOf } from './clock';
import { clockWithout } from './retract';

/** Ask with `recalled` null. Where that gives needs, load them and ask once more: a second answer replaces the first. */
export function needsOf(
  state: ShopState | null,
  command: Command,
  serverTimeMs: number,
  recalled: Recalled | null,
): Needs | null {
  if (state === null) return null;
  const first = needsKnowing(state, command, nowOf(state, serverTimeMs), null);
  if (recalled === null) {
    const { jobIds, jobsCompletedAfter, report, machineReportsIn } = first;
    return jobIds.length === 0 && jobsCompletedAfter === null && report === null && machineReportsIn === null
      ? null
      : first;
  }
  const second = needsKnowing(state, command, nowOf(state, serverTimeMs), recalled);
  return second.jobIds.length === first.jobIds.length && second.jobsCompletedAfter === first.jobsCompletedAfter
    ? null
    : second;
}

function needsKnowing(state: ShopState, command: Command, now: Instant, recalled: Recalled | null): Needs {
  const reports = reportsOf(command);
  const retracted = command.type === 'RetractReport' ? (recalled?.report ?? null) : null;
  const named = [...jobsNamedBy(command), ...reports.flatMap((report) => ('jobId' in report ? [report.jobId] : []))];

  let from = reports.reduce(
    (earliest, report) => Math.min(earliest, bearsFrom(state, report, now, recalled)),
    Infinity,
  );
  if (retracted && isReport(retracted.event)) {
    const { data, occurredAt } = retracted.event;
    if ('jobId' in data) named.push(data.jobId);
    from = Math.min(occurredAt, clockWithout(state, retracted) ?? Infinity);
  }
  return {
    jobIds: [...new Set(named)].filter((id) => !state.jobs.has(id) && !id.includes('\0')),
    jobsCompletedAfter: from < (state.lastCompletionAt ?? -Infinity) ? from : null,
    report: command.type === 'RetractReport' ? command.position : null,
    machineReportsIn: command.type === 'ImportFiles' ? spanOfMachineReports(reports) : null,
  };
}

function reportsOf(command: Command): readonly ReportInput[] {
  if (isReportCommand(command)) return [command];
  if (command.type === 'ReportBatch') return command.entries.map(({ report }) => report);
  return command.type === 'ImportFiles' ? (command.files.reports ?? []) : [];
}

function jobsNamedBy(command: Command): string[] {
  const withParts = (jobs: readonly JobInput[]): string[] => jobs.flatMap(({ id, after }) => [id, ...(after ?? [])]);
  if (command.type === 'AddJobs') return withParts(command.jobs);
  if (command.type === 'ImportFiles') return withParts(command.files.jobs ?? []);
  if (command.type === 'ChangeJob') return [command.jobId, ...(command.after ?? [])];
  return 'jobId' in command ? [command.jobId] : [];
}

/** The earliest time from which the report can change what other jobs are taken to have done. */
function bearsFrom(state: ShopState, report: ReportInput, now: Instant, recalled: Recalled | null): Instant {
  const at = report.at == null ? now : toInstant(report.at);
  if (Number.isNaN(at)) return Infinity;
  if (!('jobId' in report)) return at;
  if (state.settings.progress === 'REPORTED') return Infinity;

  const job = state.jobs.get(report.jobId);
  const placements = job ? placementsOfJob(state, job) : (recalled?.jobs.get(report.jobId)?.runs ?? []);
  const placed = findPlacement(placements, report.operationId);
  if (placed === undefined) return job ? at : Infinity;

  const edge = report.type === 'ReportOperationStarted' ? 'start' : 'end';
  const isOnPlan =
    report.type !== 'ReportOperationProgress' &&
    isWithinTolerance(state.settings, placed, edge, report.machineId ?? placed.machineId, at);
  return isOnPlan ? Infinity : Math.min(at, placed[edge]);
}

function spanOfMachineReports(reports: readonly ReportInput[]): Interval | null {
  const times = reports.flatMap((report) => ('jobId' in report || report.at == null ? [] : [toInstant(report.at)]));
  const valid = times.filter(Number.isFinite).sort((a, b) => a - b);
  return valid.length === 0 ? null : { from: valid[0], to: valid[valid.length - 1] + 1 };
}
