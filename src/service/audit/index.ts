export { bottlenecksOf, delayOf, MOST_BUCKETS, MOST_LINKS } from '../../shop/audit';
export type { Prediction } from '../../store/performance/predictions';
export { readLateness } from './lateness';
export { followPerformance } from './live-performance';
export { readPerformance, readPredictedMetrics } from './performance';
export { pageOfPromises } from './promises';
export { replay } from './replay';
export { LONGEST_WHAT_IF_MS, MOST_WHAT_IF_CHANGES, whatIf, type WhatIfQuestion } from './what-if';
