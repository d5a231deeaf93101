import { suppose } from '../../src/dashboard/gantt/supposed';

const time = (hour: number) => new Date(Date.UTC(2027, 2, 1, hour)).toISOString();
const hours = (from: number, to: number) => ({ from: Date.parse(time(from)), to: Date.parse(time(to)) });

const REAL = { closed: [hours(16, 24)], down: [hours(7, 12)], maintenance: [] };

/** What a what-if at 08:00 shows for the saw and the lathe, which are both down until noon and close at 16:00. */
function closuresIf(input: object) {
  const backdrop = {
    jobs: new Map(),
    pins: new Map(),
    complete: true,
    closures: new Map(['saw', 'lathe'].map((id) => [id, REAL])),
  };
  return Object.fromEntries(suppose(backdrop, { input, now: Date.parse(time(8)), defaultRepairMinutes: 60 }).closures);
}

test('a supposed repair ends the outage now, and a supposed breakdown replaces its estimate', () => {
  expect(closuresIf({ repairs: ['saw'] })).toEqual({ saw: { ...REAL, down: [hours(7, 8)] }, lathe: REAL });
  expect(closuresIf({ breakdowns: [{ machineId: 'saw' }] })).toEqual({
    saw: { ...REAL, down: [hours(7, 8), hours(8, 9)] },
    lathe: REAL,
  });
});

test('supposed overtime opens closed hours, and supposed maintenance is shown on its machine alone', () => {
  const period = { from: time(18), to: time(20) };
  const opened = { ...REAL, closed: [hours(16, 18), hours(20, 24)] };
  expect(closuresIf({ overtime: [period] })).toEqual({ saw: opened, lathe: opened });
  expect(closuresIf({ overtime: [{ ...period, machineIds: ['lathe'] }] })).toEqual({ saw: REAL, lathe: opened });
  expect(closuresIf({ maintenance: [{ ...period, machineId: 'saw' }] })).toEqual({
    saw: { ...REAL, maintenance: [hours(18, 20)] },
    lathe: REAL,
  });
});
