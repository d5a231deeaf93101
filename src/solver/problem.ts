// What the solver is asked and what it answers. Everything here is plain data, so it crosses threads as it is.
// Times are integers in one unit, counted from now. Machines, jobs and families are indexes.

export const OBJECTIVES = ['MAKESPAN', 'MEAN_TARDINESS', 'MEAN_FLOW_TIME'] as const;
export const BRANCHINGS = ['ACTIVE', 'NONDELAY'] as const;
export const RULES = ['SPT', 'LPT', 'MWR', 'MTWK', 'LWR', 'EDD', 'MDD', 'MODD', 'LB'] as const;

export type Objective = (typeof OBJECTIVES)[number];
export type Branching = (typeof BRANCHINGS)[number];
export type Rule = (typeof RULES)[number];

/** The family of a job that has none, and of a machine that has run nothing yet. */
export const NO_FAMILY = 0;

/** The unstarted work of a shop. Work that has started shows only in when machines and jobs come free. */
export interface Problem {
  readonly machines: readonly Machine[];
  readonly jobs: readonly Job[];
  /** Each is a flat, ascending list of open windows: open, close, open, close. No two windows touch. */
  readonly calendars: readonly (readonly number[])[];
  /** The calendars end here. From then on every machine counts as open, so every problem has a solution. */
  readonly horizon: number;
  readonly stability: Stability | null;
}

export interface Machine {
  /** Zero or more. */
  readonly freeAt: number;
  /** An index into `calendars`, or null for a machine that is always open. */
  readonly calendar: number | null;
  /** Of the last operation that it ran. */
  readonly family: number;
  /** `changeovers[from][to]` is added to the setup. The diagonal is zero. Null where there are none. */
  readonly changeovers: readonly (readonly number[])[] | null;
}

export interface Job {
  /** Flow time and MODD count from here. It may be negative. */
  readonly release: number;
  /** The earliest start of its first unstarted operation: zero or more, and not before `release`. */
  readonly readyAt: number;
  /** The end of its started work, which is its completion when `operations` is empty. */
  readonly startedUntil: number;
  /** Setup and work of the operations that have started. MTWK and MODD count it. */
  readonly startedWork: number;
  /** It may be negative. */
  readonly due: number | null;
  readonly weight: number;
  readonly family: number;
  /** Jobs whose last operation, and its wait, come before this job's first. Each has operations. No cycles. */
  readonly after: readonly number[];
  readonly operations: readonly Operation[];
}

/**
 * An operation holds its machine from its start to its end, pauses included. It starts at an open instant and ends
 * with its last unit of work. One with no setup and no work ignores calendars and changeovers, and leaves the
 * machine's family as it is; it still needs the machine to be free.
 */
export interface Operation {
  /** One or more, each on another machine. Exactly one for a pinned operation. */
  readonly options: readonly MachineOption[];
  /** Elapsed time after its end before a successor may start. It is no part of the job's completion. */
  readonly wait: number;
  /** When false, changeover, setup and work must fit in one window. */
  readonly pausable: boolean;
  readonly notBefore: number;
  /** It should start exactly at `notBefore`, and other work gives way. Where it cannot, it slips the least. */
  readonly pinned: boolean;
  /** Where the plan in force has it. The start may be negative, and the machine may no longer be an option. */
  readonly previous: PreviousPlace | null;
}

export interface MachineOption {
  readonly machine: number;
  readonly setup: number;
  readonly work: number;
}

export interface PreviousPlace {
  readonly machine: number;
  readonly start: number;
  /** Orders operations that share a start. */
  readonly end: number;
}

/** A charge, in units of the objective, on each operation whose previous start is before `horizon`. */
export interface Stability {
  readonly horizon: number;
  readonly perUnitMoved: number;
  readonly perMachineChange: number;
}

/** One entry per operation: those of job 0 in routing order, then those of job 1, and so on. */
export interface Solution {
  readonly machine: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** The operation's own setup and the changeover before it. */
  readonly setup: Float64Array;
}

/** Solutions compare by `pinSlip`, then by `objective + stabilityCost`, then by `meanFlowTime`. */
export interface Value {
  /** The sum over pinned operations of start - notBefore. */
  readonly pinSlip: number;
  /** The last completion; the weighted mean tardiness of the jobs with a due date; or the mean flow time. */
  readonly objective: number;
  readonly stabilityCost: number;
  readonly meanFlowTime: number;
}
