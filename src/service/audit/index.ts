export { bottlenecksOf, delayOf, MOST_LINKS } from '../../shop/audit';
export type { Prediction } from '../../store/performance/predictions';
export { readLateness } from './lateness';
export { followPerformance } from './live-performance';
export { readPerformance, readPredictedMetrics } from './performance';
export { pageOfPromises } from './promises';
export { replay } from './replay';
export { whatIf, type WhatIfQuestion } from './what-if';
