import { counted, quoted, type OperationInput } from '../../shop';
import type { Allowance } from '../reading/allowance';
import type { Draft } from '../reading/draft';
import { type Findings } from '../reading/findings';
import { optionName } from '../reading/mapping';
import { splitInstances, type InstanceText } from './instances';
import { LayoutError, parseInstance, type Benchmark, type BenchmarkJob } from './layouts';

/** With this many whole jobs before it, a short last job is no accident of a small example. */
const JOBS_THAT_SHOW_A_PATTERN = 4;

/** A time unit is a minute, machine n is Mn and the jobs are J1, J2, ... Returns the number of jobs. */
export function readBenchmark(
  file: string,
  text: string,
  wanted: string | null,
  allowance: Allowance,
  draft: Draft,
  findings: Findings,
): number {
  const instance = chooseInstance(file, splitInstances(text), wanted, findings);
  if (instance === null) return 0;

  let benchmark: Benchmark;
  try {
    benchmark = parseInstance(instance);
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    findings.problem(error.code, { file, line: error.line }, error.message, { value: error.value });
    return 0;
  }
  for (const { operations } of benchmark.jobs) allowance.spend('fileRows', operations.length);
  checkLastJob(file, benchmark, /\n[ \t]*$/.test(text.slice(-100)), findings);

  for (let machine = 0; machine < benchmark.machineCount; machine++) {
    draft.add('machines', { id: `M${benchmark.firstMachine + machine}` }, { file });
  }
  benchmark.jobs.forEach(({ line, operations }, index) => {
    draft.add('jobs', { id: `J${index + 1}`, operations: operations.map(toOperation) }, { file, line });
  });
  return benchmark.jobs.length;
}

function toOperation(choices: BenchmarkJob['operations'][number]): OperationInput {
  const alternatives = choices.map(({ machine, time }) => ({ machineId: `M${machine}`, minutes: time }));
  return alternatives.length === 1 ? alternatives[0] : { alternatives };
}

function chooseInstance(
  file: string,
  all: readonly InstanceText[],
  wanted: string | null,
  findings: Findings,
): InstanceText | null {
  if (all.length === 0) {
    findings.problem('UNREADABLE_FILE', { file }, 'The file holds no numbers.');
    return null;
  }
  // The preamble of a collection may have a line of bare numbers too.
  const instances = all.some(({ name }) => name !== null) ? all.filter(({ name }) => name !== null) : all;
  const holds = `The file holds ${counted(instances.length, 'instance')}`;
  if (wanted === null) {
    const message = `${holds}, and the first was read. Choose another by name or number with ${optionName('instance')}.`;
    if (instances.length > 1) findings.warn('INSTANCE_ASSUMED', { file }, message, { option: 'instance' });
    return instances[0];
  }
  const found = instances.find(
    ({ name }, index) => name?.toLowerCase() === wanted.toLowerCase() || String(index + 1) === wanted,
  );
  if (found) return found;
  const detail = { value: wanted, option: 'instance' } as const;
  findings.problem('BAD_MAPPING', { file }, `${holds}, and none is ${quoted(wanted)}.`, detail);
  return null;
}

/** Jobs may differ in length, so a file cut between two pairs of its last line shows only against the other jobs. */
function checkLastJob(file: string, { jobs, machineCount }: Benchmark, lineEnded: boolean, findings: Findings): void {
  const last = jobs[jobs.length - 1];
  const others = jobs.slice(0, -1);
  const isWhole = ({ operations }: BenchmarkJob): boolean =>
    operations.length === machineCount && operations.every((choices) => choices.length === 1);
  if (others.length === 0 || !others.every(isWhole) || last.operations.length >= machineCount) return;

  const place = { file, line: last.line };
  const found = `its last job has ${counted(last.operations.length, 'operation')}, and every other has ${machineCount}`;
  if (lineEnded || others.length < JOBS_THAT_SHOW_A_PATTERN) {
    findings.warn('SHORT_JOB', place, `The file may be truncated: ${found}.`);
  } else {
    const message = `The file is truncated: ${found}. If that job is whole, end its line with a line break.`;
    findings.problem('TRUNCATED_FILE', place, message);
  }
}
