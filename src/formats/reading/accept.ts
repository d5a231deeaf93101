import { Refusal, type CommandOf, type FileContents, type ShopInput } from '../../shop';
import type { Reading } from './reading';

/** Throws the reading's problems, if it has any. */
export function acceptReading({ problems }: Pick<Reading, 'problems'>): void {
  if (problems.length === 0) return;
  const tooLarge = problems.some(({ code }) => code === 'LIMIT_EXCEEDED');
  throw new Refusal(tooLarge ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT', problems);
}

/** What the caller gives beats what the files say of the shop itself. */
export function createShopFrom(input: ShopInput, { heading, contents }: Reading): CommandOf<'CreateShop'> {
  const settings = Object.entries(input.settings ?? {}).filter(([, value]) => value !== undefined);
  return {
    ...input,
    type: 'CreateShop',
    name: input.name ?? heading.name,
    timeZone: input.timeZone ?? heading.timeZone,
    startsAt: input.startsAt ?? heading.startsAt ?? startOfHistory(contents),
    dueDateFactor: input.dueDateFactor ?? heading.dueDateFactor,
    settings: { ...heading.settings, ...Object.fromEntries(settings) },
    files: contents,
  };
}

/** A shop that comes with past reports began no later than the first of them. */
export function startOfHistory({ reports }: Pick<FileContents, 'reports'>): Date | undefined {
  const first = (reports ?? []).reduce((earliest, { at }) => Math.min(earliest, at?.getTime() ?? Infinity), Infinity);
  return first === Infinity ? undefined : new Date(first);
}
