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

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;

export function numberWhere(isAllowed: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    if (DECIMAL.test(text.trim()) && isAllowed(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  const wanted = most === Infinity ? `a whole number of ${least} or more` : `a whole number from ${least} to ${most}`;
  return numberWhere((value) => Number.isSafeInteger(value) && value >= least && value <= most, wanted);
}

export function numberWithin(least: number, most: number): (text: string) => number {
  return numberWhere((value) => value >= least && value <= most, `a number from ${least} to ${most}`);
}

export const positiveNumber = numberWhere((value) => value > 0, 'a number above zero, as 1.5');

/** For a flag that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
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
