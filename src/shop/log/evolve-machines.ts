import type { MachineDefinition } from '../model/definitions';
import type { EventOf } from '../model/events';
import type { CalendarEra, MachineState } from '../model/state';
import type { Instant, Interval } from '../model/time';
import { sameJson } from '../same-json';
import { type Draft, updateMachine } from './draft';

export function changeShop(draft: Draft, { data, occurredAt }: EventOf<'ShopChanged'>): void {
  const { settings = {}, ...shop } = data;
  Object.assign(draft, shop);
  draft.settings = { ...draft.settings, ...settings };

  for (const id of draft.machines.keys()) {
    updateMachine(draft, id, ({ definition, eras, lateStart }) => ({
      eras: erasFrom(draft, definition, eras, occurredAt),
      lateStart: settings.progress ? null : lateStart,
    }));
  }
  if (settings.progress) draft.assumedUntil = settings.progress === 'REPORTED' ? occurredAt : null;
  if (settings.policy) draft.heldSearch = null;
  if (settings.policy === 'DISPATCH' || settings.searchFraction === 1) draft.searchedUpTo = null;
}

export function saveMachines(draft: Draft, { data, occurredAt }: EventOf<'MachinesSaved'>): void {
  const isSettingUp = draft.schedule === null && draft.lastCompletionAt === null;
  for (const definition of data.machines) {
    const known = draft.machines.get(definition.id);
    draft.machines.set(definition.id, {
      addedAt: isSettingUp ? draft.startedAt : occurredAt,
      reports: [],
      forgottenUntil: null,
      overdueAt: null,
      lateStart: null,
      lastClosedWork: null,
      imported: [],
      ...known,
      definition,
      retiredAt: null,
      eras: erasFrom(draft, definition, erasOf(known), occurredAt),
    });
  }
}

/** Cancels what has not yet passed of one maintenance or overtime. */
export function withoutRest<Entry extends Interval & { id: string }>(
  entries: readonly Entry[],
  id: string,
  at: Instant,
): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.id !== id) return [entry];
    return entry.from < at ? [{ ...entry, to: Math.min(entry.to, at) }] : [];
  });
}

/** A machine that comes back into service was closed while it was retired. */
function erasOf(machine: MachineState | undefined): readonly CalendarEra[] {
  if (machine?.retiredAt == null) return machine?.eras ?? [];
  const { eras, retiredAt: from } = machine;
  return [...before(eras, from), { from, calendar: { shifts: [], holidays: [] }, timeZone: 'UTC' }];
}

/** For a clock that has gone back: the newest calendar holds from now at the latest. */
export function erasAsOf(eras: readonly CalendarEra[], now: Instant): readonly CalendarEra[] {
  const last = eras[eras.length - 1];
  return last.from === null || last.from <= now ? eras : [...before(eras, now), { ...last, from: now }];
}

function before(eras: readonly CalendarEra[], instant: Instant): CalendarEra[] {
  return eras.filter(({ from }) => from === null || from < instant);
}

function erasFrom(
  shop: Draft,
  machine: MachineDefinition,
  eras: readonly CalendarEra[],
  from: Instant,
): readonly CalendarEra[] {
  const calendar = machine.calendar ?? shop.calendar;
  const { timeZone } = shop;
  const last = eras.at(-1);
  if (last === undefined) return [{ from: null, calendar, timeZone }];
  if (last.timeZone === timeZone && sameJson(last.calendar, calendar)) return eras;
  return [...before(eras, from), { from, calendar, timeZone }];
}
