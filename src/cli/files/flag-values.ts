// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';
import { readInstant } from '../../formats';
import { isTimeZone } from '../../shop';
import { UsageError } from '../usage-error';

/** As `mean-tardiness`, for MEAN_TARDINESS. */
export function spelled(names: readonly string[]): string {
  return names.map((name) => name.toLowerCase().replaceAll('_', '-')).join(', ');
}

/** Takes a name in any case, with dashes or underscores. */
export function oneOf<Name extends string>(names: readonly Name[]): (text: string) => Name {
  const keyOf = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
  return (text) => {
    const name = names.find((each) => keyOf(each) === keyOf(text));
    if (name === undefined) throw new InvalidArgumentError(`Give one of ${spelled(names)}.`);
    return name;
  };
}

export function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
  };
}

export function positiveNumber(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number above zero, as 1.5.');
}

export function timeZone(text: string): string {
  if (isTimeZone(text)) return text;
  throw new InvalidArgumentError('Give an IANA name, as Europe/Berlin.');
}

/** The value of `--start`, which is read in the shop's zone where it has no offset. */
export function startOf(text: string | undefined, zone: string | null | undefined): Date | undefined {
  const start = text === undefined ? undefined : readInstant(text, zone ?? 'UTC');
  if (start !== null) return start;
  throw new UsageError(
    `--start ${JSON.stringify(text)} is not an instant. Write it as 2027-03-01T06:00 or 2027-03-01T06:00+01:00.`,
  );
}
