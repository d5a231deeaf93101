export type { RankedPolicy } from '../../simulation/advice/ranking';
export type { Fit } from '../../simulation/advice/reliability';
export type { Difference, Range } from '../../simulation/numbers/statistics';
export type { Advice, AdviceKind, AdviceStatus, JobForecast, MachineReliability } from './advice';
export { followAdvice } from './progress';
export type { AdviceRequest } from './question';
export { findAdvice, pageOfAdvice } from './records';
export { cancelAdvice, requestAdvice } from './requests';
