export type { BeamLimit, Deadline } from './beam/allowance';
export { type BeamResult, beamSearch } from './beam/beam-search';
export { checkSolution, type Violation } from './checker';
export { dispatch } from './dispatch';
export * from './problem';
export { Random } from './random';
export * from './search-types';
export { rightShift } from './shift/right-shift';
export { compareValues, valueOf } from './value';
