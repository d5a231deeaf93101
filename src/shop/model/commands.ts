import type { SearchOptions, SearchResult } from '../../solver/search-types';
import type { Receipt } from './events';
import type {
  CalendarInput,
  FileContents,
  JobInput,
  MachineInput,
  MaintenanceInput,
  OperationAddress,
  OperationInput,
  OvertimeInput,
  ReportInput,
  SettingsInput,
  ShopInput,
} from './inputs';
import type { ShopState } from './state';
import type { Instant } from './time';

interface Noted {
  readonly note?: string | null;
}

interface Timed {
  /** Default: the shop's now. */
  readonly at?: Date | null;
}

/** An idempotency key, and a digest of the input as it was sent. */
export type Idempotency = Pick<Receipt, 'key' | 'digest'>;

export interface BatchEntry {
  readonly report: ReportInput;
  readonly idempotency: Idempotency | null;
  /** How a problem names this entry. */
  readonly where: string;
}

/** A search that has run, or failed, on the shop as it stood at an earlier position. */
export interface FinishedSearch {
  readonly basis: ShopState;
  readonly now: Instant;
  readonly options: SearchOptions;
  readonly computeMs: number;
  readonly result: SearchResult | { readonly failure: string };
}

/** A command's fields are those of its mutation's input, less the shop's id and the idempotency key. */
interface CommandFields {
  CreateShop: ShopInput & { readonly files?: FileContents | null };
  ChangeShop: {
    readonly name?: string | null;
    readonly timeZone?: string | null;
    readonly calendar?: CalendarInput | null;
    readonly settings?: SettingsInput | null;
  };
  ArchiveShop: object;
  ImportFiles: {
    readonly files: FileContents;
    readonly dueDateFactor?: number | null;
    /** Whether to cancel the imported jobs that the files no longer hold. They are listed either way. */
    readonly cancelMissing?: boolean | null;
  };
  SaveMachines: { readonly machines: readonly MachineInput[] };
  RetireMachine: { readonly machineId: string } & Noted;
  PlanMaintenance: MaintenanceInput;
  MoveMaintenance: { readonly maintenanceId: string; readonly from: Date; readonly to: Date };
  CancelMaintenance: { readonly maintenanceId: string };
  PlanOvertime: OvertimeInput;
  CancelOvertime: { readonly overtimeId: string };
  AddJobs: { readonly jobs: readonly JobInput[] } & Timed;
  /** `operations` replaces the unstarted part of the routing. */
  ChangeJob: { readonly jobId: string; readonly operations?: readonly OperationInput[] | null } & Timed &
    Omit<JobInput, 'id' | 'operations'>;
  /** Default: the step comes straight after the job's started work. */
  AddRework: {
    readonly jobId: string;
    readonly operation: OperationInput;
    readonly afterOperationId?: string | null;
  } & Noted;
  CancelJob: { readonly jobId: string } & Timed & Noted;
  HoldJob: { readonly jobId: string } & Noted;
  ReleaseJob: { readonly jobId: string } & Noted;
  PinOperation: OperationAddress & { readonly machineId?: string | null; readonly startsAt?: Date | null };
  /** Takes away a pin, or the not-before time and the machine that a move set. */
  UnpinOperation: OperationAddress;
  MoveOperation: OperationAddress & { readonly machineId?: string | null; readonly startsAt?: Date | null } & Noted;
  /** Frees the remainder of an interrupted operation to run elsewhere. */
  ReleaseOperation: OperationAddress & Noted;
  /** Recorded whole or refused whole, with at most one right shift. */
  ReportBatch: { readonly entries: readonly BatchEntry[] };
  RetractReport: { readonly position: number } & Noted;
  Reschedule: { readonly timeLimitMs?: number | null } & Noted;
  AcceptProposal: { readonly decisionPosition: number } & Noted;
  RejectProposal: { readonly decisionPosition: number } & Noted;
  AdvanceClock: { readonly to: Date };
  /** From a timer: records what has fallen due, which may be nothing. */
  CatchUp: object;
  /** From a worker. It records nothing where that search has been answered already. */
  FinishSearch: FinishedSearch;
}

export type Command =
  { [Type in keyof CommandFields]: { readonly type: Type } & CommandFields[Type] }[keyof CommandFields] | ReportInput;

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;

const REPORT_COMMANDS: Record<ReportInput['type'], true> = {
  ReportBreakdown: true,
  ReportRepair: true,
  ReportOperationStarted: true,
  ReportOperationProgress: true,
  ReportOperationFinished: true,
};

export function isReportCommand(command: Command): command is ReportInput {
  return command.type in REPORT_COMMANDS;
}
