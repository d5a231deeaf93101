// `Question` and `Answer` are stored as JSON. Durations are in seconds.

import type { Instant, Objective, Policy } from '../../shop';
import type { Fit } from '../../simulation/advice/reliability';
import type { RankedPolicy } from '../../simulation/advice/ranking';
import type { Range } from '../../simulation/numbers/statistics';

export type AdviceKind = 'RELIABILITY' | 'POLICY_RANKING' | 'ON_TIME';
export type AdviceStatus = 'QUEUED' | 'RUNNING' | 'DONE' | 'CANCELLED' | 'FAILED';

export interface Question {
  readonly kind: AdviceKind;
  readonly replications: number;
  readonly seed: number;
  /** To rank. */
  readonly policies: readonly Policy[];
  readonly timeVariation: number;
  readonly defaultBusyToFailureSeconds: number;
  /** Null takes the shop's `defaultRepairMinutes`. */
  readonly defaultRepairSeconds: number | null;
}

export interface MachineReliability {
  readonly machineId: string;
  readonly busySeconds: number;
  readonly busyToFailure: Fit;
  readonly repair: Fit;
}

export interface JobForecast {
  readonly jobId: string;
  readonly dueAt: Instant | null;
  readonly chance: number | null;
  readonly interval: Range | null;
  readonly medianEndsAt: Instant;
  readonly p90EndsAt: Instant;
}

export interface Answer {
  readonly summary: string;
  readonly objective: Objective;
  readonly machines: readonly MachineReliability[];
  readonly policies: readonly RankedPolicy[] | null;
  readonly jobs: readonly JobForecast[] | null;
}

export interface Advice {
  readonly shopId: string;
  readonly number: number;
  readonly status: AdviceStatus;
  readonly position: number;
  readonly asOf: Date;
  readonly actor: string;
  readonly question: Question;
  readonly answer: Answer | null;
  readonly failure: string | null;
  readonly replicationsDone: number;
  readonly requestedAt: Date;
  readonly finishedAt: Date | null;
}

export const UNFINISHED: AdviceStatus[] = ['QUEUED', 'RUNNING'];
