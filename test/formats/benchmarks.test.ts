import { lines, problemOf, read, routesOf } from './support/read';

const FROM_ZERO = { J1: 'M0 5, M1 7, M2 9', J2: 'M2 4, M0 6, M1 8' };
const FROM_ONE = { J1: 'M1 5, M2 7, M3 9', J2: 'M3 4, M1 6, M2 8' };
const PAIRS = ['0 5 1 7 2 9', '2 4 0 6 1 8'];
const TIMES = [' 5  7  9', ' 4  6  8'];
const MACHINES = [' 1  2  3', ' 3  1  2'];
const TAILLARD_HEAD = [
  'Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound',
  '2 3 840612802 398197754 25 21',
];

test.each([
  ['OR-Library', ['2 3', ...PAIRS], FROM_ZERO],
  [
    'OR-Library with comments',
    ['# instance demo', '#+++', '2\t3  # jobs, machines', '', PAIRS[0], '# second', PAIRS[1]],
    FROM_ZERO,
  ],
  [
    'OR-Library with its description',
    [' +++++', ' instance demo', ' +++++', ' Small 2x3 instance (Table 1, instance 5)', ' 2 3', ...PAIRS, ' +++++'],
    FROM_ZERO,
  ],
  ['OR-Library with machines from 1', ['2 3', '1 5 2 7 3 9', '3 4 1 6 2 8'], FROM_ONE],
  ['OR-Library with wrapped lines', ['2 3', '0 5 1 7', '2 9', '2 4 0 6', '1 8'], FROM_ZERO],
  [
    'OR-Library with uneven jobs that revisit',
    ['2 3', '0 5 -1 -1', '2 4 0 6 2 8 1 0 -1 -1'],
    { J1: 'M0 5', J2: 'M2 4, M0 6, M2 8, M1 0' },
  ],
  ['Taillard', [...TAILLARD_HEAD, 'Times', ...TIMES, 'Machines', ...MACHINES], FROM_ONE],
  ['Taillard with only its size', ['2 3', ...TIMES, ...MACHINES], FROM_ONE],
  ['Taillard with no header', [...TIMES, '', ...MACHINES], FROM_ONE],
  ['Taillard with machines from 0', ['2 3', ...TIMES, '0 1 2', '2 0 1'], FROM_ZERO],
  ['Brandimarte', ['2\t3\t1.5', '2  2 1 5 3 4  1 2 7', '1  1 3 9'], { J1: 'M1 5|M3 4, M2 7', J2: 'M3 9' }],
  [
    'Brandimarte with machines from 0 and no mean',
    ['2 3', '2  2 0 5 2 4  1 1 7', '1  1 2 9'],
    { J1: 'M0 5|M2 4, M1 7', J2: 'M2 9' },
  ],
])('%s', (_, rows, routes) => {
  const reading = read(lines(...rows));

  expect([routesOf(reading), reading.machines.length, reading.warnings]).toEqual([routes, 3, []]);
});

test('of several instances the first is read, with a warning, unless another is named', () => {
  const collection = lines('instance one', '1 1', '0 5', 'instance two', '1 1', '0 6');
  const taillard = lines(
    ...TAILLARD_HEAD,
    'Times',
    '1 1 1',
    '1 1 1',
    'Machines',
    ...MACHINES,
    ...TAILLARD_HEAD,
    'Times',
    ...TIMES,
    'Machines',
    ...MACHINES,
  );

  expect([routesOf(read(collection)), read(collection).warned]).toEqual([{ J1: 'M0 5' }, ['INSTANCE_ASSUMED']]);
  expect(routesOf(read(collection, { mapping: { instance: 'TWO' } }))).toEqual({ J1: 'M0 6' });
  expect(routesOf(read(taillard, { mapping: { instance: '2' } }))).toEqual(FROM_ONE);
  expect(problemOf(collection, { mapping: { instance: 'three' } }).code).toBe('BAD_MAPPING');
});

test.each([
  ['after its size', lines('2 3'), 1],
  ['after a job', lines('2 3', PAIRS[0]), 2],
  ['inside a pair', `2 3\n${PAIRS[0]}\n2 4 0`, 3],
  ['between the pairs of the last job', `5 3\n${lines(...PAIRS, ...PAIRS)}2 4 0 6`, 6],
  ['between the matrices', lines('2 3', ...TIMES), 3],
  ['inside the second matrix', lines(...TAILLARD_HEAD, 'Times', ...TIMES, 'Machines', MACHINES[0], '3 1'), 8],
  ['inside a flexible job', lines('2 3 1.5', '2  2 1 5 3 4  1 2 7', '2  1 3 9  2 1'), 3],
])('a file cut %s is named as truncated', (_, text, line) => {
  expect(problemOf({ 'a.txt': text })).toMatchObject({ code: 'TRUNCATED_FILE', where: `a.txt, line ${line}` });
});

test.each([
  ['0 5 7 7 2 9', '7', 'no machine 7'],
  ['0 5 1 -7 2 9', '-7', 'negative'],
  ['0 5 1 seven 2 9', 'seven', 'not a number'],
])('the job "%s" is refused with its line and value', (job, value, cause) => {
  expect(problemOf({ 'a.txt': lines('2 3', PAIRS[0], job) })).toMatchObject({
    where: 'a.txt, line 3',
    value,
    message: expect.stringContaining(cause),
  });
});

test('two benchmark files are not one shop', () => {
  expect(problemOf({ a: lines('2 3', ...PAIRS), b: lines('2 3', ...PAIRS) })).toMatchObject({
    code: 'DUPLICATE',
    file: 'b',
  });
});

test('a table of numbers under a header is no benchmark', () => {
  expect(routesOf(read(lines('Job\tMachine\tMinutes', '1\t2\t30', '1\t3\t40')))).toEqual({ 1: '2 30, 3 40' });
});
