import type { Objective } from '../../shop';
import type { Conditions } from './conditions';
import type { Experiment } from './experiment';

export const OBJECTIVE_WORDS: Readonly<Record<Objective, string>> = {
  MAKESPAN: 'makespan',
  MEAN_TARDINESS: 'mean tardiness',
  MEAN_FLOW_TIME: 'mean flow time',
};

export function titleOf({ topic, objective }: Experiment): string {
  return `${topic}: ${OBJECTIVE_WORDS[objective]} in minutes`;
}

export function shopNameOf({ shop }: Conditions): string {
  return 'problem' in shop ? shop.name : `${shop.jobs}x${shop.machines}`;
}

export function describeExperiment({ conditions, replications, seed }: Experiment): string {
  const { shop, efficiency, meanRepairMinutes, repairsKnown, timeVariation } = conditions;
  const { arrivals, arrivalMinutes, rushShare, dueChangeShare } = conditions;
  const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;
  const repairs = `repairs of ${meanRepairMinutes} min on average${repairsKnown ? '' : ', not known in advance'}`;
  const parts = [
    'problem' in shop ? shop.name : `${shop.jobs} jobs on ${shop.machines} machines, ${shop.load} load`,
    efficiency === 1 ? 'no breakdowns' : `efficiency ${efficiency}, ${repairs}`,
    arrivals > 0 && `${arrivals} more jobs arrive, ${arrivalMinutes} min apart on average`,
    rushShare > 0 && `${percent(rushShare)} of them are rush jobs`,
    dueChangeShare > 0 && `${percent(dueChangeShare)} of due dates change`,
    timeVariation > 0 && `times vary by ${percent(timeVariation)}`,
    `${replications} ${replications === 1 ? 'replication' : 'replications'}, seed ${seed}`,
  ];
  return `${parts.filter(Boolean).join('; ')}.`;
}
