import { ticksOf } from '../../src/dashboard/gantt/ticks';
import { duration } from '../../src/dashboard/time/durations';
import { isDateInput, Zone } from '../../src/dashboard/time/zone';

const berlin = new Zone('Europe/Berlin');
const view = (from: string, to: string) => ({ from: Date.parse(from), to: Date.parse(to) });
const labels = (ticks: readonly { label: string }[]) => ticks.map(({ label }) => label);

test('the axis skips the hour that the clocks skip, and repeats the one that they repeat', () => {
  expect(labels(ticksOf(view('2027-03-27T23:00Z', '2027-03-28T03:00Z'), 300, berlin).minor)).toEqual([
    '00:00',
    '01:00',
    '03:00',
    '04:00',
  ]);
  expect(labels(ticksOf(view('2027-10-30T23:00Z', '2027-10-31T03:00Z'), 300, berlin).minor)).toEqual([
    '01:00',
    '02:00',
    '02:00',
    '03:00',
  ]);
});

test('ticks fall on round local times in a zone that is 45 minutes off the hour', () => {
  const { major, minor } = ticksOf(view('2027-03-01T17:00Z', '2027-03-01T20:00Z'), 200, new Zone('Asia/Kathmandu'));
  expect(labels(major)).toEqual(['Mon 1 Mar', 'Tue 2 Mar']);
  expect(labels(minor)).toEqual(['23:00', '00:00', '01:00']);
  expect(minor[1].at).toBe(Date.parse('2027-03-01T18:15Z'));
});

test('a long view counts in days or weeks under its months', () => {
  const days = ticksOf(view('2027-02-26T12:00Z', '2027-03-02T12:00Z'), 300, berlin);
  expect([labels(days.major), labels(days.minor)]).toEqual([
    ['Feb 2027', 'Mar 2027'],
    ['Sat 27', 'Sun 28', 'Mon 1', 'Tue 2'],
  ]);
  expect(labels(ticksOf(view('2027-03-02T00:00Z', '2027-03-30T00:00Z'), 300, berlin).minor)).toEqual([
    '8',
    '15',
    '22',
    '29',
  ]);
});

test('a day that begins at one in the morning, as in Santiago, does not shift the days after it', () => {
  const { major } = ticksOf(view('2027-09-04T12:00Z', '2027-09-06T12:00Z'), 1000, new Zone('America/Santiago'));
  expect(major.map(({ at }) => new Date(at).toISOString().slice(5, 16))).toEqual([
    '09-04T04:00',
    '09-05T04:00',
    '09-06T03:00',
  ]);
});

test("a typed time is read on the shop's clock", () => {
  expect(berlin.read('2027-07-01T08:00')).toBe('2027-07-01T06:00:00.000Z');
  expect(berlin.read('2027-03-28T02:30')).toBe('2027-03-28T01:30:00.000Z');
  expect(berlin.readEndOfDay('2027-03-28')).toBe('2027-03-28T22:00:00.000Z');
  expect(['2027-02-28', '2027-02-30', '0002-02-28', 'soon'].map(isDateInput)).toEqual([true, false, false, false]);
});

test.each([
  [0, '0 min'],
  [0.5, '30 s'],
  [59.8, '1 h'],
  [-80, '1 h 20 min'],
  [2879, '47 h 59 min'],
  [4310, '3 d'],
  [4400, '3 d 1 h'],
])('%s minutes read as %s', (minutes, text) => expect(duration(minutes)).toBe(text));
