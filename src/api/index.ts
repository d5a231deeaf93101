export { DEFAULT_LIMITS, LIMITS, type Limits } from './limits';
export { startApi, type ApiOptions } from './server';
