import type { Stopwatch } from '../../solver/search-types';
import type { Idempotency } from './commands';
import type { EventOf, ShopEvent } from './events';
import type { InputProblem } from './refusal';
import type { ClosedJob, ShopState } from './state';
import type { Instant, Interval } from './time';

/** All that `decide` knows of the world outside the shop. */
export interface Context {
  readonly serverTimeMs: number;
  readonly actor: string;
  readonly idempotency: Idempotency | null;
  readonly recalled: Recalled;
  readonly limits: ShopLimits;
  /** Only for the computing time that a decision records. */
  readonly stopwatch: Stopwatch;
}

export interface ShopLimits {
  readonly openOperations: number;
  readonly machines: number;
  readonly searchTimeMs: number;
  /** Of ids, names and families. */
  readonly nameLength: number;
  readonly noteLength: number;
}

export const DEFAULT_SHOP_LIMITS: ShopLimits = {
  openOperations: 100_000,
  machines: 2000,
  searchTimeMs: 60_000,
  nameLength: 200,
  noteLength: 2000,
};

/** What a command needs from the history that the working state has let go. */
export interface Needs {
  /** The closed jobs with these ids. An id that no job ever had is no error. */
  readonly jobIds: readonly string[];
  /** Every job whose status is DONE and whose `closedAt` is after this. */
  readonly jobsCompletedAfter: Instant | null;
  /** The event at this position, for a retraction. */
  readonly report: number | null;
  /** The breakdowns and repairs that occurred in this interval, retracted ones too. */
  readonly machineReportsIn: Interval | null;
}

/** The answer to `Needs`, as the log stands at the position of the state that they were worked out from. */
export interface Recalled {
  readonly jobs: ReadonlyMap<string, ClosedJob>;
  /** Null where none was asked for, or the position is past the head. */
  readonly report: RecalledReport | null;
  readonly machineReports: readonly EventOf<'MachineBrokeDown' | 'MachineRepaired'>[];
}

export interface RecalledReport {
  readonly event: ShopEvent;
  /** The position of the event that has retracted it already. */
  readonly retractedBy: number | null;
  /** The latest `occurredAt` among all other reports that are not retracted. */
  readonly latestOtherReportAt: Instant | null;
}

export const NOTHING_RECALLED: Recalled = { jobs: new Map(), report: null, machineReports: [] };

export interface Decided {
  /** With their positions, following on from the state's. There may be none. */
  readonly events: readonly ShopEvent[];
  /** The fold of the old state and the events. */
  readonly state: ShopState;
  readonly warnings: readonly InputProblem[];
  /** For a command that came with files. */
  readonly imported: ImportSummary | null;
}

/** What an import did, by id. */
export interface ImportSummary {
  readonly addedMachines: readonly string[];
  readonly changedMachines: readonly string[];
  readonly addedJobs: readonly string[];
  readonly changedJobs: readonly { readonly jobId: string; readonly fields: readonly string[] }[];
  /** Open and as they were, or closed. */
  readonly unchangedJobs: readonly string[];
  /** Open jobs of an earlier import that these files no longer hold. */
  readonly missingJobs: readonly string[];
  readonly cancelledJobs: readonly string[];
  readonly reportCount: number;
}
