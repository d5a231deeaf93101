import { SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { runExperiments } from '../service/simulation/experiments';
import { findingsOf } from '../simulation/experiments/findings';
import { checkExperimentSize } from '../simulation/experiments/size';
import { studyExperiments } from '../simulation/experiments/study';
import { listingProblems } from './files/problems';
import { experimentOf, readShop } from './simulation/experiment';
import { addSimulateFlags, type SimulateFlags } from './simulation/flags';
import { prepareOutput } from './simulation/output';
import { UsageError } from './usage-error';

/** In a log, progress is a line every so often. */
const LOG_LINE_MS = 10_000;

export function registerSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('Compare rescheduling policies on random shops, or on your own, as machines break down.')
    .argument('[files...]', 'a shop, as `solve` reads it (default: random shops)');
  addSimulateFlags(command).action((files: string[], flags: SimulateFlags) => {
    refuseIdleFlags(command, files, flags);
    const sized = ['jobs', 'machines'].some((name) => command.getOptionValueSource(name) === 'cli');
    return listingProblems(() => simulate(files, flags, sized));
  });
}

async function simulate(files: string[], flags: SimulateFlags, sized: boolean): Promise<void> {
  const { jobs, machines } = flags;
  const own = files.length === 0 ? null : await readShop(files, flags);
  const write = await prepareOutput(flags, own?.source?.fileNames ?? []);
  const experiments = flags.study
    ? studyExperiments({ ...flags, size: sized ? { jobs, machines } : undefined })
    : [experimentOf(own, flags)];
  checkExperimentSize(experiments);

  const bar = new SingleBar({
    format: '{bar} {value} of {total} replications',
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_LINE_MS,
  });
  bar.start(experiments.length * flags.replications, 0);
  const results = await runExperiments(experiments, {
    threads: flags.threads,
    onProgress: (count) => bar.increment(count),
  }).finally(() => bar.stop());
  await write({ experiments: results, findings: flags.study ? findingsOf(results) : null });
}

/** A flag that would change nothing is a mistake worth hearing of. */
function refuseIdleFlags(command: Command, files: string[], flags: SimulateFlags): void {
  const refuse = (names: string[], why: string): void => {
    const given = command.options.find(
      (option) => names.includes(option.name()) && command.getOptionValueSource(option.attributeName()) === 'cli',
    );
    if (given !== undefined) throw new UsageError(`--${given.name()} ${why}`);
  };
  if (files.length > 0)
    refuse(['study', 'jobs', 'machines', 'load'], 'is for random shops, and does not go with files.');
  else refuse(['due-factor', 'start', 'time-zone'], 'is for a shop from files.');
  if (flags.arrivals === 0) refuse(['arrival-minutes', 'rush-share'], 'needs --arrivals.');
  if (!flags.live && !flags.study) refuse(['local-steps'], 'needs --live.');
}
