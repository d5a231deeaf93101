import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles, type Reading, type ReadOptions } from '../../../src/formats';

export type Files = string | Uint8Array | Record<string, string | Uint8Array>;

export const SAMPLES = join(__dirname, '..', '..', 'fixtures', 'samples');

export const sample = (name: string) => readFileSync(join(SAMPLES, name));

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

export function tryRead(files: Files, options?: ReadOptions): Reading {
  const named = typeof files === 'string' || ArrayBuffer.isView(files) ? { 'jobs.csv': files } : files;
  return readFiles(
    Object.entries(named).map(([name, content]) => ({ name, content })),
    options,
  );
}

/** Fails the test on any problem. */
export function read(files: Files, options?: ReadOptions) {
  const reading = tryRead(files, options);
  expect(reading.problems).toEqual([]);
  const { jobs, machines, reports } = reading.contents;
  return {
    ...reading,
    jobs: jobs!,
    machines: machines!,
    reports: reports!,
    warned: reading.warnings.map(({ code }) => code),
  };
}

/** Fails the test unless there is exactly one. */
export function problemOf(files: Files, options?: ReadOptions) {
  const { problems } = tryRead(files, options);
  expect(problems).toHaveLength(1);
  return problems[0];
}

/** Each job as "Saw 30, Lathe 1|Lathe 2 110.5, wait 60", in minutes with setup and quantity included. */
export function routesOf({ contents }: Reading): Record<string, string> {
  const entries = contents.jobs!.map(({ id, quantity, operations }) => {
    const steps = operations.flatMap((step) => {
      const timeOn = (own: Partial<typeof step> = {}) =>
        (own.setupMinutes ?? step.setupMinutes ?? 0) +
        (own.minutes ?? step.minutes ?? 0) +
        (own.minutesPerUnit ?? step.minutesPerUnit ?? 0) * (quantity ?? 1);
      const choices = step.alternatives ?? [{ machineId: step.machineId ?? `any of ${step.workCenter}` }];
      const text = choices.every((choice) => timeOn(choice) === timeOn(choices[0]))
        ? `${choices.map(({ machineId }) => machineId).join('|')} ${timeOn(choices[0])}`
        : choices.map((choice) => `${choice.machineId} ${timeOn(choice)}`).join('|');
      return step.waitMinutes ? [text, `wait ${step.waitMinutes}`] : [text];
    });
    return [id, steps.join(', ')];
  });
  return Object.fromEntries(entries);
}

export function duesOf({ contents }: Reading): Record<string, string | undefined> {
  return Object.fromEntries(contents.jobs!.map(({ id, dueAt }) => [id, dueAt?.toISOString().replace(':00.000', '')]));
}
