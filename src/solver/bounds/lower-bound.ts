// Values that no schedule can beat. Each comes from a relaxation: a job that has the shop to itself, or machines whose
// work never has to queue anywhere else. Changeovers are left out, and pins count as releases.

import type { Model } from '../model';
import type { Objective } from '../problem';
import { makespanBound } from './makespan-bound';
import { relax } from './relaxation';
import { tardinessBound } from './tardiness-bound';

export function lowerBound(model: Model, objective: Objective): number {
  const { jobs } = model.problem;
  const relaxation = relax(model);
  switch (objective) {
    case 'MAKESPAN':
      return makespanBound(model, relaxation);
    case 'MEAN_TARDINESS':
      return tardinessBound(
        model,
        relaxation,
        jobs.map(({ due, weight }) => (due === null ? { due: 0, weight: 0 } : { due, weight })),
      );
    case 'MEAN_FLOW_TIME': {
      // Flow time is tardiness against the release, but for a job that was reported done before it.
      const early = jobs.reduce((sum, { release }, job) => sum + Math.max(0, release - relaxation.completion[job]), 0);
      const promises = jobs.map(({ release }) => ({ due: release, weight: 1 }));
      return tardinessBound(model, relaxation, promises) - early / (jobs.length || 1);
    }
  }
}
