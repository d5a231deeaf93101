export { DEFAULT_LIMITS, LIMITS, type LimitName, type Limits } from './limits';
export { startApi, type ApiOptions, type ApiServer } from './server';
