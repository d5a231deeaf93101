// What users send, in the shapes and units of the API. Nothing here has been checked.
// In an input that changes something, a field left out keeps its value and null clears it to the default.
import type { Weekday } from './definitions';
import type { Settings } from './settings';

export type SettingsInput = { readonly [Name in keyof Settings]?: Settings[Name] | null };

export interface CalendarInput {
  readonly shifts: readonly ShiftInput[];
  readonly holidays?: readonly string[] | null;
}

export interface ShiftInput {
  readonly days: readonly Weekday[];
  readonly from: string;
  readonly to: string;
}

export interface MachineInput {
  readonly id: string;
  readonly name?: string | null;
  readonly workCenters?: readonly string[] | null;
  readonly calendar?: CalendarInput | null;
  readonly changeovers?: readonly ChangeoverInput[] | null;
}

export interface ChangeoverInput {
  readonly fromFamily?: string | null;
  readonly toFamily?: string | null;
  readonly minutes: number;
}

export interface MaintenanceInput {
  /** Default: the position of its event. */
  readonly id?: string | null;
  readonly machineId: string;
  readonly from: Date;
  readonly to: Date;
  readonly note?: string | null;
}

export interface OvertimeInput {
  /** Default: the position of its event. */
  readonly id?: string | null;
  /** Default: every machine. */
  readonly machineIds?: readonly string[] | null;
  readonly from: Date;
  readonly to: Date;
  readonly note?: string | null;
}

export interface JobInput {
  readonly id: string;
  readonly name?: string | null;
  readonly releaseAt?: Date | null;
  readonly dueAt?: Date | null;
  readonly weight?: number | null;
  readonly quantity?: number | null;
  readonly family?: string | null;
  readonly after?: readonly string[] | null;
  readonly operations: readonly OperationInput[];
}

export interface TimesInput {
  readonly minutes?: number | null;
  readonly minutesPerUnit?: number | null;
  readonly setupMinutes?: number | null;
}

export interface OperationInput extends TimesInput {
  readonly id?: string | null;
  readonly name?: string | null;
  readonly machineId?: string | null;
  readonly workCenter?: string | null;
  readonly alternatives?: readonly AlternativeInput[] | null;
  readonly waitMinutes?: number | null;
  readonly pausable?: boolean | null;
}

export interface AlternativeInput extends TimesInput {
  readonly machineId: string;
}

/** What a shop is made of, whether typed in or read from files. */
export interface ShopContents {
  readonly calendar?: CalendarInput | null;
  readonly machines?: readonly MachineInput[] | null;
  readonly jobs?: readonly JobInput[] | null;
  readonly maintenance?: readonly MaintenanceInput[] | null;
  readonly overtime?: readonly OvertimeInput[] | null;
}

export interface ShopInput extends ShopContents {
  readonly id: string;
  readonly name?: string | null;
  readonly timeZone?: string | null;
  readonly startsAt?: Date | null;
  readonly settings?: SettingsInput | null;
  readonly dueDateFactor?: number | null;
}

/** What a set of files says. */
export interface FileContents extends ShopContents {
  readonly fileNames: readonly string[];
  /** Past reports, each with its `at`. */
  readonly reports?: readonly ReportInput[] | null;
  /**
   * Where in the files each thing stands, by its path here, as `jobs[3].operations[1]`. A problem is given the
   * place of the longest path that leads to it.
   */
  readonly places?: ReadonlyMap<string, string>;
}

export interface OperationAddress {
  readonly jobId: string;
  readonly operationId: string;
}

interface MachineReportInput {
  readonly machineId: string;
  readonly at?: Date | null;
  readonly note?: string | null;
}

interface OperationReportInput extends OperationAddress {
  readonly machineId?: string | null;
  readonly at?: Date | null;
}

export type ReportInput =
  | ({ readonly type: 'ReportBreakdown'; readonly expectedRepairMinutes?: number | null } & MachineReportInput)
  | ({ readonly type: 'ReportRepair' } & MachineReportInput)
  | ({ readonly type: 'ReportOperationStarted' } & OperationReportInput)
  | ({ readonly type: 'ReportOperationProgress'; readonly remainingMinutes: number } & OperationReportInput)
  | ({ readonly type: 'ReportOperationFinished' } & OperationReportInput);
