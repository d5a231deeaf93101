import { type Experiment, type ExperimentResult, resultOf } from '../../simulation/experiments/experiment';
import { runReplications, type RunOptions } from './replications';

/** But for computing times, the results do not depend on the number of threads. */
export async function runExperiments(
  experiments: readonly Experiment[],
  options: RunOptions,
): Promise<ExperimentResult[]> {
  const all = experiments.map((subject) => ({ subject, replications: subject.replications }));
  const outcomes = await runReplications(all, options);
  return experiments.map((experiment, index) => resultOf(experiment, outcomes[index]));
}
